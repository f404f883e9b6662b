/**
 * The modified Bryson-Frazier recursion. Going back over the tape, it gathers what all later measurements say of an
 * error of the state: the gradient `λ` of their log-likelihood, and its information matrix `Λ`. It inverts nothing.
 */
import * as layout from '../model/states.ts';
import { addProducts, GROUP, timesDense } from '../symmetric.ts';
import { SNAPSHOT_SIZE, type EpochRecord } from './tape.ts';

// Constants of this module are folded into the loops; imported ones are looked up at each use.
const N = layout.STATE_COUNT;
const C = layout.COUPLED_STATES;

export class Adjoint {
  readonly size: number;
  readonly gradient: Float64Array;
  /** Row by row. */
  readonly information: Float64Array;
  readonly #product: Float64Array;
  /** The coupled rows of `F` as dense vectors, `A`, and after them `W`, as below; and the same with `W` first. */
  readonly #rowsAW: Float64Array;
  readonly #rowsWA: Float64Array;

  /** `parameters` follow the states: constants that the filter does not estimate, but for which the tape's `H` has columns. */
  constructor(parameters = 0) {
    const size = (this.size = N + parameters);
    this.gradient = new Float64Array(size);
    this.information = new Float64Array(size * size);
    this.#product = new Float64Array(size);
    this.#rowsAW = new Float64Array((2 * C + GROUP) * size);
    this.#rowsWA = new Float64Array((2 * C + GROUP) * size);
  }

  /** From the end of an epoch to the end of the one before. */
  undo({ page, end, updates, isRestart }: EpochRecord): void {
    if (isRestart) {
      this.gradient.fill(0);
      this.information.fill(0);
      return;
    }
    let at = end - SNAPSHOT_SIZE;
    for (let k = 0; k < updates; k++) at = this.#undoUpdate(page, at);
    this.#undoPrediction(page, at);
  }

  /** `uᵀ Λ u`, for the `u` that starts at `from`. */
  quadratic(values: Float64Array, from: number): number {
    return timesDense(this.information, this.size, values, from, this.#product);
  }

  /** `λ ← λ + Hᵀ (ν − (P Hᵀ)ᵀ λ) / S` and `Λ ← (I − K H)ᵀ Λ (I − K H) + Hᵀ H / S`. Returns where the update starts. */
  #undoUpdate(page: Float64Array, end: number): number {
    const { gradient, information, size } = this;
    const product = this.#product;
    const variance = page[end - 1];
    const cross = end - 2 - N;
    const start = cross - 1 - 2 * page[cross - 1];
    let residual = page[end - 2];
    for (let i = 0; i < N; i++) residual -= page[cross + i] * gradient[i];
    // That is Λ − (Hᵀ u + uᵀ H) / S, with u = Λ P Hᵀ − (H P Λ P Hᵀ / S + 1) Hᵀ / 2.
    const weight = (this.quadratic(page, cross) / variance + 1) / 2;
    for (let k = start; k < cross - 1; k += 2) product[page[k] | 0] -= weight * page[k + 1];
    for (let k = start; k < cross - 1; k += 2) {
      const state = page[k] | 0;
      const value = page[k + 1] / variance;
      gradient[state] += value * residual;
      for (let i = 0; i < size; i++) {
        const change = value * product[i];
        information[size * state + i] -= change;
        information[size * i + state] -= change;
      }
    }
    return start;
  }

  /**
   * `λ ← Fᵀ λ` and `Λ ← Fᵀ Λ F`. With `A` the coupled rows of `F` and `D` its diagonal past them, that is
   * `D Λ D + Aᵀ W + Wᵀ A`, where `W` is the coupled rows of `Λ` times `F`, with those of `A` halved.
   */
  #undoPrediction(page: Float64Array, end: number): void {
    const { gradient, information, size } = this;
    const product = this.#product;
    const rowsA = this.#rowsAW.fill(0, 0, C * size);
    const rowsW = this.#rowsWA;
    const decay = end - N;
    for (let r = 0; r < C; r++) product[r] = gradient[r];
    for (let i = 0; i < size; i++) {
      const factor = i < C ? 0 : i < N ? page[decay + i] : 1;
      gradient[i] *= factor;
      for (let r = 0; r < C; r++) rowsW[size * r + i] = factor * information[size * r + i];
    }
    for (let r = C - 1, at = decay; r >= 0; r--) {
      for (let count = page[--at]; count > 0; count--) {
        const value = page[--at];
        const state = page[--at] | 0;
        rowsA[size * r + state] += value;
        gradient[state] += value * product[r];
        for (let c = 0; c < C; c++) rowsW[size * c + state] += (value * information[size * r + c]) / 2;
      }
    }
    for (let i = 0; i < N; i++) {
      const factor = i < C ? 0 : page[decay + i];
      for (let j = 0; factor !== 1 && j < size; j++) {
        information[size * i + j] *= factor;
        information[size * j + i] *= factor;
      }
    }
    for (let at = 0; at < C * size; at++) {
      rowsA[C * size + at] = rowsW[at];
      rowsW[C * size + at] = rowsA[at];
    }
    addProducts(information, size, rowsA, rowsW, 2 * C);
  }
}
