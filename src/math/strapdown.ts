/** The gyro's integration: `q ← q ⊗ exp(Δθ)`, sample by sample. */
import type { VectorSeries } from './series.ts';

/** `ω = matrix × reading + offset`. An axis whose column is zero is not read, so it may be NaN. */
export interface GyroCalibration {
  /** 3×3, row by row. */
  readonly matrix: Float64Array;
  readonly offset: Float64Array;
}

export function uncalibrated(): GyroCalibration {
  return { matrix: Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1), offset: new Float64Array(3) };
}

/** No gyro reads this much: it is damage, and counts as no sample. */
export const LARGEST_RATE_RAD_S = 200;
/** Below this squared angle, two terms of the series give the sine and cosine to rounding. */
const SERIES_LIMIT_RAD2 = 0.002;

const usable = (rate: number): number => (Math.abs(rate) < LARGEST_RATE_RAD_S ? rate : 0);

/**
 * Carries the attitude of sample `from`, which is at `quaternions[at]`, on to sample `to`, writing each one after it.
 * A missing reading counts as zero. With `α` the delta angle of a step, the coning term allows for an axis that moves
 * within it: `Δθᵢ = αᵢ + (αᵢ₋₁ × αᵢ) / 12`.
 */
// prettier-ignore
export function integrateGyro(
  { timeS, axes }: VectorSeries,
  { matrix: m, offset }: GyroCalibration,
  from: number,
  to: number,
  quaternions: Float64Array,
  at: number,
): void {
  const gyroX = axes[0], gyroY = axes[1], gyroZ = axes[2];
  let qw = quaternions[at], qx = quaternions[at + 1], qy = quaternions[at + 2], qz = quaternions[at + 3];
  let lastX = 0, lastY = 0, lastZ = 0;
  for (let i = from; i <= to; i++) {
    const readX = usable(gyroX[i]), readY = usable(gyroY[i]), readZ = usable(gyroZ[i]);
    const rateX = m[0] * readX + m[1] * readY + m[2] * readZ + offset[0];
    const rateY = m[3] * readX + m[4] * readY + m[5] * readZ + offset[1];
    const rateZ = m[6] * readX + m[7] * readY + m[8] * readZ + offset[2];
    if (i > from) {
      const stepS = timeS[i] - timeS[i - 1];
      const coning = (stepS * stepS) / 12;
      const x = rateX * stepS + (lastY * rateZ - lastZ * rateY) * coning;
      const y = rateY * stepS + (lastZ * rateX - lastX * rateZ) * coning;
      const z = rateZ * stepS + (lastX * rateY - lastY * rateX) * coning;
      const angleSquared = x * x + y * y + z * z;
      let c = 1 + angleSquared * (-1 / 8 + angleSquared * (1 / 384));
      let s = 0.5 + angleSquared * (-1 / 48 + angleSquared * (1 / 3840));
      if (angleSquared > SERIES_LIMIT_RAD2) {
        const angle = Math.sqrt(angleSquared);
        c = Math.cos(angle / 2);
        s = Math.sin(angle / 2) / angle;
      }
      at += 4;
      quaternions[at] = c * qw - s * (qx * x + qy * y + qz * z);
      quaternions[at + 1] = c * qx + s * (qw * x + qy * z - qz * y);
      quaternions[at + 2] = c * qy + s * (qw * y + qz * x - qx * z);
      qz = quaternions[at + 3] = c * qz + s * (qw * z + qx * y - qy * x);
      qw = quaternions[at]; qx = quaternions[at + 1]; qy = quaternions[at + 2];
    }
    lastX = rateX; lastY = rateY; lastZ = rateZ;
  }
}

/** The rotation from the body at each sample, `from` to `to`, to the body at `from`, by the gyro as it reads. */
export function rotationsSince(gyro: VectorSeries, from: number, to: number): Float64Array {
  const quaternions = new Float64Array(4 * (to - from + 1));
  quaternions[0] = 1;
  integrateGyro(gyro, uncalibrated(), from, to, quaternions, 0);
  return quaternions;
}
