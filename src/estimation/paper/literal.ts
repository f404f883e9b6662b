/** Algorithm 1 line by line, on dense matrices. Tests hold the fast filter to it, and the benchmark times it. */
import { inverse, Matrix } from 'ml-matrix';
import { nearestRotationBySvd } from '../../math/rotation-matrix.ts';
import { norm, scaled, type Vector3 } from '../../math/vector.ts';

export interface LiteralMeasurement {
  readonly a: Vector3;
  readonly b: Vector3;
  readonly y: number;
  /** Its entry of `Q_k⁻¹`. */
  readonly variance: number;
}

export interface LiteralStep {
  /** `ω τ`. */
  readonly turnRad: Vector3;
  /** `M_k` is `turnVariance · N Nᵀ + floor · I`. */
  readonly turnVariance: number;
  readonly floor: number;
  readonly measurements: readonly LiteralMeasurement[];
}

export class LiteralFilter {
  x: Matrix;
  P: Matrix;
  private readonly reset: boolean;

  /** `attitude` is a rotation matrix, row by row, which is also the paper's `vec(Rᵀ)`. */
  constructor(attitude: ArrayLike<number>, initialVariance: number, reset = true) {
    this.x = Matrix.columnVector(Array.from(attitude));
    this.P = Matrix.eye(9, 9, initialVariance);
    this.reset = reset;
  }

  /** Returns the attitude, row by row. */
  step({ turnRad, turnVariance, floor, measurements }: LiteralStep): number[] {
    const A = Matrix.eye(3).kroneckerProduct(exponential(scaled(turnRad, -1)));
    this.x = A.mmul(this.x);
    const x = this.x.to1DArray();
    const N = new Matrix([0, 3, 6].flatMap((at) => skew([x[at], x[at + 1], x[at + 2]]).to2DArray()));
    const M = N.mmul(N.transpose())
      .mul(turnVariance)
      .add(Matrix.eye(9, 9, floor));
    this.P = A.mmul(this.P).mmul(A.transpose()).add(M);

    if (measurements.length > 0) {
      const C = new Matrix(
        measurements.map(({ a, b }) => Matrix.rowVector(b).kroneckerProduct(Matrix.rowVector(a)).to1DArray()),
      );
      const y = Matrix.columnVector(measurements.map((measurement) => measurement.y));
      const inverseQ = Matrix.diag(measurements.map((measurement) => measurement.variance));
      const K = this.P.mmul(C.transpose()).mmul(inverse(C.mmul(this.P).mmul(C.transpose()).add(inverseQ)));
      this.x = Matrix.add(this.x, K.mmul(y.sub(C.mmul(this.x))));
      this.P = Matrix.eye(9).sub(K.mmul(C)).mmul(this.P);
    }
    this.P = Matrix.add(this.P, this.P.transpose()).mul(0.5);

    const attitude = nearestRotationBySvd(Matrix.from1DArray(3, 3, this.x.to1DArray())).to1DArray();
    if (this.reset) this.x = Matrix.columnVector(attitude);
    return attitude;
  }
}

function skew([x, y, z]: Vector3): Matrix {
  return new Matrix([
    [0, -z, y],
    [z, 0, -x],
    [-y, x, 0],
  ]);
}

/** Rodrigues' formula. */
function exponential(turnRad: Vector3): Matrix {
  const angle = norm(turnRad);
  if (angle < 1e-100) return Matrix.eye(3);
  const axis = skew(scaled(turnRad, 1 / angle));
  return Matrix.eye(3)
    .add(Matrix.mul(axis, Math.sin(angle)))
    .add(axis.mmul(axis).mul(1 - Math.cos(angle)));
}
