import { expect, it } from 'vitest';
import { angleBetweenRad, conjugate, fromRotationVector, multiply, toRotationVector } from './quaternion.ts';
import { integrateGyro, rotationsSince } from './strapdown.ts';

const gyroOf = (count, rateHz, rateAt) => {
  const rates = Array.from({ length: count }, (_, i) => rateAt(i / rateHz));
  const axes = [0, 1, 2].map((axis) => Float32Array.from(rates, (rate) => rate[axis]));
  return { timeS: Float64Array.from(rates, (_, i) => i / rateHz), axes };
};

it('follows pure coning, in which the rates alone would drift', () => {
  const [halfAngle, frequency, rateHz] = [0.1, 4 * Math.PI, 50];
  const attitudeAt = (atS) =>
    fromRotationVector([0, halfAngle * Math.cos(frequency * atS), halfAngle * Math.sin(frequency * atS)]);
  // The integral of the analytic body rate over the step before a sample.
  const meanRate = (atS) => {
    const change = (wave) =>
      Math.sin(halfAngle) * (wave(frequency * atS) - wave(frequency * (atS - 1 / rateHz))) * rateHz;
    return [-2 * frequency * Math.sin(halfAngle / 2) ** 2, change(Math.cos), change(Math.sin)];
  };
  const turns = rotationsSince(gyroOf(501, rateHz, meanRate), 0, 500);
  const expected = multiply(conjugate(attitudeAt(0)), attitudeAt(10));
  // Without the coning term it is 0.0066 rad.
  expect(angleBetweenRad([...turns.subarray(2000)], expected)).toBeLessThan(2e-4);
});

it('applies the calibration, and reads a missing sample as zero', () => {
  const quaternions = new Float64Array(44);
  quaternions[0] = 1;
  const calibration = { matrix: Float64Array.of(2, 0, 0, 1, 1, 0, 0, 0, 0), offset: Float64Array.of(0, 0, 0.3) };
  integrateGyro(
    gyroOf(11, 10, () => [0.5, -0.25, NaN]),
    calibration,
    0,
    10,
    quaternions,
    0,
  );
  expect(toRotationVector([...quaternions.subarray(40)])).toEqual(
    [1, 0.25, 0.3].map((angle) => expect.closeTo(angle, 9)),
  );
});
