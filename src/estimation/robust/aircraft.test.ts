import { describe, expect, it } from 'vitest';
import { fromEuler, rotate } from '../../math/quaternion.ts';
import { RADIANS_PER_DEGREE } from '../../math/vector.ts';
import { simulateFlight } from '../../simulation/simulate-flight.ts';
import { vectorsOf } from '../testing/scene.ts';
import { robust, smoother } from './index.ts';
import { CASE_2, CASE_3, errorsOf, flown, leaderAt, off, sigmaAt } from './testing/flights.ts';

describe.each(['multirotor', 'fixed-wing'])('robust on a %s in wind', (vehicle) => {
  const options = { durationS: 150, rateHz: 50, seed: 2, vehicle, windMS: [4, -3] };
  const flight = flown(simulateFlight(options));
  const errors = (faults, estimator = robust, fromS = 50) =>
    errorsOf(estimator, flight.input(faults), flight.truth, fromS);

  it('tells acceleration from tilt with GNSS', () => {
    expect(errors([]).total).toBeLessThan(0.5);
  });

  it.each(['gnss:off', 'gnss:off@70', 'gnss:stuck@60..90'])('and without: %s', (fault) => {
    expect(errors([fault]).tilt).toBeLessThan(1.5);
  });

  it('finds the heading from GNSS alone, and says until then that it is unknown', () => {
    const { heading, estimate } = errors(['mag:off'], robust, 70);
    expect(sigmaAt(estimate, 'sigmaHeadingDeg', 2)).toBeGreaterThan(90);
    expect(heading).toBeLessThan(1);
  });

  it('carries that heading back to the start when it smooths', () => {
    const { heading, estimate } = errors(['mag:off'], smoother, 0);
    expect(heading).toBeLessThan(2);
    expect(sigmaAt(estimate, 'sigmaHeadingDeg', 2)).toBeLessThan(20);
  });

  it('overrules a compass that is mounted backwards', () => {
    const backwards = ['mag.x:invert', 'mag.y:invert'];
    expect(errors(backwards, robust, 80).total).toBeLessThan(2);
    expect(errors(backwards, smoother, 0).total).toBeLessThan(2);
    expect(leaderAt(flight.input(backwards), 100).filter.usesCompass).toBe(false);
  });

  it.each([20, -45])('overrules one that is turned by only %d°', (byDeg) => {
    const simulated = simulateFlight(options);
    const { timeS, axes } = simulated.sensors.mag;
    const turn = fromEuler(0, 0, byDeg * RADIANS_PER_DEGREE);
    const mag = vectorsOf(timeS, (_, i) =>
      rotate(
        turn,
        axes.map((axis) => axis[i]),
      ),
    );
    const { input, truth } = flown({ ...simulated, sensors: { ...simulated.sensors, mag } });
    expect(errorsOf(smoother, input(), truth).total).toBeLessThan(2);
  });

  it('keeps a sound compass', () => {
    expect(leaderAt(flight.input()).filter.usesCompass).toBe(true);
  });

  it('is not turned by a jump of the velocity that GNSS reports', () => {
    expect(errors(['gnss:bias=4@70..80']).total).toBeLessThan(1);
  });

  it.each([[CASE_2], [CASE_3]])('holds with %s lost', (lost) => {
    expect(errors(off(lost, '@60')).total).toBeLessThan(4);
  });

  it('holds when the IMU was logged at 10 Hz', () => {
    const thin = flown(simulateFlight({ ...options, rateHz: 10 }));
    expect(errorsOf(robust, thin.input(), thin.truth, 50).total).toBeLessThan(1);
  });
});
