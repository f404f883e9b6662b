/** The rate of turn: `ω = (I + G) y − b_ω` about an axis that is read, and `ω = u` about one that is lost. */
import type { GyroCalibration } from '../../../math/strapdown.ts';
import type { SparseRow } from '../sparse-row.ts';
import { GYRO_BIAS, GYRO_GAIN, LOST_RATE } from './states.ts';

export const isLost = (lostAxes: number, axis: number): boolean => ((lostAxes >> axis) & 1) === 1;

export function calibrateGyro(x: Float64Array, lostAxes: number, { matrix, offset }: GyroCalibration): void {
  for (let i = 0; i < 3; i++) {
    offset[i] = isLost(lostAxes, i) ? x[LOST_RATE + i] : -x[GYRO_BIAS + i];
    for (let j = 0; j < 3; j++) {
      matrix[3 * i + j] = isLost(lostAxes, i) || isLost(lostAxes, j) ? 0 : x[GYRO_GAIN + 3 * i + j] + Number(i === j);
    }
  }
}

interface GyroReadings {
  readonly gyro: { readonly axes: readonly { readonly mean: number }[] };
  readonly lostAxes: number;
}

/** The gyro over some stretch of time, as far as `∫ω dt` depends on it. */
export class GyroIntegral {
  /** For how long each axis was read, and for how long it was lost, s. */
  readonly readS = new Float64Array(3);
  readonly lostS = new Float64Array(3);
  /** 3×3: `∫yⱼ dt` while axes `i` and `j` were both read, rad. */
  readonly angles = new Float64Array(9);

  clear(): this {
    for (let i = 0; i < 3; i++) this.readS[i] = this.lostS[i] = 0;
    for (let i = 0; i < 9; i++) this.angles[i] = 0;
    return this;
  }

  /** Adds that much time at an epoch's mean readings. */
  add({ gyro: { axes }, lostAxes }: GyroReadings, durationS: number): this {
    for (let i = 0; i < 3; i++) {
      if (isLost(lostAxes, i)) this.lostS[i] += durationS;
      else {
        this.readS[i] += durationS;
        for (let j = 0; j < 3; j++) if (!isLost(lostAxes, j)) this.angles[3 * i + j] += (axes[j].mean || 0) * durationS;
      }
    }
    return this;
  }

  /** `∫ωᵢ dt`. */
  angle(x: Float64Array, i: number): number {
    let angle = this.angles[4 * i] - x[GYRO_BIAS + i] * this.readS[i] + x[LOST_RATE + i] * this.lostS[i];
    for (let j = 0; j < 3; j++) angle += x[GYRO_GAIN + 3 * i + j] * this.angles[3 * i + j];
    return angle;
  }

  /** Adds `factor` times the derivative of that angle to a row. */
  differentiate(row: SparseRow, i: number, factor: number): void {
    if (factor === 0) return;
    row.add(GYRO_BIAS + i, -factor * this.readS[i]);
    row.add(LOST_RATE + i, factor * this.lostS[i]);
    for (let j = 0; j < 3; j++) row.add(GYRO_GAIN + 3 * i + j, factor * this.angles[3 * i + j]);
  }
}
