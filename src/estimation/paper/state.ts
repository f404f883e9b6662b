import type { Quaternion } from '../../math/quaternion.ts';
import { matrixFromQuaternion, nearestRotation, quaternionFromMatrix } from '../../math/rotation-matrix.ts';
import { GAIN_DIRECTION, type GyroStep, type Reading } from './readings.ts';

const k = GAIN_DIRECTION;

/**
 * The paper's nine states, held in the frame that the gyro alone carries along. With `R = Z G`, where `G` is the
 * gyro's integral, the paper's `x` is `(I ⊗ Gᵀ) vec(Zᵀ)`, and by its Appendix A `Z` stands still between updates: a
 * prediction changes only `G`.
 */
export class CarriedState {
  /** `Z`, row by row. Not a rotation until it is reset. */
  readonly linear = new Float64Array(9);
  /** The rotation nearest to `Z`, as of the last `project`. With the reset it is the same array. */
  readonly rotation: Float64Array;
  /** `G`: from the body to the carried frame. */
  readonly carried = new Float64Array(9);
  private readonly carriedQuaternion = new Float64Array(4);
  private readonly rotationQuaternion = new Float64Array(4);

  constructor(reset: boolean) {
    this.rotation = reset ? this.linear : new Float64Array(9);
  }

  restart(attitude: Quaternion): void {
    this.rotationQuaternion.set(attitude);
    matrixFromQuaternion(this.rotationQuaternion, this.rotation);
    this.linear.set(this.rotation);
    this.carriedQuaternion.set([1, 0, 0, 0]);
    matrixFromQuaternion(this.carriedQuaternion, this.carried);
  }

  copyFrom(other: CarriedState): void {
    this.linear.set(other.linear);
    this.rotation.set(other.rotation);
    this.carried.set(other.carried);
    this.carriedQuaternion.set(other.carriedQuaternion);
    this.rotationQuaternion.set(other.rotationQuaternion);
  }

  /** `G ← G exp([turn]×)`. */
  turn({ turnX, turnY, turnZ }: GyroStep): void {
    const square = 0.25 * (turnX * turnX + turnY * turnY + turnZ * turnZ);
    // For the small turns of one step, three terms of each series are exact to rounding.
    const isSmall = square < 1e-4;
    const w = isSmall ? 1 - square * (0.5 - square * (1 / 24)) : Math.cos(Math.sqrt(square));
    const sinc = isSmall ? 1 - square * (1 / 6 - square * (1 / 120)) : Math.sin(Math.sqrt(square)) / Math.sqrt(square);
    const x = 0.5 * sinc * turnX;
    const y = 0.5 * sinc * turnY;
    const z = 0.5 * sinc * turnZ;
    const q = this.carriedQuaternion;
    const qw = q[0] * w - q[1] * x - q[2] * y - q[3] * z;
    const qx = q[0] * x + q[1] * w + q[2] * z - q[3] * y;
    const qy = q[0] * y - q[1] * z + q[2] * w + q[3] * x;
    const qz = q[0] * z + q[1] * y - q[2] * x + q[3] * w;
    const toUnit = 1.5 - 0.5 * (qw * qw + qx * qx + qy * qy + qz * qz);
    q[0] = qw * toUnit;
    q[1] = qx * toUnit;
    q[2] = qy * toUnit;
    q[3] = qz * toUnit;
    matrixFromQuaternion(q, this.carried);
  }

  /** Carries the reading's `a`, and finds its innovation. */
  read(reading: Reading): void {
    const { carried: g, linear: z } = this;
    const { bodyX, bodyY, bodyZ, north, east, down } = reading;
    const a0 = (reading.a0 = g[0] * bodyX + g[1] * bodyY + g[2] * bodyZ);
    const a1 = (reading.a1 = g[3] * bodyX + g[4] * bodyY + g[5] * bodyZ);
    const a2 = (reading.a2 = g[6] * bodyX + g[7] * bodyY + g[8] * bodyZ);
    let predicted = down * (z[6] * a0 + z[7] * a1 + z[8] * a2);
    if (north !== 0) predicted += north * (z[0] * a0 + z[1] * a1 + z[2] * a2);
    if (east !== 0) predicted += east * (z[3] * a0 + z[4] * a1 + z[5] * a2);
    reading.innovation = reading.y - predicted;
  }

  // prettier-ignore
  correct({ gainFactor, innovation }: Reading): void {
    const z = this.linear;
    const step = gainFactor * innovation;
    z[0] += step * k[0]; z[1] += step * k[1]; z[2] += step * k[2];
    z[3] += step * k[3]; z[4] += step * k[4]; z[5] += step * k[5];
    z[6] += step * k[6]; z[7] += step * k[7]; z[8] += step * k[8];
  }

  /** Finds the nearest rotation, which with the reset is then the state as well. */
  project(): void {
    nearestRotation(this.linear, this.rotation);
    quaternionFromMatrix(this.rotation, this.rotationQuaternion);
  }

  /** Writes `R` as w, x, y, z. */
  writeAttitude(target: Float32Array | Float64Array, at: number): void {
    const { rotationQuaternion: p, carriedQuaternion: q } = this;
    const w = p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3];
    const sign = w < 0 ? -1 : 1;
    target[at] = sign * w;
    target[at + 1] = sign * (p[0] * q[1] + p[1] * q[0] + p[2] * q[3] - p[3] * q[2]);
    target[at + 2] = sign * (p[0] * q[2] - p[1] * q[3] + p[2] * q[0] + p[3] * q[1]);
    target[at + 3] = sign * (p[0] * q[3] + p[1] * q[2] - p[2] * q[1] + p[3] * q[0]);
  }
}
