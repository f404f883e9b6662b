import { MOVING_STATES, STATE_COUNT, TURN } from './states.ts';
import { carryForward } from './transition.ts';

const N = STATE_COUNT;
const LONGEST_ROW = 12;
/** Updates wait to be taken out of the covariance together, which saves most of the passes over it. */
const BATCH = 4;

/** Told all that is done to the covariance but the adding of noise, which a backward pass does not need. */
export interface Recorder {
  recordTransition(transition: Float64Array): void;
  recordFade(state: number, share: number): void;
  /** `P h` is in `gains` from `at`. `precision` is one over the innovation's variance, and `weight` that times it. */
  recordUpdate(row: Row, gains: Float64Array, at: number, precision: number, weight: number): void;
}

/** A measurement's row `h`: the states on which it depends, and how steeply. */
export interface Row {
  readonly states: Int32Array;
  readonly slopes: Float64Array;
  length: number;
}

/** The state and its covariance, updated one scalar at a time. It knows nothing of sensors. */
export class Kalman {
  readonly state = new Float64Array(N);
  /** What the updates of this epoch have found, until `commit` adds it to the state. */
  readonly correction = new Float64Array(N);
  /** N×N. Between an update and `commit` it lags behind. */
  readonly covariance = new Float64Array(N * N);
  /** The variance that the state's uncertainty gives the row, once `project` has run. */
  rowVariance = 0;
  /** How far the pending correction has already moved the row's prediction. */
  rowShift = 0;

  readonly #row: Row = { states: new Int32Array(LONGEST_ROW), slopes: new Float64Array(LONGEST_ROW), length: 0 };
  /** `P h` of each waiting update, and the inverse of its innovation's variance. */
  readonly #gains = new Float64Array(BATCH * N);
  readonly #precisions = new Float64Array(BATCH);
  #waiting = 0;
  readonly #recorder: Recorder | null;

  constructor(recorder: Recorder | null) {
    this.#recorder = recorder;
  }

  get tiltVariance(): number {
    return this.variance(TURN) + this.variance(TURN + 1);
  }

  get headingVariance(): number {
    return this.variance(TURN + 2);
  }

  variance(state: number): number {
    return this.covariance[state * (N + 1)];
  }

  addVariance(state: number, variance: number): void {
    this.covariance[state * (N + 1)] += variance;
  }

  /** Adds noise along one direction of the three states from `first`. */
  addVarianceAlong(first: number, directions: Float64Array, at: number, variance: number): void {
    for (let i = 0; i < 3; i++) {
      const scaled = variance * directions[at + i];
      for (let j = 0; j < 3; j++) this.covariance[(first + i) * N + first + j] += scaled * directions[at + j];
    }
  }

  /** Multiplies a state by `share`, and its error with it. */
  fade(state: number, share: number): void {
    const P = this.covariance;
    if (this.#waiting > 0) this.#flush();
    this.state[state] *= share;
    this.correction[state] *= share;
    for (let i = 0; i < N; i++) P[i * N + state] = P[state * N + i] *= share;
    P[state * (N + 1)] *= share;
    this.#recorder?.recordFade(state, share);
  }

  /** Forgets all that was known of a state. */
  restart(state: number, value: number, variance: number): void {
    this.fade(state, 0);
    this.state[state] = value;
    this.addVariance(state, variance);
  }

  /** Follows a turn of the whole estimate about the vertical, which takes its tilt error along. */
  turnAboutVertical(angleRad: number): void {
    const P = this.covariance;
    const c = Math.cos(angleRad);
    const s = Math.sin(angleRad);
    const turnPair = (north: number, east: number): void => {
      [P[north], P[east]] = [c * P[north] - s * P[east], s * P[north] + c * P[east]];
    };
    for (let i = 0; i < N; i++) turnPair(i * N + TURN, i * N + TURN + 1);
    for (let i = 0; i < N; i++) turnPair(TURN * N + i, (TURN + 1) * N + i);
  }

  /** `P ← F P Fᵀ`. Only the first rows of `F` differ from the identity's. */
  predict(transition: Float64Array): void {
    const P = this.covariance;
    carryForward(transition, P, N);
    for (let i = 0; i < MOVING_STATES; i++) {
      for (let j = 0; j < i; j++) {
        const upper = P[j * N + i];
        P[j * N + i] = P[i * N + j];
        P[i * N + j] = upper;
      }
      for (let j = MOVING_STATES; j < N; j++) P[i * N + j] = P[j * N + i];
    }
    carryForward(transition, P, MOVING_STATES);
    for (let i = 1; i < MOVING_STATES; i++) for (let j = 0; j < i; j++) P[j * N + i] = P[i * N + j];
    this.#recorder?.recordTransition(transition);
  }

  /** A measurement's row `h` is `beginRow`, then its slopes, then `project`, and `update` unless it is rejected. */
  beginRow(): void {
    this.#row.length = 0;
  }

  slope(state: number, slope: number): void {
    const row = this.#row;
    row.states[row.length] = state;
    row.slopes[row.length++] = slope;
  }

  /** Slopes of three states in a row. */
  slopes(first: number, x: number, y: number, z: number): void {
    this.slope(first, x);
    this.slope(first + 1, y);
    this.slope(first + 2, z);
  }

  /** The slopes of `aᵀ Rᵀ b` with the turn: `R a × b`, where `R a` is in `a` from `at`. */
  turnSlopes(a: Float64Array, at: number, b: Float64Array): void {
    this.slope(TURN, a[at + 1] * b[2] - a[at + 2] * b[1]);
    this.slope(TURN + 1, a[at + 2] * b[0] - a[at] * b[2]);
    this.slope(TURN + 2, a[at] * b[1] - a[at + 1] * b[0]);
  }

  /** Finds `P h`, `rowVariance` and `rowShift`. */
  project(): void {
    const P = this.covariance;
    const gains = this.#gains;
    const { states, slopes, length } = this.#row;
    const at = this.#waiting * N;
    for (let j = 0; j < N; j++) gains[at + j] = 0;
    let k = 0;
    for (; k + 3 <= length; k += 3) {
      const a = states[k] * N;
      const b = states[k + 1] * N;
      const c = states[k + 2] * N;
      const ha = slopes[k];
      const hb = slopes[k + 1];
      const hc = slopes[k + 2];
      for (let j = 0; j < N; j++) gains[at + j] += ha * P[a + j] + hb * P[b + j] + hc * P[c + j];
    }
    for (; k < length; k++) {
      const from = states[k] * N;
      const slope = slopes[k];
      for (let j = 0; j < N; j++) gains[at + j] += slope * P[from + j];
    }
    for (let earlier = 0; earlier < at; earlier += N) {
      const overlap = this.#along(gains, earlier) * this.#precisions[earlier / N];
      for (let j = 0; j < N; j++) gains[at + j] -= overlap * gains[earlier + j];
    }
    this.rowVariance = Math.max(this.#along(gains, at), 0);
    this.rowShift = this.#along(this.correction, 0);
  }

  /** `residual` is the measurement less its prediction from `state`. One that is not a number is ignored. */
  update(residual: number, noiseVariance: number): void {
    const precision = 1 / (this.rowVariance + noiseVariance);
    const weight = (residual - this.rowShift) * precision;
    if (!Number.isFinite(weight)) return;
    const gains = this.#gains;
    const at = this.#waiting * N;
    for (let j = 0; j < N; j++) this.correction[j] += weight * gains[at + j];
    this.#recorder?.recordUpdate(this.#row, gains, at, precision, weight);
    this.#precisions[this.#waiting++] = precision;
    if (this.#waiting === BATCH) this.#flush();
  }

  /** Ends the epoch's updates. The caller then takes the turn out of `state`. */
  commit(): void {
    if (this.#waiting > 0) this.#flush();
    for (let j = 0; j < N; j++) {
      this.state[j] += this.correction[j];
      this.correction[j] = 0;
    }
  }

  #along(vector: Float64Array, at: number): number {
    const { states, slopes, length } = this.#row;
    let sum = 0;
    for (let k = 0; k < length; k++) sum += slopes[k] * vector[at + states[k]];
    return sum;
  }

  #flush(): void {
    const P = this.covariance;
    const u = this.#gains;
    const precisions = this.#precisions;
    for (let k = this.#waiting; k < BATCH; k++) {
      precisions[k] = 0;
      u.fill(0, k * N, (k + 1) * N);
    }
    for (let i = 0; i < N; i++) {
      const a = u[i] * precisions[0];
      const b = u[N + i] * precisions[1];
      const c = u[2 * N + i] * precisions[2];
      const d = u[3 * N + i] * precisions[3];
      for (let j = 0; j <= i; j++) {
        P[j * N + i] = P[i * N + j] -= a * u[j] + b * u[N + j] + c * u[2 * N + j] + d * u[3 * N + j];
      }
    }
    this.#waiting = 0;
  }
}
