/** Rotations as nine numbers, row by row. Results go into the caller's array, so hot loops allocate nothing. */
import { determinant, Matrix, SingularValueDecomposition } from 'ml-matrix';

const SETTLED = 1e-10;
const MOST_NEWTON_STEPS = 12;
const LEAST_DETERMINANT = 0.01;

export function matrixFromQuaternion(
  quaternion: ArrayLike<number>,
  matrix: Float64Array = new Float64Array(9),
): Float64Array {
  // Hot loops stay fast only while the lines below see one kind of array.
  const q = quaternion instanceof Float64Array ? quaternion : Float64Array.from(quaternion);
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

/**
 * The rotation nearest to `matrix`, by Newton's polar iteration `X ← (X + X⁻ᵀ)/2`, or the SVD where that fails. The two
 * arrays may be one.
 */
// prettier-ignore
export function nearestRotation(matrix: Float64Array, rotation: Float64Array): void {
  let x0 = matrix[0], x1 = matrix[1], x2 = matrix[2];
  let x3 = matrix[3], x4 = matrix[4], x5 = matrix[5];
  let x6 = matrix[6], x7 = matrix[7], x8 = matrix[8];
  for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
    const c0 = x4 * x8 - x5 * x7, c1 = x5 * x6 - x3 * x8, c2 = x3 * x7 - x4 * x6;
    const c3 = x2 * x7 - x1 * x8, c4 = x0 * x8 - x2 * x6, c5 = x1 * x6 - x0 * x7;
    const c6 = x1 * x5 - x2 * x4, c7 = x2 * x3 - x0 * x5, c8 = x0 * x4 - x1 * x3;
    const volume = x0 * c0 + x1 * c1 + x2 * c2;
    if (!(volume > LEAST_DETERMINANT)) break;
    const half = 0.5 / volume;
    x0 = 0.5 * x0 + half * c0; x1 = 0.5 * x1 + half * c1; x2 = 0.5 * x2 + half * c2;
    x3 = 0.5 * x3 + half * c3; x4 = 0.5 * x4 + half * c4; x5 = 0.5 * x5 + half * c5;
    x6 = 0.5 * x6 + half * c6; x7 = 0.5 * x7 + half * c7; x8 = 0.5 * x8 + half * c8;
    // After a step no singular value is below 1, so the sum of their squares tells how far they all are from it.
    const squares = (x0 * x0 + x1 * x1 + x2 * x2) + (x3 * x3 + x4 * x4 + x5 * x5) + (x6 * x6 + x7 * x7 + x8 * x8);
    if (squares - 3 > SETTLED) continue;
    rotation[0] = x0; rotation[1] = x1; rotation[2] = x2;
    rotation[3] = x3; rotation[4] = x4; rotation[5] = x5;
    rotation[6] = x6; rotation[7] = x7; rotation[8] = x8;
    return;
  }
  rotation.set(nearestRotationBySvd(Matrix.from1DArray(3, 3, matrix)).to1DArray());
}

/** `U diag(1, 1, det(U Vᵀ)) Vᵀ`. */
export function nearestRotationBySvd(matrix: Matrix): Matrix {
  const { leftSingularVectors: u, rightSingularVectors: v } = new SingularValueDecomposition(matrix);
  return u.mmul(Matrix.diag([1, 1, determinant(u.mmul(v.transpose()))])).mmul(v.transpose());
}

/** `q ← exp(turn) q`, kept of unit length. */
export function turnQuaternion(q: Float64Array, north: number, east: number, down: number): void {
  const angleSquared = north * north + east * east + down * down;
  const halfAngle = 0.5 * Math.sqrt(angleSquared);
  const isSmall = angleSquared < 1e-4;
  const c = isSmall ? 1 - angleSquared / 8 : Math.cos(halfAngle);
  const s = isSmall ? 0.5 - angleSquared / 48 : (0.5 * Math.sin(halfAngle)) / halfAngle;
  const w = q[0];
  const x = q[1];
  const y = q[2];
  const z = q[3];
  const scale = 1 / Math.sqrt(w * w + x * x + y * y + z * z);
  q[0] = scale * (c * w - s * (north * x + east * y + down * z));
  q[1] = scale * (c * x + s * (north * w + east * z - down * y));
  q[2] = scale * (c * y + s * (east * w + down * x - north * z));
  q[3] = scale * (c * z + s * (down * w + north * y - east * x));
}
