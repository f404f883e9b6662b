/** The Kalman filter's algebra on the error state. It knows nothing of what the states mean. */
import * as layout from './model/states.ts';
import { SparseRow } from './sparse-row.ts';
import { addGroup, addProducts, GROUP, timesSparse } from './symmetric.ts';

// Constants of this module are folded into the loops; imported ones are looked up at each use.
const N = layout.STATE_COUNT;
const C = layout.COUPLED_STATES;

/**
 * `x ← F x + noise`, where `F` is diagonal past its first rows, and so is `Q`. Those rows are `A + B T`, since most
 * states reach them only through the three rows of `T`.
 */
export class Transition {
  /** `A`. */
  readonly rows = Array.from({ length: C }, () => new SparseRow());
  /** `B`, column by column. */
  readonly turnEffects = new Float64Array(3 * C);
  /** `T`. */
  readonly turns = Array.from({ length: 3 }, () => new SparseRow());
  /** The diagonal of `F` past those rows. */
  readonly decay = new Float64Array(N).fill(1);
  /** The top left of `Q`, row by row. */
  readonly coupledNoise = new Float64Array(C * C);
  /** The diagonal of `Q` past it. */
  readonly noise = new Float64Array(N);

  /** One of the first rows of `F`, multiplied out. */
  writeRow(r: number, row: SparseRow): SparseRow {
    row.clear();
    row.addRow(this.rows[r], 1);
    for (let j = 0; j < 3; j++) row.addRow(this.turns[j], this.turnEffects[C * j + r]);
    return row;
  }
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
/** `P` times each of the first rows of `F`, and times each row of `T`. */
const projected = new Float64Array(C * N);
const projectedTurns = new Float64Array(3 * N);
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
  predict({ rows, turnEffects: B, turns, decay, coupledNoise, noise }: Transition): void {
    const P = this.covariance;
    for (let j = 0; j < 3; j++) timesSparse(P, turns[j], projectedTurns, N * j);
    for (let r = 0; r < C; r++) {
      timesSparse(P, rows[r], projected, N * r);
      addGroup(projected, N * r, projectedTurns, 0, B[r], B[C + r], B[2 * C + r]);
    }
    for (let r = 0; r < C; r++) {
      const x = turns[0].dot(projected, N * r);
      const y = turns[1].dot(projected, N * r);
      const z = turns[2].dot(projected, N * r);
      for (let c = 0; c <= r; c++) {
        const turned = B[c] * x + B[C + c] * y + B[2 * C + c] * z;
        P[N * r + c] = P[N * c + r] = rows[c].dot(projected, N * r) + turned + coupledNoise[C * r + c];
      }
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
    for (let k = 0, pending = this.#pending; k < pending; k += GROUP) {
      const first = jacobian.dot(negatedGains, N * k);
      const second = k + 1 < pending ? jacobian.dot(negatedGains, N * (k + 1)) : 0;
      const third = k + 2 < pending ? jacobian.dot(negatedGains, N * (k + 2)) : 0;
      addGroup(crossCovariance, 0, crossCovariances, N * k, first, second, third);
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
