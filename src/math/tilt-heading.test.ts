import fc from 'fast-check';
import { expect, it } from 'vitest';
import { angleBetweenRad, fromEuler, fromRotationVector, IDENTITY, multiply } from './quaternion.ts';
import { splitTiltHeading } from './tilt-heading.ts';

it('recovers the tilt and the turn that were applied, at any attitude and either sign of the quaternion', () => {
  const angle = fc.integer({ min: -300, max: 300 }).map((hundredths) => hundredths / 100);
  fc.assert(
    fc.property(angle, angle, angle, angle, angle, (roll, pitch, yaw, tilt, heading) => {
      const from = fromEuler(roll, pitch, yaw);
      const turn = multiply(fromRotationVector([0, 0, heading]), fromRotationVector([0.6 * tilt, 0.8 * tilt, 0]));
      const to = multiply(turn, from);
      const split = splitTiltHeading(
        to.map((part) => -part),
        from,
      );
      expect(split.tiltRad).toBeCloseTo(Math.abs(tilt), 9);
      expect(split.headingRad).toBeCloseTo(heading, 9);
      expect(split.totalRad).toBeCloseTo(angleBetweenRad(to, from), 9);
    }),
  );
});

it('calls upside down a tilt, and passes a gap on', () => {
  expect(splitTiltHeading([0, 1, 0, 0], IDENTITY)).toEqual({ tiltRad: Math.PI, headingRad: 0, totalRad: Math.PI });
  expect(Object.values(splitTiltHeading([NaN, NaN, NaN, NaN], IDENTITY))).toEqual([NaN, NaN, NaN]);
});
