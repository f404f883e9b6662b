/** Eigenvalues of small symmetric matrices, for work that needs thousands of them. ml-matrix is the tests' oracle. */
import { clamp } from './statistics.ts';
import type { Vector3 } from './vector.ts';

const MOST_SWEEPS = 30;

/** The eigenvalues of a symmetric 3×3 matrix, ascending, in closed form. Good to about 1e-8 of the largest. */
export function eigenvalues3(m: ArrayLike<number>): Vector3 {
  const mean = (m[0] + m[4] + m[8]) / 3;
  const [a, b, c] = [m[0] - mean, m[4] - mean, m[8] - mean];
  const radius = Math.sqrt((a * a + b * b + c * c + 2 * (m[1] * m[1] + m[2] * m[2] + m[5] * m[5])) / 6);
  if (radius < 1e-100) return [mean, mean, mean];
  const determinant = a * b * c + 2 * m[1] * m[2] * m[5] - a * m[5] * m[5] - b * m[2] * m[2] - c * m[1] * m[1];
  const angle = Math.acos(clamp(determinant / (2 * radius ** 3), -1, 1)) / 3;
  const most = mean + 2 * radius * Math.cos(angle);
  const least = mean + 2 * radius * Math.cos(angle + (2 * Math.PI) / 3);
  return [least, 3 * mean - least - most, most];
}

/** The eigenvalues of a symmetric matrix, ascending. */
export function eigenvalues(matrix: Float64Array): number[] {
  return Array.from(diagonalise(matrix.slice(), null).sort());
}

/** The eigenvalues of a symmetric 3×3 matrix, ascending, and a unit vector for each. */
export function eigensystem3(matrix: Float64Array): { values: number[]; vectors: Vector3[] } {
  const rows = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);
  const values = diagonalise(matrix.slice(), rows);
  const order = [0, 1, 2].sort((i, j) => values[i] - values[j]);
  return {
    values: order.map((i) => values[i]),
    vectors: order.map((i) => [rows[3 * i], rows[3 * i + 1], rows[3 * i + 2]]),
  };
}

/** Jacobi's method, in place. `vectors` is turned along with the matrix, a row for each eigenvalue. */
function diagonalise(m: Float64Array, vectors: Float64Array | null): Float64Array {
  const size = Math.round(Math.sqrt(m.length));
  let negligible = 0;
  for (let i = 0; i < m.length; i++) negligible = Math.max(negligible, 1e-12 * Math.abs(m[i]));
  for (let sweep = 0, isDone = false; sweep < MOST_SWEEPS && !isDone; sweep++) {
    isDone = true;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        if (!(Math.abs(m[size * p + q]) > negligible)) continue;
        annul(m, vectors, size, p, q);
        isDone = false;
      }
    }
  }
  const diagonal = new Float64Array(size);
  for (let i = 0; i < size; i++) diagonal[i] = m[(size + 1) * i];
  return diagonal;
}

/** Turns the plane of `p` and `q` so that their entry becomes zero. */
function annul(m: Float64Array, vectors: Float64Array | null, size: number, p: number, q: number): void {
  const pp = m[size * p + p];
  const pq = m[size * p + q];
  const qq = m[size * q + q];
  const ratio = (qq - pp) / (2 * pq);
  const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
  const cosine = 1 / Math.sqrt(tangent * tangent + 1);
  const sine = tangent * cosine;
  for (let k = 0; k < size; k++) {
    const fromP = m[size * p + k];
    const fromQ = m[size * q + k];
    m[size * p + k] = cosine * fromP - sine * fromQ;
    m[size * q + k] = sine * fromP + cosine * fromQ;
  }
  m[size * p + p] = pp - tangent * pq;
  m[size * q + q] = qq + tangent * pq;
  m[size * p + q] = m[size * q + p] = 0;
  for (let k = 0; k < size; k++) {
    m[size * k + p] = m[size * p + k];
    m[size * k + q] = m[size * q + k];
  }
  for (let k = 0; vectors && k < size; k++) {
    const fromP = vectors[size * p + k];
    const fromQ = vectors[size * q + k];
    vectors[size * p + k] = cosine * fromP - sine * fromQ;
    vectors[size * q + k] = sine * fromP + cosine * fromQ;
  }
}
