import { matrixFromQuaternion } from '../../../math/rotation-matrix.ts';
import type { VectorSeries } from '../../../math/series.ts';
import { GYRO_BIAS, GYRO_GAIN } from './states.ts';

/** How many samples the trail remembers. A power of two. */
const LENGTH = 512;
export const TRAIL_MASK = LENGTH - 1;
/** Half the trail, so that a late sensor still finds its attitude there. */
const MOST_EPOCH_SAMPLES = LENGTH / 2;
/** An epoch's mean axes stand for all of it, which holds only while it turns little. */
const MOST_EPOCH_TURN_RAD = 0.6;
/** No gyro reads this much: it is damage, and counts as no sample. */
export const WILDEST_RATE_RAD_S = 200;

/** The gyro, integrated: the attitude in the carried frame at each of the latest samples, cut into epochs. */
export class Trail {
  /** w, x, y, z of sample `i` start at `4 * (i & TRAIL_MASK)`. */
  readonly quaternions = new Float64Array(4 * LENGTH);
  /** The next sample to integrate. */
  next = 0;
  segmentFirst = 0;
  /** The sample at which the epoch before this one ended. */
  epochFrom = 0;
  isEpochOver = false;
  /** The angle swept about each body axis in this epoch, rad. */
  readonly swept = new Float64Array(3);
  /** The last reading of each axis, which stands in for those that it lacks. */
  readonly held = new Float64Array(3);
  /** A reading is believed while it is smaller than this; 0 shuts the axis out. */
  readonly limit = new Float64Array(3).fill(WILDEST_RATE_RAD_S);
  /** The angle of the latest step, rad. */
  readonly lastStep = new Float64Array(3);

  readonly #gyro: VectorSeries;
  readonly #between = new Float64Array(4);

  constructor(gyro: VectorSeries) {
    this.#gyro = gyro;
  }

  get timeS(): Float64Array {
    return this.#gyro.timeS;
  }

  /** The earliest sample that is still remembered. */
  get oldest(): number {
    return Math.max(this.segmentFirst, this.next - LENGTH);
  }

  get startS(): number {
    return this.#gyro.timeS[this.epochFrom];
  }

  get endS(): number {
    return this.#gyro.timeS[this.next - 1];
  }

  /** The mean step between the epoch's samples. */
  get stepS(): number {
    return (this.endS - this.startS) / (this.next - 1 - this.epochFrom);
  }

  beginSegment(firstSample: number): void {
    this.segmentFirst = firstSample;
    this.next = firstSample + 1;
    this.quaternions.set([1, 0, 0, 0], 4 * (firstSample & TRAIL_MASK));
    this.beginEpoch();
  }

  beginEpoch(): void {
    this.epochFrom = this.next - 1;
    this.isEpochOver = false;
    this.swept[0] = this.swept[1] = this.swept[2] = 0;
  }

  /** Integrates up to `endSample` or to the end of the epoch, whichever is first, with the calibration in `state`. */
  integrate(endSample: number, epochS: number, state: Float64Array): void {
    const { quaternions, held, limit, swept, lastStep } = this;
    const { timeS, axes } = this.#gyro;
    const gyroX = axes[0];
    const gyroY = axes[1];
    const gyroZ = axes[2];
    const lastSample = this.epochFrom + MOST_EPOCH_SAMPLES;
    const untilS = this.startS + epochS;
    let i = this.next;
    let at = 4 * ((i - 1) & TRAIL_MASK);
    let qw = quaternions[at];
    let qx = quaternions[at + 1];
    let qy = quaternions[at + 2];
    let qz = quaternions[at + 3];
    let isOver = false;
    for (; i < endSample && !isOver; i++) {
      // The calibrated angle of this step.
      const stepS = timeS[i] - timeS[i - 1];
      if (Math.abs(gyroX[i]) < limit[0]) held[0] = gyroX[i];
      if (Math.abs(gyroY[i]) < limit[1]) held[1] = gyroY[i];
      if (Math.abs(gyroZ[i]) < limit[2]) held[2] = gyroZ[i];
      const rawX = (held[0] - state[GYRO_BIAS]) * stepS;
      const rawY = (held[1] - state[GYRO_BIAS + 1]) * stepS;
      const rawZ = (held[2] - state[GYRO_BIAS + 2]) * stepS;
      const stepX = rawX + state[GYRO_GAIN] * rawX + state[GYRO_GAIN + 1] * rawY + state[GYRO_GAIN + 2] * rawZ;
      const stepY = rawY + state[GYRO_GAIN + 3] * rawX + state[GYRO_GAIN + 4] * rawY + state[GYRO_GAIN + 5] * rawZ;
      const stepZ = rawZ + state[GYRO_GAIN + 6] * rawX + state[GYRO_GAIN + 7] * rawY + state[GYRO_GAIN + 8] * rawZ;

      // Coning: the axis of the turn moves within the step.
      const x = stepX + (lastStep[1] * stepZ - lastStep[2] * stepY) * (1 / 12);
      const y = stepY + (lastStep[2] * stepX - lastStep[0] * stepZ) * (1 / 12);
      const z = stepZ + (lastStep[0] * stepY - lastStep[1] * stepX) * (1 / 12);
      lastStep[0] = stepX;
      lastStep[1] = stepY;
      lastStep[2] = stepZ;

      // Series where they are exact to rounding, which is nearly always.
      const angleSquared = x * x + y * y + z * z;
      let c = 1 + angleSquared * (-1 / 8 + angleSquared * (1 / 384));
      let s = 0.5 + angleSquared * (-1 / 48 + angleSquared * (1 / 3840));
      if (angleSquared > 0.002) {
        const angle = Math.sqrt(angleSquared);
        c = Math.cos(angle / 2);
        s = Math.sin(angle / 2) / angle;
      }
      at = 4 * (i & TRAIL_MASK);
      quaternions[at] = c * qw - s * (qx * x + qy * y + qz * z);
      quaternions[at + 1] = c * qx + s * (qw * x + qy * z - qz * y);
      quaternions[at + 2] = c * qy + s * (qw * y + qz * x - qx * z);
      qz = quaternions[at + 3] = c * qz + s * (qw * z + qx * y - qy * x);
      qw = quaternions[at];
      qx = quaternions[at + 1];
      qy = quaternions[at + 2];

      const turned = (swept[0] += rawX) ** 2 + (swept[1] += rawY) ** 2 + (swept[2] += rawZ) ** 2;
      isOver = timeS[i] + 0.5 * stepS >= untilS || turned > MOST_EPOCH_TURN_RAD ** 2 || i === lastSample;
    }
    this.next = i;
    this.isEpochOver = isOver;
  }

  /** The carried attitude at a time, as a matrix; the nearest that is remembered for a time outside the trail. */
  attitudeAt(atS: number, matrix: Float64Array): void {
    const { timeS } = this.#gyro;
    const { oldest, quaternions } = this;
    let after = this.next - 1;
    while (after > oldest + 1 && timeS[after - 1] > atS) after--;
    const share = Math.min(Math.max((atS - timeS[after - 1]) / (timeS[after] - timeS[after - 1]), 0), 1);
    const from = 4 * ((after - 1) & TRAIL_MASK);
    const to = 4 * (after & TRAIL_MASK);
    const q = this.#between;
    for (let i = 0; i < 4; i++) q[i] = quaternions[from + i] + share * (quaternions[to + i] - quaternions[from + i]);
    const scale = 1 / Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
    for (let i = 0; i < 4; i++) q[i] *= scale;
    matrixFromQuaternion(q, matrix);
  }
}
