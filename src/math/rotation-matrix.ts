/** Rotations as nine numbers, row by row. Results go into the caller's array, so hot loops allocate nothing. */
import { determinant, Matrix, SingularValueDecomposition } from 'ml-matrix';

/** The error of a Newton step is about the square of its length. */
const SETTLED_STEP_SQUARED = 1e-12;
const MOST_NEWTON_STEPS = 12;
const LEAST_DETERMINANT = 0.01;

export function matrixFromQuaternion(q: ArrayLike<number>, matrix: Float64Array = new Float64Array(9)): Float64Array {
  const w = q[0];
  const x = q[1];
  const y = q[2];
  const z = q[3];
  matrix[0] = 1 - 2 * (y * y + z * z);
  matrix[1] = 2 * (x * y - w * z);
  matrix[2] = 2 * (x * z + w * y);
  matrix[3] = 2 * (x * y + w * z);
  matrix[4] = 1 - 2 * (x * x + z * z);
  matrix[5] = 2 * (y * z - w * x);
  matrix[6] = 2 * (x * z - w * y);
  matrix[7] = 2 * (y * z + w * x);
  matrix[8] = 1 - 2 * (x * x + y * y);
  return matrix;
}

/** Shepperd's method, which divides by a large component only. */
export function quaternionFromMatrix(m: ArrayLike<number>, q: Float64Array = new Float64Array(4)): Float64Array {
  const trace = m[0] + m[4] + m[8];
  if (trace > 0) {
    const scale = 0.5 / Math.sqrt(1 + trace);
    q[0] = (1 + trace) * scale;
    q[1] = (m[7] - m[5]) * scale;
    q[2] = (m[2] - m[6]) * scale;
    q[3] = (m[3] - m[1]) * scale;
    return q;
  }
  const i = m[0] >= m[4] && m[0] >= m[8] ? 0 : m[4] >= m[8] ? 1 : 2;
  const j = (i + 1) % 3;
  const k = (i + 2) % 3;
  const square = 1 + 2 * m[4 * i] - trace;
  const scale = 0.5 / Math.sqrt(square);
  q[0] = (m[3 * k + j] - m[3 * j + k]) * scale;
  q[1 + i] = square * scale;
  q[1 + j] = (m[3 * i + j] + m[3 * j + i]) * scale;
  q[1 + k] = (m[3 * i + k] + m[3 * k + i]) * scale;
  return q;
}

/** The rotation nearest to `matrix`, by Newton's polar iteration `X ← (X + X⁻ᵀ)/2`, or the SVD where that fails. */
export function nearestRotation(matrix: Float64Array, rotation: Float64Array): void {
  for (let step = 0, x = matrix; step < MOST_NEWTON_STEPS; step++, x = rotation) {
    const c0 = x[4] * x[8] - x[5] * x[7];
    const c1 = x[5] * x[6] - x[3] * x[8];
    const c2 = x[3] * x[7] - x[4] * x[6];
    const c3 = x[2] * x[7] - x[1] * x[8];
    const c4 = x[0] * x[8] - x[2] * x[6];
    const c5 = x[1] * x[6] - x[0] * x[7];
    const c6 = x[1] * x[5] - x[2] * x[4];
    const c7 = x[2] * x[3] - x[0] * x[5];
    const c8 = x[0] * x[4] - x[1] * x[3];
    const volume = x[0] * c0 + x[1] * c1 + x[2] * c2;
    if (!(volume > LEAST_DETERMINANT)) break;
    const half = 0.5 / volume;
    const stepSquared =
      halveTowards(x, rotation, 0, c0 * half, c1 * half, c2 * half) +
      halveTowards(x, rotation, 3, c3 * half, c4 * half, c5 * half) +
      halveTowards(x, rotation, 6, c6 * half, c7 * half, c8 * half);
    if (stepSquared < SETTLED_STEP_SQUARED) return;
  }
  rotation.set(nearestRotationBySvd(Matrix.from1DArray(3, 3, matrix)).to1DArray());
}

/** Sets a row of `to` to half that of `from` plus (a, b, c), and returns the square of how far it moved. */
function halveTowards(from: Float64Array, to: Float64Array, at: number, a: number, b: number, c: number): number {
  const first = 0.5 * from[at];
  const second = 0.5 * from[at + 1];
  const third = 0.5 * from[at + 2];
  to[at] = first + a;
  to[at + 1] = second + b;
  to[at + 2] = third + c;
  return (a - first) * (a - first) + (b - second) * (b - second) + (c - third) * (c - third);
}

/** `U diag(1, 1, det(U Vᵀ)) Vᵀ`. */
export function nearestRotationBySvd(matrix: Matrix): Matrix {
  const { leftSingularVectors: u, rightSingularVectors: v } = new SingularValueDecomposition(matrix);
  return u.mmul(Matrix.diag([1, 1, determinant(u.mmul(v.transpose()))])).mmul(v.transpose());
}
