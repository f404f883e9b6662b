/** The Kalman filter's algebra on the error state. It knows nothing of what the states mean. */
import * as layout from './model/states.ts';
import { SparseRow } from './sparse-row.ts';
import { addProducts, GROUP, timesSparse } from './symmetric.ts';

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

/** Three sensors of three axes. */
const MOST_PENDING = 3 * GROUP;
const projected = new Float64Array(C * N);
/** The updates that `P` has not yet had: `P Hᵀ` and `−K` of each. */
const crossCovariances = new Float64Array(MOST_PENDING * N);
const negatedGains = new Float64Array(MOST_PENDING * N);
const lastProjected = new Float64Array(N);

/** A step is `predict`, then `project` and `update` for each measurement, then `settle`. No other filter may step between. */
export class Kalman {
  /** The correction so far, which has not yet been moved into the estimate. */
  readonly error = new Float64Array(N);
  /** `P`, row by row. */
  readonly covariance = new Float64Array(N * N);
  /** `P Hᵀ` of the last row that was projected. */
  readonly crossCovariance = lastProjected;
  #pending = 0;

  copyFrom(other: Kalman): void {
    this.error.set(other.error);
    this.covariance.set(other.covariance);
  }

  at(i: number, j: number): number {
    return this.covariance[N * i + j];
  }

  /** `P ← P + variance × u uᵀ`, for a direction `u` among the states from `first` on. */
  inflate(first: number, direction: readonly number[], variance: number): void {
    direction.forEach((u, i) =>
      direction.forEach((v, j) => (this.covariance[N * (first + i) + first + j] += variance * u * v)),
    );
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
    for (let i = 0; i < 3; i++)
      for (let j = 0; j < 3; j++) this.covariance[N * i + j] = block[3 * Math.max(i, j) + Math.min(i, j)];
  }

  /** `P ← F P Fᵀ + Q`. */
  predict({ rows, decay, coupledNoise, noise }: Transition): void {
    const P = this.covariance;
    for (let r = 0; r < C; r++) timesSparse(P, rows[r], projected, N * r);
    for (let r = 0; r < C; r++) {
      for (let c = 0; c <= r; c++)
        P[N * r + c] = P[N * c + r] = rows[c].dot(projected, N * r) + coupledNoise[C * r + c];
    }
    for (let i = C; i < N; i++) {
      const factor = decay[i];
      for (let r = 0; r < C; r++) P[N * i + r] = P[N * r + i] = factor * projected[N * r + i];
      for (let j = C; factor !== 1 && j < N; j++) {
        P[N * i + j] *= factor;
        P[N * j + i] *= factor;
      }
      P[(N + 1) * i] += noise[i];
    }
  }

  /** Returns `H P Hᵀ`, and keeps `P Hᵀ` for `update`. */
  project(jacobian: SparseRow): number {
    const { crossCovariance } = this;
    timesSparse(this.covariance, jacobian, crossCovariance, 0);
    for (let at = 0; at < N * this.#pending; at += N) {
      const factor = jacobian.dot(negatedGains, at);
      for (let i = 0; i < N; i++) crossCovariance[i] += factor * crossCovariances[at + i];
    }
    return Math.max(jacobian.dot(crossCovariance), 0);
  }

  /** With `K = P Hᵀ / S` for the row last projected: `x ← x + K ν` and `P ← P − K (P Hᵀ)ᵀ`. */
  update(innovation: number, innovationVariance: number): void {
    const { crossCovariance, error } = this;
    const inverse = 1 / innovationVariance;
    for (let i = 0, at = N * this.#pending; i < N; i++, at++) {
      const gain = (crossCovariances[at] = crossCovariance[i]) * inverse;
      error[i] += gain * innovation;
      negatedGains[at] = -gain;
    }
    if (++this.#pending === MOST_PENDING) this.settle();
  }

  /** Brings `P` up to date. */
  settle(): void {
    if (this.#pending === 0) return;
    addProducts(this.covariance, N, negatedGains, crossCovariances, this.#pending);
    this.#pending = 0;
  }
}
