/** Algorithm 1 line by line, on dense matrices. Tests hold the fast filter to it, and the benchmark times it. */
import { inverse, Matrix } from 'ml-matrix';
import { nearestRotationBySvd } from '../../math/rotation-matrix.ts';
import { indexAtOrAfter } from '../../math/series.ts';
import { norm, scaled, type Vector3 } from '../../math/vector.ts';
import type { EstimatorInput } from '../estimator.ts';
import { scaleAt } from '../measurements/noise.ts';
import { vectorAt } from '../measurements/tracks.ts';
import { noiseDensity } from './flight-noise.ts';
import { resolveTuning } from './tuning.ts';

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

/**
 * The steps that `paper` takes through the first segment of `input`, with the reset's cure and lost gyro axes left
 * out, since Algorithm 1 has neither.
 */
export function* literalSteps(input: EstimatorInput): Generator<LiteralStep> {
  const { noise, gyroPower, scalarPower, processFloor } = resolveTuning(input);
  const { timeS, axes } = input.sensors.gyro;
  for (let k = 1; k < input.segments[0].endSample; k++) {
    const tau = timeS[k] - timeS[k - 1];
    const measurements: LiteralMeasurement[] = [];
    for (const scalar of input.scalars) {
      for (let i = indexAtOrAfter(scalar.timeS, timeS[k - 1]); scalar.timeS[i] <= timeS[k]; i++) {
        if (scalar.timeS[i] === timeS[k - 1] || Number.isNaN(scalar.y[i])) continue;
        const intervalS = scalar.timeS[i || 1] - scalar.timeS[(i || 1) - 1];
        const variance = noiseDensity(noise, scalar.kind, scaleAt(scalar, i)) ** 2 * intervalS ** scalarPower;
        measurements.push({ a: vectorAt(scalar.a, i), b: vectorAt(scalar.b, i), y: scalar.y[i], variance });
      }
    }
    yield {
      turnRad: scaled([axes[0][k], axes[1][k], axes[2][k]], tau),
      turnVariance: noise.gyro ** 2 * tau ** gyroPower,
      floor: processFloor * tau,
      measurements,
    };
  }
}
