/** The attitude at each gyro sample around one epoch, and the other sensors' samples set against it. */
import { conjugate, multiply } from '../../math/quaternion.ts';
import { matrixFromQuaternion } from '../../math/rotation-matrix.ts';
import { quaternionAt, type VectorSeries } from '../../math/series.ts';
import { integrateGyro, type GyroCalibration } from '../../math/strapdown.ts';
import { CONSTANTS as K } from './model/constants.ts';

/** An epoch, half of the one before, and as much again for a sensor that is late. */
const CAPACITY = 3 * K.mostEpochSamples;

export class Trajectory {
  /** w, x, y, z of sample `i` start at `offsetOf(i)`. */
  readonly quaternions = new Float64Array(4 * CAPACITY);
  /** The rotation that `seek` found, row by row. */
  readonly rotation = new Float64Array(9);
  #timeS: Float64Array = new Float64Array(0);
  #first = 0;
  #last = 0;
  #cursor = 0;
  readonly #between = new Float64Array(4);

  /** Only what `read` and `offsetOf` need. */
  copyFrom(other: Trajectory): void {
    this.quaternions.set(other.quaternions);
    this.#first = other.#first;
  }

  offsetOf(sample: number): number {
    return 4 * (sample - this.#first);
  }

  /** Begins at a sample whose attitude is known, and reaches back from it as far as `earliest`. */
  begin(
    gyro: VectorSeries,
    calibration: GyroCalibration,
    sample: number,
    attitude: Float64Array,
    earliest = sample,
  ): void {
    const { quaternions } = this;
    this.#timeS = gyro.timeS;
    this.#first = this.#last = this.#cursor = Math.max(earliest, sample - K.mostEpochSamples);
    for (let i = 0; i < 4; i++) quaternions[i] = attitude[i];
    if (this.#first === sample) return;
    // Going forwards from the wrong attitude turns the body by the right amount, which is then taken off.
    this.extend(gyro, calibration, sample);
    const [start, end] = [0, sample - this.#first].map((index) => quaternionAt(this, index));
    quaternions.set(multiply(multiply(start, conjugate(end)), start));
    this.#last = this.#first;
    this.extend(gyro, calibration, sample);
  }

  extend(gyro: VectorSeries, calibration: GyroCalibration, toSample: number): void {
    integrateGyro(gyro, calibration, this.#last, toSample, this.quaternions, this.offsetOf(this.#last));
    this.#last = toSample;
  }

  read(sample: number, attitude: Float64Array): void {
    for (let i = 0, at = this.offsetOf(sample); i < 4; i++) attitude[i] = this.quaternions[at + i];
  }

  /** Sets `rotation` to the attitude at a time. A little outside the samples, it goes on at the nearest rate. */
  seek(atS: number): void {
    const timeS = this.#timeS;
    const { quaternions } = this;
    let before = this.#cursor;
    while (before > this.#first && timeS[before] > atS) before--;
    while (before + 1 < this.#last && timeS[before + 1] < atS) before++;
    this.#cursor = before;
    const stepS = timeS[before + 1] - timeS[before];
    const share = Math.min(Math.max(atS - timeS[before], -K.mostExtrapolationS), stepS + K.mostExtrapolationS) / stepS;
    const at = this.offsetOf(before);
    const w = quaternions[at] + share * (quaternions[at + 4] - quaternions[at]);
    const x = quaternions[at + 1] + share * (quaternions[at + 5] - quaternions[at + 1]);
    const y = quaternions[at + 2] + share * (quaternions[at + 6] - quaternions[at + 2]);
    const z = quaternions[at + 3] + share * (quaternions[at + 7] - quaternions[at + 3]);
    const scale = 1 / Math.sqrt(w * w + x * x + y * y + z * z);
    const q = this.#between;
    q[0] = w * scale;
    q[1] = x * scale;
    q[2] = y * scale;
    q[3] = z * scale;
    matrixFromQuaternion(q, this.rotation);
  }
}
