/**
 * The modified Bryson-Frazier recursion. Going back over the tape, it gathers what all later measurements say of an
 * error of the state: the gradient `λ` of their log-likelihood, and its information matrix `Λ`. It inverts nothing.
 */
import * as layout from '../model/states.ts';
import { SNAPSHOT_SIZE, type EpochRecord } from './tape.ts';

// Constants of this module are folded into the loops; imported ones are looked up at each use.
const N = layout.STATE_COUNT;
const C = layout.COUPLED_STATES;

const product = new Float64Array(N);
/** The first rows of `Λ`, and of `Λ F`. */
const coupled = new Float64Array(C * N);
const rowEnds = new Int32Array(C);

export class Adjoint {
  readonly gradient = new Float64Array(N);
  /** Row by row. */
  readonly information = new Float64Array(N * N);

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
    const { information } = this;
    let quadratic = 0;
    for (let i = 0; i < N; i++) {
      let sum = 0;
      for (let j = 0, at = N * i; j < N; j++, at++) sum += information[at] * values[from + j];
      product[i] = sum;
      quadratic += sum * values[from + i];
    }
    return quadratic;
  }

  /** `λ ← λ + Hᵀ (ν − (P Hᵀ)ᵀ λ) / S` and `Λ ← (I − K H)ᵀ Λ (I − K H) + Hᵀ H / S`. Returns where the update starts. */
  #undoUpdate(page: Float64Array, end: number): number {
    const { gradient, information } = this;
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
      for (let i = 0; i < N; i++) {
        const change = value * product[i];
        information[N * state + i] -= change;
        information[N * i + state] -= change;
      }
    }
    return start;
  }

  /** `λ ← Fᵀ λ` and `Λ ← Fᵀ Λ F`. */
  #undoPrediction(page: Float64Array, end: number): void {
    const { gradient, information } = this;
    const decay = end - N;
    for (let r = C - 1, at = decay; r >= 0; at -= 1 + 2 * page[at - 1], r--) rowEnds[r] = at - 1;
    multiplyTransposed(page, decay, gradient, 0);
    for (let i = 0; i < N; i++) multiplyTransposed(page, decay, information, N * i);
    for (let i = 0; i < C * N; i++) coupled[i] = information[i];
    for (let i = 0; i < N; i++) {
      const factor = i < C ? 0 : page[decay + i];
      if (factor !== 1) for (let j = N * i; j < N * i + N; j++) information[j] *= factor;
    }
    for (let r = 0; r < C; r++) {
      for (let k = rowEnds[r] - 2 * page[rowEnds[r]]; k < rowEnds[r]; k += 2) {
        const row = N * (page[k] | 0);
        const value = page[k + 1];
        for (let j = 0; j < N; j++) information[row + j] += value * coupled[N * r + j];
      }
    }
  }
}

/** `v ← Fᵀ v`, for the `v` that starts at `at`. */
function multiplyTransposed(page: Float64Array, decay: number, values: Float64Array, at: number): void {
  for (let r = 0; r < C; r++) {
    product[r] = values[at + r];
    values[at + r] = 0;
  }
  for (let i = C; i < N; i++) values[at + i] *= page[decay + i];
  for (let r = 0; r < C; r++) {
    const end = rowEnds[r];
    for (let k = end - 2 * page[end]; k < end; k += 2) values[at + (page[k] | 0)] += page[k + 1] * product[r];
  }
}
