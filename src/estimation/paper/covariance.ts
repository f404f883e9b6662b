import type { Reading } from './state.ts';

/** The paper's 9×9 `P`, in the carried frame, where `A P Aᵀ` is `P`. */
export class Covariance {
  readonly values = new Float64Array(81);
  /** `P cᵀ`, or whichever vector's outer product is to be added. */
  private readonly column = new Float64Array(9);

  restart(variance: number): void {
    this.values.fill(0);
    this.addFloor(variance);
  }

  addFloor(variance: number): void {
    for (let i = 0; i < 81; i += 10) this.values[i] += variance;
  }

  /** Adds `variance · N Nᵀ` of Remark 2. Its block (i, j) is `(zᵢ·zⱼ) I − zⱼ zᵢᵀ`, for the rows `z` of the state. */
  addTurnNoise(z: Float64Array, variance: number): void {
    const p = this.values;
    for (let i = 0; i < 9; i += 3) {
      const u0 = variance * z[i];
      const u1 = variance * z[i + 1];
      const u2 = variance * z[i + 2];
      for (let j = 0, at = 9 * i; j < 9; j += 3, at += 3) {
        const v0 = z[j];
        const v1 = z[j + 1];
        const v2 = z[j + 2];
        p[at] += u1 * v1 + u2 * v2;
        p[at + 1] -= v0 * u1;
        p[at + 2] -= v0 * u2;
        p[at + 9] -= v1 * u0;
        p[at + 10] += u0 * v0 + u2 * v2;
        p[at + 11] -= v1 * u2;
        p[at + 18] -= v2 * u0;
        p[at + 19] -= v2 * u1;
        p[at + 20] += u0 * v0 + u1 * v1;
      }
    }
  }

  /** Adds the noise of a turn about one axis of the body: column `axis` of `carried`. */
  addAxisNoise(z: Float64Array, carried: Float64Array, axis: number, variance: number): void {
    const { column } = this;
    for (let i = 0; i < 9; i += 3) {
      column[i] = z[i + 1] * carried[axis + 6] - z[i + 2] * carried[axis + 3];
      column[i + 1] = z[i + 2] * carried[axis] - z[i] * carried[axis + 6];
      column[i + 2] = z[i] * carried[axis + 3] - z[i + 1] * carried[axis];
    }
    this.addOuterProduct(variance);
  }

  /** The Kalman update for the row `c = bᵀ ⊗ aᵀ`. One scalar after another equals the paper's joint update. */
  measure({ a, b, gain }: Reading, variance: number): void {
    const { column } = this;
    let isFirst = true;
    // Most world vectors have a zero or two, and skipping those blocks is most of the speed.
    for (let j = 0; j < 3; j++) {
      if (b[j] === 0) continue;
      this.gather(j, a, 0, b[j], isFirst);
      isFirst = false;
    }
    let total = variance;
    for (let j = 0; j < 3; j++) total += b[j] * this.along(j, a, 0);
    const inverse = 1 / total;
    for (let i = 0; i < 9; i++) gain[i] = column[i] * inverse;
    this.addOuterProduct(-inverse);
  }

  /** Updates `P` as if the six directions that are normal to SO(3) at `rotation` had been measured. */
  measureNormals(rotation: Float64Array, variance: number): void {
    for (let j = 0; j < 3; j++) {
      for (let k = j; k < 3; k++) {
        const weight = j === k ? 0.5 : Math.SQRT1_2;
        this.gather(j, rotation, 3 * k, weight, true);
        this.gather(k, rotation, 3 * j, weight, false);
        const spread = weight * (this.along(j, rotation, 3 * k) + this.along(k, rotation, 3 * j));
        this.addOuterProduct(-1 / (spread + variance));
      }
    }
  }

  /** Adds to the column `weight · P (e_block ⊗ v)`, for the vector `v` that starts at `vAt`. */
  private gather(block: number, v: Float64Array, vAt: number, weight: number, isFirst: boolean): void {
    const { values: p, column } = this;
    const v0 = weight * v[vAt];
    const v1 = weight * v[vAt + 1];
    const v2 = weight * v[vAt + 2];
    for (let i = 0, at = 3 * block; i < 9; i++, at += 9) {
      column[i] = (isFirst ? 0 : column[i]) + p[at] * v0 + p[at + 1] * v1 + p[at + 2] * v2;
    }
  }

  private along(block: number, v: Float64Array, vAt: number): number {
    const { column } = this;
    return column[3 * block] * v[vAt] + column[3 * block + 1] * v[vAt + 1] + column[3 * block + 2] * v[vAt + 2];
  }

  private addOuterProduct(weight: number): void {
    const { values: p, column: c } = this;
    const c0 = c[0];
    const c1 = c[1];
    const c2 = c[2];
    const c3 = c[3];
    const c4 = c[4];
    const c5 = c[5];
    const c6 = c[6];
    const c7 = c[7];
    const c8 = c[8];
    for (let i = 0, at = 0; i < 9; i++, at += 9) {
      const factor = weight * c[i];
      p[at] += factor * c0;
      p[at + 1] += factor * c1;
      p[at + 2] += factor * c2;
      p[at + 3] += factor * c3;
      p[at + 4] += factor * c4;
      p[at + 5] += factor * c5;
      p[at + 6] += factor * c6;
      p[at + 7] += factor * c7;
      p[at + 8] += factor * c8;
    }
  }
}
