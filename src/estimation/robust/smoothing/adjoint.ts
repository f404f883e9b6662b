/**
 * The modified Bryson-Frazier recursion. Going back over the tape, it gathers what all later measurements say of an
 * error of the state: the gradient `λ` of their log-likelihood, and its information matrix `Λ`. It inverts nothing.
 */
import * as layout from '../model/states.ts';
import { SNAPSHOT_SIZE, type EpochRecord } from './tape.ts';

// Constants of this module are folded into the loops; imported ones are looked up at each use.
const N = layout.STATE_COUNT;
const C = layout.COUPLED_STATES;

const MOST_PARAMETERS = 8;

const product = new Float64Array(N + MOST_PARAMETERS);
/** The first rows of `Λ`, and of `Λ F`. */
const coupled = new Float64Array(C * (N + MOST_PARAMETERS));
const rowEnds = new Int32Array(C);

export class Adjoint {
  readonly size: number;
  readonly gradient: Float64Array;
  /** Row by row. */
  readonly information: Float64Array;

  /** `parameters` follow the states: constants that the filter does not estimate, but for which the tape's `H` has columns. */
  constructor(parameters = 0) {
    this.size = N + parameters;
    this.gradient = new Float64Array(this.size);
    this.information = new Float64Array(this.size * this.size);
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
    const { information, size } = this;
    let quadratic = 0;
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let j = 0, at = size * i; j < N; j++, at++) sum += information[at] * values[from + j];
      product[i] = sum;
      if (i < N) quadratic += sum * values[from + i];
    }
    return quadratic;
  }

  /** `λ ← λ + Hᵀ (ν − (P Hᵀ)ᵀ λ) / S` and `Λ ← (I − K H)ᵀ Λ (I − K H) + Hᵀ H / S`. Returns where the update starts. */
  #undoUpdate(page: Float64Array, end: number): number {
    const { gradient, information, size } = this;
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

  /** `λ ← Fᵀ λ` and `Λ ← Fᵀ Λ F`. */
  #undoPrediction(page: Float64Array, end: number): void {
    const { gradient, information, size } = this;
    const decay = end - N;
    for (let r = C - 1, at = decay; r >= 0; at -= 1 + 2 * page[at - 1], r--) rowEnds[r] = at - 1;
    multiplyTransposed(page, decay, gradient, 0);
    for (let i = 0; i < size; i++) multiplyTransposed(page, decay, information, size * i);
    for (let i = 0; i < C * size; i++) coupled[i] = information[i];
    for (let i = 0; i < N; i++) {
      const factor = i < C ? 0 : page[decay + i];
      if (factor !== 1) for (let j = size * i; j < size * i + size; j++) information[j] *= factor;
    }
    for (let r = 0; r < C; r++) {
      for (let k = rowEnds[r] - 2 * page[rowEnds[r]]; k < rowEnds[r]; k += 2) {
        const row = size * (page[k] | 0);
        const value = page[k + 1];
        for (let j = 0; j < size; j++) information[row + j] += value * coupled[size * r + j];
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
