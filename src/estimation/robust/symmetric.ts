/**
 * The products that take most of the time, for a symmetric N×N matrix that is kept whole, row by row. Each works on
 * several rows at once, which saves loads and stores.
 */
import * as layout from './model/states.ts';
import type { SparseRow } from './sparse-row.ts';

// A constant of this module is folded into the loops; an imported one is looked up at each use.
const N = layout.STATE_COUNT;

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
  for (let next = 0; next < size; next += 7) {
    const i = Math.min(next, size - 7);
    let a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0;
    for (let j = 0, at = i; j < N; j++, at += size) {
      const value = values[from + j];
      a += M[at] * value; b += M[at + 1] * value; c += M[at + 2] * value; d += M[at + 3] * value;
      e += M[at + 4] * value; f += M[at + 5] * value; g += M[at + 6] * value;
    }
    product[i] = a; product[i + 1] = b; product[i + 2] = c; product[i + 3] = d;
    product[i + 4] = e; product[i + 5] = f; product[i + 6] = g;
  }
  let quadratic = 0;
  for (let i = 0; i < N; i++) quadratic += product[i] * values[from + i];
  return quadratic;
}

/** `addProducts` takes its vectors in groups of this many, so an array of them needs room for a whole group. */
export const GROUP = 3;

/** `sum ← sum + a u₁ + b u₂ + c u₃`, for the group of vectors from `from` on. One whose factor is zero is not read. */
// prettier-ignore
export function addGroup(sum: Float64Array, to: number, u: Float64Array, from: number, a: number, b: number, c: number): void {
  const second = b === 0 ? from : from + N, third = c === 0 ? from : from + 2 * N;
  for (let i = 0; i < N; i++) sum[to + i] += a * u[from + i] + b * u[second + i] + c * u[third + i];
}

/** `M ← M + Σ uₖ vₖᵀ` over the first `count` vectors of each array. The sum must be symmetric. */
export function addProducts(M: Float64Array, size: number, u: Float64Array, v: Float64Array, count: number): void {
  for (let at = size * count; at % (size * GROUP) > 0; at++) u[at] = v[at] = 0;
  for (let k = 0; k < count; k += GROUP) addGroupBelowDiagonal(M, size, u, v, size * k);
  for (let i = 1; i < size; i++) for (let j = 0; j < i; j++) M[size * j + i] = M[size * i + j];
}

// prettier-ignore
function addGroupBelowDiagonal(M: Float64Array, size: number, u: Float64Array, v: Float64Array, a: number): void {
  const b = a + size, c = b + size;
  let i = 0;
  for (; i < size % 3; i++) {
    for (let j = 0; j <= i; j++) M[size * i + j] += u[a + i] * v[a + j] + u[b + i] * v[b + j] + u[c + i] * v[c + j];
  }
  for (; i < size; i += 3) {
    const a0 = u[a + i], a1 = u[a + i + 1], a2 = u[a + i + 2];
    const b0 = u[b + i], b1 = u[b + i + 1], b2 = u[b + i + 2];
    const c0 = u[c + i], c1 = u[c + i + 1], c2 = u[c + i + 2];
    // The states of a sensor that the log lacks never change.
    if (!(a0 || a1 || a2 || b0 || b1 || b2 || c0 || c1 || c2)) continue;
    for (let j = 0, at = size * i; j < i + 3; j++, at++) {
      const byA = v[a + j], byB = v[b + j], byC = v[c + j];
      M[at] += a0 * byA + b0 * byB + c0 * byC;
      M[at + size] += a1 * byA + b1 * byB + c1 * byC;
      M[at + 2 * size] += a2 * byA + b2 * byB + c2 * byC;
    }
  }
}
