import { addProcessNoise, measureRow, measureVertical, subtractOuterProduct, type ProcessNoise } from './kernels.ts';
import { Reading } from './readings.ts';

/** The paper's 9×9 `P`, in the carried frame, where `A P Aᵀ` is `P`. */
export class Covariance {
  /** Row by row, with zeros below the diagonal. */
  readonly upper = new Float64Array(81);
  private readonly row = new Float64Array(9);
  /** Stands for what is not a sample: an unknown turn, or a direction that counts as measured. */
  private readonly pseudo = new Reading('custom');

  restart(variance: number): void {
    for (let i = 0; i < 81; i++) this.upper[i] = i % 10 === 0 ? variance : 0;
  }

  /** `z` is the state. */
  grow(z: Float64Array, noise: ProcessNoise): void {
    addProcessNoise(this.upper, z, noise);
  }

  /** Adds the noise of a turn about one axis of the body: column `axis` of `carried`. */
  growAbout(z: Float64Array, carried: Float64Array, axis: number, variance: number): void {
    const moved = this.pseudo.gainDirection;
    for (let i = 0; i < 9; i += 3) {
      moved[i] = z[i + 1] * carried[axis + 6] - z[i + 2] * carried[axis + 3];
      moved[i + 1] = z[i + 2] * carried[axis] - z[i] * carried[axis + 6];
      moved[i + 2] = z[i] * carried[axis + 3] - z[i + 1] * carried[axis];
    }
    this.pseudo.gainFactor = -variance;
    subtractOuterProduct(this.upper, this.pseudo);
  }

  /** The Kalman update for the row `c = bᵀ ⊗ aᵀ`. One scalar after another equals the paper's joint update. */
  measure(reading: Reading): void {
    if (reading.north === 0 && reading.east === 0) return measureVertical(this.upper, reading);
    reading.writeRow(this.row);
    measureRow(this.upper, this.row, reading);
  }

  /** Updates `P` as if the six directions `eⱼ ⊗ zₖ + eₖ ⊗ zⱼ` had been measured: the normals of SO(3) at `z`. */
  measureNormals(z: Float64Array, variance: number): void {
    const { row, pseudo } = this;
    pseudo.variance = variance;
    for (let j = 0; j < 9; j += 3) {
      for (let k = j; k < 9; k += 3) {
        const toUnit = j === k ? 1 : Math.SQRT1_2;
        for (let i = 0; i < 9; i++) row[i] = 0;
        for (let i = 0; i < 3; i++) {
          row[j + i] = toUnit * z[k + i];
          row[k + i] = toUnit * z[j + i];
        }
        measureRow(this.upper, row, pseudo);
      }
    }
  }
}
