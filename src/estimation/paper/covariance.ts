import {
  addProcessNoise,
  MATRIX_IN_HAND,
  measureRow,
  measureVertical,
  subtractOuterProduct,
  type ProcessNoise,
} from './kernels.ts';
import { GAIN_DIRECTION, Reading } from './readings.ts';

/** Whose values the kernels hold. Replays take turns by the thousands of steps, so swapping costs nothing. */
let inHand: Float64Array = new Float64Array(81);

/** The paper's 9×9 `P`, in the carried frame, where `A P Aᵀ` is `P`. */
export class Covariance {
  /** Where it waits while another is in hand. */
  private readonly shelved = new Float64Array(81);
  private readonly row = new Float64Array(9);
  /** Stands for what is not a sample: an unknown turn, or a direction that counts as measured. */
  private readonly pseudo = new Reading('custom');

  /** Puts it in the kernels' hands, and returns it: row by row, with zeros below the diagonal. */
  take(): Float64Array {
    if (inHand !== this.shelved) {
      inHand.set(MATRIX_IN_HAND);
      inHand = this.shelved;
      MATRIX_IN_HAND.set(inHand);
    }
    return MATRIX_IN_HAND;
  }

  copyFrom(other: Covariance): void {
    const values = other.take().slice();
    this.take().set(values);
  }

  restart(variance: number): void {
    const p = this.take();
    for (let i = 0; i < 81; i++) p[i] = i % 10 === 0 ? variance : 0;
  }

  /** `z` is the state. */
  grow(z: Float64Array, noise: ProcessNoise): void {
    this.take();
    addProcessNoise(z, noise);
  }

  /** Adds the noise of a turn about one axis of the body: column `axis` of `carried`. */
  growAbout(z: Float64Array, carried: Float64Array, axis: number, variance: number): void {
    this.take();
    const moved = GAIN_DIRECTION;
    for (let i = 0; i < 9; i += 3) {
      moved[i] = z[i + 1] * carried[axis + 6] - z[i + 2] * carried[axis + 3];
      moved[i + 1] = z[i + 2] * carried[axis] - z[i] * carried[axis + 6];
      moved[i + 2] = z[i] * carried[axis + 3] - z[i + 1] * carried[axis];
    }
    this.pseudo.gainFactor = -variance;
    subtractOuterProduct(this.pseudo);
  }

  /** The Kalman update for the row `c = bᵀ ⊗ aᵀ`. One scalar after another equals the paper's joint update. */
  measure(reading: Reading): void {
    this.take();
    if (reading.north === 0 && reading.east === 0) return measureVertical(reading);
    reading.writeRow(this.row);
    measureRow(this.row, reading);
  }

  /** Updates `P` as if the six directions `eⱼ ⊗ zₖ + eₖ ⊗ zⱼ` had been measured: the normals of SO(3) at `z`. */
  measureNormals(z: Float64Array, variance: number): void {
    this.take();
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
        measureRow(row, pseudo);
      }
    }
  }
}
