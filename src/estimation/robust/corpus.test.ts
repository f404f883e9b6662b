import { expect, it } from 'vitest';
import { buildFlight } from '../../flight/build.ts';
import { loadLog } from '../../formats/read-log.ts';
import { corpusPath, describeCorpus } from '../../testing/corpus.ts';
import { robust, smoother } from './index.ts';
import { CASE_2, CASE_3, errorsOf, flown, off } from './testing/flights.ts';

const open = async (...parts) => flown(buildFlight(await loadLog([corpusPath(...parts)])));

describeCorpus('robust and smoother on real logs', () => {
  it.each([
    ['02_undisturbed_slow_rotation_B', 0.8],
    ['15_undisturbed_fast_translation_A', 1.7],
    ['32_disturbed_attached_magnet_1cm', 1.5],
  ])('stay near the optical truth of %s', async (name, mostDeg) => {
    const { input, truth } = await open('broad', `${name}.csv.gz`);
    for (const estimator of [robust, smoother]) expect(errorsOf(estimator, input(), truth).total).toBeLessThan(mostDeg);
  });

  it.each([
    ['fast-blackbird_clover_5mps', 0.75],
    ['euroc-V1_01_easy', 1.1],
  ])('keep the tilt of the drone in %s', async (name, mostDeg) => {
    const { input, truth } = await open('truth', `${name}.csv.gz`);
    for (const estimator of [robust, smoother])
      expect(errorsOf(estimator, input([], { motion: 'multirotor' }), truth, 5).tilt).toBeLessThan(mostDeg);
  });

  it('keep real fast rotations with three of six axes', async () => {
    const { input, truth } = await open('broad', '09_undisturbed_fast_rotation_with_breaks_B.csv.gz');
    for (const lost of [CASE_2, CASE_3])
      expect(errorsOf(robust, input(off(lost, '@10')), truth).total).toBeLessThan(4.5);
  });

  it.each([
    ['flips that GNSS sees late', 'px4/quad-v115-ekf-failure.ulg', [], 2.5],
    [
      'a field that is disturbed on landing',
      'ardupilot/copter457-quiver-rfnd-c.bin',
      off(['accel.x', 'mag.x'], '@6848.9'),
      2.5,
    ],
  ])('do not jump for %s', async (_, path, faults, mostTiltDeg) => {
    const { input, truth } = await open(path);
    const { tilt, heading } = errorsOf(robust, input(faults), truth, truth.timeS[0] + 5);
    expect(tilt).toBeLessThan(mostTiltDeg);
    expect(heading).toBeLessThan(12);
  });
});
