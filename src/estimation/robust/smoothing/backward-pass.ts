import { conjugate, multiply, type Quaternion } from '../../../math/quaternion.ts';
import { turnQuaternion } from '../core/alignment.ts';
import { STATE_COUNT, TURN } from '../core/states.ts';
import { carryBackward, TRANSITION_SIZE } from '../core/transition.ts';
import { sigmaDeg } from '../uncertainty.ts';
import { ALIGNMENT_AT, EPOCH, EPOCH_SIZE, FADE, TRANSITION, UNMODELLED_AT, UPDATE, type Tape } from './tape.ts';

const N = STATE_COUNT;
/** What the pass gives for each epoch: the smoothed alignment, then σ of tilt and of heading in degrees. */
export const SIGMAS_AT = 4;
export const RESULT_SIZE = 6;

/** How fast σ grows, an epoch, as a find is carried back on the gyro. */
const CARRIED_DRIFT_DEG = 0.01;

/** The filter found out what its attitude had been all along: the turn to that, and the epoch that knew it first. */
interface Find {
  readonly turn: Quaternion;
  readonly at: number;
}

/**
 * The modified Bryson-Frazier smoother, which inverts nothing. It carries back what later measurements say of the
 * state: the smoothed state is `x + P λ`, and its covariance `P − P Λ P`.
 */
export class BackwardPass {
  readonly #lambda = new Float64Array(N);
  readonly #Lambda = new Float64Array(N * N);
  readonly #product = new Float64Array(N);
  readonly #transition = new Float64Array(TRANSITION_SIZE);
  readonly #alignment = new Float64Array(4);

  readonly #sigmaScale: number;
  /** Whether the last break that was passed is a find; and that find, once its turn is known. */
  #isBeforeFind = false;
  #find: Find | null = null;

  constructor(sigmaScale: number) {
    this.#sigmaScale = sigmaScale;
  }

  /** Smooths every epoch on the tape into `results`. */
  run({ values, length, epochEnds }: Tape, results: Float64Array): void {
    this.#forget();
    let epoch = epochEnds.length;
    for (let end = length; end > 0;) {
      const kind = values[--end];
      if (kind === UPDATE) end = this.#undoUpdate(values, end);
      else if (kind === FADE) this.#undoFade(values[(end -= 2)], values[end + 1]);
      else if (kind === TRANSITION) this.#undoTransition(values, (end -= TRANSITION_SIZE));
      else if (kind === EPOCH) this.#smooth(values, (end -= EPOCH_SIZE), results, --epoch * RESULT_SIZE);
      else {
        this.#forget();
        this.#isBeforeFind = values[--end] === 1;
      }
    }
  }

  #forget(): void {
    this.#lambda.fill(0);
    this.#Lambda.fill(0);
    this.#find = null;
    this.#isBeforeFind = false;
  }

  #undoUpdate(tape: Float64Array, end: number): number {
    const lambda = this.#lambda;
    const Lambda = this.#Lambda;
    const product = this.#product;
    const precision = tape[end - 3];
    const weight = tape[end - 2];
    const count = tape[end - 1] | 0;
    const rowAt = end - 3 - 2 * count;
    const gainAt = rowAt - N;
    let pull = 0;
    let spread = 0;
    for (let i = 0; i < N; i += 4) {
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      for (let j = 0, at = i * N; j < N; j++, at++) {
        const gain = tape[gainAt + j];
        a += Lambda[at] * gain;
        b += Lambda[at + N] * gain;
        c += Lambda[at + 2 * N] * gain;
        d += Lambda[at + 3 * N] * gain;
      }
      product[i] = a * precision;
      product[i + 1] = b * precision;
      product[i + 2] = c * precision;
      product[i + 3] = d * precision;
    }
    for (let i = 0; i < N; i++) {
      pull += tape[gainAt + i] * lambda[i];
      spread += tape[gainAt + i] * product[i];
    }
    // Λ ← Λ − h pᵀ − p hᵀ, with the term in h hᵀ folded into p.
    for (let at = rowAt; at < end - 3; at += 2) product[tape[at] | 0] -= 0.5 * precision * (1 + spread) * tape[at + 1];
    for (let at = rowAt; at < end - 3; at += 2) {
      const state = tape[at] | 0;
      const slope = tape[at + 1];
      lambda[state] += slope * (weight - precision * pull);
      for (let j = 0; j < N; j++) Lambda[j * N + state] = Lambda[state * N + j] -= slope * product[j];
      Lambda[state * (N + 1)] -= slope * product[state];
    }
    return gainAt;
  }

  #undoFade(state: number, share: number): void {
    const Lambda = this.#Lambda;
    this.#lambda[state] *= share;
    for (let j = 0; j < N; j++) Lambda[j * N + state] = Lambda[state * N + j] *= share;
    Lambda[state * (N + 1)] *= share;
  }

  #undoTransition(tape: Float64Array, at: number): void {
    const transition = this.#transition;
    const Lambda = this.#Lambda;
    for (let i = 0; i < TRANSITION_SIZE; i++) transition[i] = tape[at + i];
    carryBackward(transition, this.#lambda, 1);
    carryBackward(transition, Lambda, N);
    for (let i = 1; i < N; i++) {
      for (let j = 0; j < i; j++) {
        const lower = Lambda[i * N + j];
        Lambda[i * N + j] = Lambda[j * N + i];
        Lambda[j * N + i] = lower;
      }
    }
    carryBackward(transition, Lambda, N);
  }

  #smooth(tape: Float64Array, at: number, results: Float64Array, to: number): void {
    const lambda = this.#lambda;
    const Lambda = this.#Lambda;
    const q = this.#alignment;
    let north = 0;
    let east = 0;
    let down = 0;
    let tilt = tape[at + TURN] + tape[at + N + TURN + 1];
    let heading = tape[at + 2 * N + TURN + 2];
    for (let i = 0; i < N; i++) {
      const pn = tape[at + i];
      const pe = tape[at + N + i];
      const pd = tape[at + 2 * N + i];
      const diagonal = 0.5 * Lambda[i * (N + 1)];
      let n = diagonal * pn;
      let e = diagonal * pe;
      let d = diagonal * pd;
      for (let j = 0; j < i; j++) {
        const entry = Lambda[i * N + j];
        n += entry * tape[at + j];
        e += entry * tape[at + N + j];
        d += entry * tape[at + 2 * N + j];
      }
      north += pn * lambda[i];
      east += pe * lambda[i];
      down += pd * lambda[i];
      tilt -= 2 * (pn * n + pe * e);
      heading -= 2 * pd * d;
    }
    for (let i = 0; i < 4; i++) q[i] = tape[at + ALIGNMENT_AT + i];
    turnQuaternion(q, north, east, down);
    for (let i = 0; i < 4; i++) results[to + i] = q[i];
    results[to + SIGMAS_AT] = sigmaDeg(tilt, tape[at + UNMODELLED_AT], this.#sigmaScale);
    results[to + SIGMAS_AT + 1] = sigmaDeg(heading, tape[at + UNMODELLED_AT + 1], this.#sigmaScale);
    if (this.#isBeforeFind) this.#carryFind(results, to);
  }

  /** The epochs before a find get the turn that it made, and are as sure as it was but for the gyro's drift. */
  #carryFind(results: Float64Array, to: number): void {
    const alignmentAt = (at: number): Quaternion => [results[at], results[at + 1], results[at + 2], results[at + 3]];
    const later = to + RESULT_SIZE;
    this.#find ??= { turn: multiply(alignmentAt(later), conjugate(alignmentAt(to))), at: later };
    const { turn, at } = this.#find;
    const driftDeg = (CARRIED_DRIFT_DEG * (at - to)) / RESULT_SIZE;
    results.set(multiply(turn, alignmentAt(to)), to);
    for (let i = SIGMAS_AT; i < RESULT_SIZE; i++)
      results[to + i] = Math.min(results[to + i], results[at + i] + driftDeg);
  }
}
