/** Between the tuples of src/math and ml-matrix, for the 3×3 algebra outside the fit's loops. */
import { Matrix } from 'ml-matrix';
import type { Quaternion } from '../../math/quaternion.ts';
import { matrixFromQuaternion } from '../../math/rotation-matrix.ts';
import type { Vector3 } from '../../math/vector.ts';

export function rotationMatrix(turn: Quaternion): Matrix {
  return Matrix.from1DArray(3, 3, matrixFromQuaternion(turn));
}

export function times(matrix: Matrix, vector: Vector3): Vector3 {
  const [x, y, z] = matrix.mmul(Matrix.columnVector([...vector])).to1DArray();
  return [x, y, z];
}

/** `R M Rᵀ`: the same map, in the axes that `R` turns to. */
export function inAxes(rotation: Matrix, matrix: Matrix): Matrix {
  return rotation.mmul(matrix).mmul(rotation.transpose());
}

/** From the diagonal, and xy, xz and yz: the order of both autopilots. */
export function symmetricOf([xx, yy, zz]: Vector3, [xy, xz, yz]: Vector3): Matrix {
  return new Matrix([
    [xx, xy, xz],
    [xy, yy, yz],
    [xz, yz, zz],
  ]);
}

/** A product of two symmetric matrices near the identity is symmetric but for a second-order turn, which is dropped. */
export function symmetricParts(matrix: Matrix): { diagonal: Vector3; offDiagonal: Vector3 } {
  const at = (i: number, j: number): number => (matrix.get(i, j) + matrix.get(j, i)) / 2;
  return { diagonal: [at(0, 0), at(1, 1), at(2, 2)], offDiagonal: [at(0, 1), at(0, 2), at(1, 2)] };
}
