/** Linear least squares on `[J y]ᵀ [J y]`, the normal equations with the data as one more column. */
import { RESIDUAL, SHARED } from './model.ts';

export const SIZE = SHARED + 1;

export interface Solution {
  readonly shared: Float64Array;
  /** By rows, `SHARED` wide. */
  readonly covariance: Float64Array;
  /** The least sum of squares, the prior's included. */
  readonly cost: number;
  /** The logarithm of the likelihood with the unknowns integrated out, up to a constant. */
  readonly logEvidence: number;
}

/**
 * The sweep operator (Goodnight, 1979), in place. Once a set of unknowns is swept, their block holds minus its inverse,
 * their rows the regression of each other column on them, and the rest the Schur complement. Returns the pivot.
 */
export function sweep(matrix: Float64Array, size: number, k: number): number {
  const pivot = matrix[k * size + k];
  for (let i = 0; i < size; i++) {
    if (i === k) continue;
    const factor = matrix[i * size + k] / pivot;
    for (let j = 0; j < size; j++) if (j !== k) matrix[i * size + j] -= factor * matrix[k * size + j];
  }
  for (let i = 0; i < size; i++) matrix[k * size + i] = matrix[i * size + k] /= pivot;
  matrix[k * size + k] = -1 / pivot;
  return pivot;
}

export function weightedSum(matrices: readonly Float64Array[], weights: readonly number[]): Float64Array {
  const sum = new Float64Array(SIZE * SIZE);
  matrices.forEach((matrix, index) => {
    for (let i = 0; i < sum.length; i++) sum[i] += weights[index] * matrix[i];
  });
  return sum;
}

/** With a Gaussian prior about zero on each unknown, of these standard deviations. */
export function solve(equations: Float64Array, prior: Float64Array): Solution {
  const matrix = equations.slice();
  let logDeterminant = 0;
  for (let k = 0; k < SHARED; k++) matrix[k * SIZE + k] += prior[k] ** -2;
  for (let k = 0; k < SHARED; k++) logDeterminant += Math.log(sweep(matrix, SIZE, k) * prior[k] ** 2);
  const cost = matrix[RESIDUAL * SIZE + RESIDUAL];
  return {
    shared: matrix.slice(RESIDUAL * SIZE, RESIDUAL * SIZE + SHARED),
    covariance: new Float64Array(SHARED * SHARED).map((_, i) => -matrix[Math.floor(i / SHARED) * SIZE + (i % SHARED)]),
    cost,
    logEvidence: -(cost + logDeterminant) / 2,
  };
}

/** `|y − J x|²` */
export function costAt(equations: Float64Array, shared: Float64Array): number {
  const x = [...shared, -1];
  let cost = 0;
  for (let i = 0; i < SIZE; i++) for (let j = 0; j < SIZE; j++) cost += x[i] * equations[i * SIZE + j] * x[j];
  return cost;
}
