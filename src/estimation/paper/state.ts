import type { Quaternion } from '../../math/quaternion.ts';
import { matrixFromQuaternion, nearestRotation, quaternionFromMatrix } from '../../math/rotation-matrix.ts';

/** One scalar on its way through the filter. It is filled afresh for each sample. */
export class Reading {
  /** `a`, in the carried frame. */
  readonly a = new Float64Array(3);
  readonly b = new Float64Array(3);
  /** Measured minus predicted. */
  innovation = 0;
  /** The paper's `K`: how far each of the nine states moves for an innovation of 1. */
  readonly gain = new Float64Array(9);
}

/**
 * The paper's nine states, held in the frame that the gyro alone carries along. With `R = Z G`, where `G` is the
 * gyro's integral, the paper's `x` is `(I ⊗ Gᵀ) vec(Zᵀ)`, and by its Appendix A `Z` stands still between updates: a
 * prediction changes only `G`.
 */
export class CarriedState {
  /** `Z`, row by row. Not a rotation until it is reset. */
  readonly linear = new Float64Array(9);
  /** The rotation nearest to `Z`, as of the last `project`. */
  readonly rotation = new Float64Array(9);
  /** `G`: from the body to the carried frame. */
  readonly carried = new Float64Array(9);
  private readonly carriedQuaternion = new Float64Array(4);
  private readonly rotationQuaternion = new Float64Array(4);

  restart(attitude: Quaternion): void {
    this.linear.set(matrixFromQuaternion(attitude, this.rotation));
    this.rotationQuaternion.set(attitude);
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
  turn(turnRad: Float64Array): void {
    const square = 0.25 * (turnRad[0] * turnRad[0] + turnRad[1] * turnRad[1] + turnRad[2] * turnRad[2]);
    // For the small turns of one step, three terms of each series are exact to rounding.
    const isSmall = square < 1e-4;
    const w = isSmall ? 1 - square * (0.5 - square / 24) : Math.cos(Math.sqrt(square));
    const sinc = isSmall ? 1 - square * (1 / 6 - square / 120) : Math.sin(Math.sqrt(square)) / Math.sqrt(square);
    const x = 0.5 * sinc * turnRad[0];
    const y = 0.5 * sinc * turnRad[1];
    const z = 0.5 * sinc * turnRad[2];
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

  /** Fills `reading` for the scalar `y = aᵀ Rᵀ b` whose vectors start at `aAt` and `bAt`. */
  read(reading: Reading, a: Float64Array, aAt: number, b: Float64Array, bAt: number, y: number): void {
    const { carried: g, linear: z } = this;
    const a0 = (reading.a[0] = g[0] * a[aAt] + g[1] * a[aAt + 1] + g[2] * a[aAt + 2]);
    const a1 = (reading.a[1] = g[3] * a[aAt] + g[4] * a[aAt + 1] + g[5] * a[aAt + 2]);
    const a2 = (reading.a[2] = g[6] * a[aAt] + g[7] * a[aAt + 1] + g[8] * a[aAt + 2]);
    let predicted = 0;
    for (let j = 0; j < 3; j++) {
      reading.b[j] = b[bAt + j];
      predicted += b[bAt + j] * (z[3 * j] * a0 + z[3 * j + 1] * a1 + z[3 * j + 2] * a2);
    }
    reading.innovation = y - predicted;
  }

  correct({ gain, innovation }: Reading): void {
    const { linear } = this;
    for (let i = 0; i < 9; i++) linear[i] += gain[i] * innovation;
  }

  /** Finds the nearest rotation and, with `reset`, moves the state onto it. */
  project(reset: boolean): void {
    const { linear, rotation } = this;
    nearestRotation(linear, rotation);
    if (reset) for (let i = 0; i < 9; i++) linear[i] = rotation[i];
    quaternionFromMatrix(rotation, this.rotationQuaternion);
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
