/**
 * The three products that take most of the time, for a symmetric N×N matrix that is kept whole, row by row. Each works
 * on four vectors at once, which saves loads and stores.
 */
import * as layout from './model/states.ts';
import type { SparseRow } from './sparse-row.ts';

// A constant of this module is folded into the loops; an imported one is looked up at each use.
const N = layout.STATE_COUNT;

export const VECTORS_AT_ONCE = 4;

/** `product ← M rowᵀ`, written from `to` on. */
// prettier-ignore
export function timesSparse(M: Float64Array, { states, values, count }: SparseRow, product: Float64Array, to: number): void {
  for (let i = 0; i < N; i++) product[to + i] = 0;
  for (let k = 0; k < count; k += 4) {
    const a = N * states[k], b = N * states[Math.min(k + 1, count - 1)];
    const c = N * states[Math.min(k + 2, count - 1)], d = N * states[Math.min(k + 3, count - 1)];
    const byA = values[k], byB = k + 1 < count ? values[k + 1] : 0;
    const byC = k + 2 < count ? values[k + 2] : 0, byD = k + 3 < count ? values[k + 3] : 0;
    for (let i = 0; i < N; i++) product[to + i] += byA * M[a + i] + byB * M[b + i] + byC * M[c + i] + byD * M[d + i];
  }
}

/** `product ← M u`, for the `u` of N numbers that starts at `from`. `M` may be larger. Returns `uᵀ M u`. */
// prettier-ignore
export function timesDense(M: Float64Array, size: number, values: Float64Array, from: number, product: Float64Array): number {
  for (let next = 0; next < size; next += 4) {
    const i = Math.min(next, size - 4);
    let a = 0, b = 0, c = 0, d = 0;
    for (let j = 0, at = size * i; j < N; j++, at++) {
      const value = values[from + j];
      a += M[at] * value; b += M[at + size] * value; c += M[at + 2 * size] * value; d += M[at + 3 * size] * value;
    }
    product[i] = a; product[i + 1] = b; product[i + 2] = c; product[i + 3] = d;
  }
  let quadratic = 0;
  for (let i = 0; i < N; i++) quadratic += product[i] * values[from + i];
  return quadratic;
}

/**
 * `M ← M + Σ uₖ vₖᵀ` over the four vectors from `from` on in each array. It adds to the lower half and mirrors that,
 * so the terms of all calls together must make a symmetric sum.
 */
// prettier-ignore
export function addProducts(M: Float64Array, size: number, u: Float64Array, v: Float64Array, from: number): void {
  for (let i = 0; i < size; i++) {
    const a = u[from + i], b = u[from + size + i], c = u[from + 2 * size + i], d = u[from + 3 * size + i];
    if (a === 0 && b === 0 && c === 0 && d === 0) continue;
    for (let j = 0, at = from; j <= i; j++, at++) {
      M[size * j + i] = M[size * i + j] += a * v[at] + b * v[at + size] + c * v[at + 2 * size] + d * v[at + 3 * size];
    }
  }
}
