/** The Kalman filter's algebra on the error state. It knows nothing of what the states mean. */
import * as layout from './model/states.ts';
import { SparseRow } from './sparse-row.ts';

// Constants of this module are folded into the loops; imported ones are looked up at each use.
const N = layout.STATE_COUNT;
const C = layout.COUPLED_STATES;

/** `x ← F x + noise`, where `F` is diagonal past its first rows, and so is `Q`. */
export class Transition {
  readonly rows = Array.from({ length: C }, () => new SparseRow());
  /** The diagonal of `F` past those rows. */
  readonly decay = new Float64Array(N).fill(1);
  /** The top left of `Q`, row by row. */
  readonly coupledNoise = new Float64Array(C * C);
  /** The diagonal of `Q` past it. */
  readonly noise = new Float64Array(N);
}

/** One scalar measurement, linearised about the estimate. */
export class Measurement {
  /** The reading less its prediction. */
  innovation = 0;
  /** `H`. */
  readonly jacobian = new SparseRow();
  /** `R`. */
  variance = 0;
  /** It is left out when its innovation is larger than this, beyond what is expected. */
  gate = Infinity;
  /** The state that an outlier is put down to, which has a coefficient of 1 in `H`; or −1 for the measurement's noise. */
  outlierState = -1;
}

const projected = new Float64Array(C * N);

export class Kalman {
  /** The correction so far, which has not yet been moved into the estimate. */
  readonly error = new Float64Array(N);
  /** `P`, row by row. Only the diagonal and what is below it are kept. */
  readonly covariance = new Float64Array(N * N);
  /** `P Hᵀ` of the last row that was projected. */
  readonly crossCovariance = new Float64Array(N);

  copyFrom(other: Kalman): void {
    this.error.set(other.error);
    this.covariance.set(other.covariance);
  }

  at(i: number, j: number): number {
    return this.covariance[i > j ? N * i + j : N * j + i];
  }

  /** `P ← P + variance × u uᵀ`, for a direction `u` among the states from `first` on. */
  inflate(first: number, direction: ArrayLike<number>, variance: number): void {
    for (let i = 0; i < direction.length; i++) {
      for (let j = 0; j <= i; j++)
        this.covariance[N * (first + i) + first + j] += variance * direction[i] * direction[j];
    }
  }

  inflateStates(first: number, count: number, variance: number): void {
    for (let state = first; state < first + count; state++) this.covariance[(N + 1) * state] += variance;
  }

  /** Inflates a state that has a coefficient of 1 in the row last projected. */
  inflateProjected(state: number, variance: number): void {
    this.covariance[(N + 1) * state] += variance;
    this.crossCovariance[state] += variance;
  }

  /** `P` becomes zero, but for this 3×3 block of the first states. */
  reset(block: ArrayLike<number>): void {
    this.covariance.fill(0);
    for (let i = 0; i < 3; i++) for (let j = 0; j <= i; j++) this.covariance[N * i + j] = block[3 * i + j];
  }

  /** `P ← F P Fᵀ + Q`. */
  predict({ rows, decay, coupledNoise, noise }: Transition): void {
    const P = this.covariance;
    for (let r = 0; r < C; r++) multiplySymmetric(P, rows[r], projected, N * r);
    for (let r = 0; r < C; r++) {
      for (let c = 0; c <= r; c++) P[N * r + c] = rows[c].dot(projected, N * r) + coupledNoise[C * r + c];
    }
    for (let i = C; i < N; i++) {
      const factor = decay[i];
      for (let r = 0; r < C; r++) P[N * i + r] = factor * projected[N * r + i];
      if (factor !== 1) {
        for (let j = C; j <= i; j++) P[N * i + j] *= factor;
        for (let j = i; j < N; j++) P[N * j + i] *= factor;
      }
    }
    for (let i = C; i < N; i++) P[(N + 1) * i] += noise[i];
  }

  /** Returns `H P Hᵀ`, and keeps `P Hᵀ` for `update`. */
  project(jacobian: SparseRow): number {
    multiplySymmetric(this.covariance, jacobian, this.crossCovariance, 0);
    return Math.max(jacobian.dot(this.crossCovariance), 0);
  }

  /** With `K = P Hᵀ / S` for the row last projected: `x ← x + K ν` and `P ← P − K S Kᵀ`. */
  update(innovation: number, innovationVariance: number): void {
    const { covariance: P, crossCovariance, error } = this;
    for (let i = 0; i < N; i++) {
      const gain = crossCovariance[i] / innovationVariance;
      if (gain === 0) continue;
      error[i] += gain * innovation;
      for (let j = 0, at = N * i; j <= i; j++, at++) P[at] -= gain * crossCovariance[j];
    }
  }
}

/** `product ← P rowᵀ`, for a symmetric `P` of which the lower half is kept. */
function multiplySymmetric(
  P: Float64Array,
  { states, values, count }: SparseRow,
  product: Float64Array,
  to: number,
): void {
  for (let i = 0; i < N; i++) product[to + i] = 0;
  for (let k = 0; k < count; k++) {
    const j = states[k];
    const value = values[k];
    for (let i = 0; i < j; i++) product[to + i] += value * P[N * j + i];
    for (let i = j; i < N; i++) product[to + i] += value * P[N * i + j];
  }
}
