import { expect, test } from 'vitest';
import { compare, errorFigures } from '../../analysis/replay/comparison.ts';
import { buildFlight } from '../../flight/build.ts';
import { loadLog } from '../../formats/read-log.ts';
import { indexAtOrAfter } from '../../math/series.ts';
import { prepareInput } from '../../scenario/prepare.ts';
import { DEFAULT_SCENARIO } from '../../scenario/scenario.ts';
import { corpusPath, describeCorpus } from '../../testing/corpus.ts';
import { estimateAll } from '../estimate.ts';
import { paper } from './index.ts';

async function replayed(name, scalars = {}) {
  const flight = buildFlight(await loadLog([corpusPath(name)]));
  const estimate = estimateAll(paper, prepareInput(flight, { ...DEFAULT_SCENARIO, estimator: 'paper', scalars }));
  const difference = compare(estimate, flight.reference!);
  return { estimate, difference, figures: errorFigures(difference)! };
}

describeCorpus("the paper's filter on real logs", () => {
  test('is within a few degrees of optical truth, and within three times its own uncertainty', async () => {
    const { estimate, difference, figures } = await replayed('broad/06_undisturbed_fast_rotation_A.csv.gz');
    const outside = difference.totalDeg.filter((errorDeg, row) => {
      const sample = indexAtOrAfter(estimate.timeS, difference.timeS[row]);
      return errorDeg > 3 * Math.hypot(estimate.sigmaTiltDeg[sample], estimate.sigmaHeadingDeg[sample]);
    });
    expect(figures.totalRmsDeg).toBeLessThan(6);
    expect(outside.length / figures.samples).toBeLessThan(0.05);
  });

  test.each([
    ['tilt', 'ardupilot/copter457-quiver-rfnd-c.bin'],
    ['pitot', 'px4/fw-v1113-airspeed-gps.ulg'],
  ])('is no worse with the %s scalar', async (kind, name) => {
    const [without, withIt] = [await replayed(name), await replayed(name, { [kind]: true })];
    expect(withIt.estimate.quaternions).not.toEqual(without.estimate.quaternions);
    expect(without.figures.totalRmsDeg).toBeLessThan(5);
    expect(withIt.figures.totalRmsDeg).toBeLessThan(1.03 * without.figures.totalRmsDeg);
  });
});
