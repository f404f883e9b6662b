import fc from 'fast-check';
import { expect, it } from 'vitest';
import { angleBetweenRad, fromEuler, fromRotationVector, multiply } from '../../math/quaternion.ts';
import { RADIANS_PER_DEGREE } from '../../math/vector.ts';
import { compare, errorFigures } from './comparison.ts';

const series = (timeS, attitudeAt) => ({
  timeS: Float64Array.from(timeS),
  quaternions: Float32Array.from(timeS.flatMap(attitudeAt)),
});
const turn = (...degrees) => fromRotationVector(degrees.map((angle) => angle * RADIANS_PER_DEGREE));
const steps = (count, stepS, fromS = 0) => Array.from({ length: count }, (_, i) => fromS + i * stepS);

it('splits a difference into tilt and heading at any attitude, whatever the sign of the quaternion', () => {
  const angle = (limit) => fc.integer({ min: -limit, max: limit });
  fc.assert(
    fc.property(angle(180), angle(90), angle(180), angle(170), angle(170), (roll, pitch, yaw, tiltDeg, headingDeg) => {
      const truth = fromEuler(...[roll, pitch, yaw].map((each) => each * RADIANS_PER_DEGREE));
      const estimate = multiply(multiply(turn(0, 0, headingDeg), turn(0.6 * tiltDeg, 0.8 * tiltDeg, 0)), truth);
      const figures = errorFigures(
        compare(
          series([0], () => estimate.map((part) => -part)),
          series([0], () => truth),
        ),
      );
      expect(figures.tiltRmsDeg).toBeCloseTo(Math.abs(tiltDeg), 2);
      expect(figures.headingPeakDeg).toBeCloseTo(Math.abs(headingDeg), 2);
      expect(figures.headingOffsetDeg).toBeCloseTo(headingDeg, 2);
      expect(figures.totalP95Deg * RADIANS_PER_DEGREE).toBeCloseTo(angleBetweenRad(estimate, truth), 3);
    }),
  );
});

it('interpolates the estimate to the reference’s times, and compares nothing in a gap', () => {
  const spinning = (atS) => turn(0, 0, 90 * atS);
  const estimate = series([...steps(100, 0.01), ...steps(100, 0.01, 5)], spinning);
  const figures = errorFigures(compare(estimate, series(steps(80, 0.1, 0.005), spinning)));
  expect(figures.samples).toBe(20);
  expect(figures.totalPeakDeg).toBeLessThan(0.001);
});

it('has no figures for attitudes with no time in common', () => {
  const level = () => turn(0, 0, 0);
  expect(errorFigures(compare(series(steps(9, 0.1), level), series(steps(9, 0.1, 50), level)))).toBeNull();
});
