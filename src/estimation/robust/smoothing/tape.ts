import type { Recorder, Row } from '../core/kalman.ts';
import { STATE_COUNT, TURN } from '../core/states.ts';
import { TRANSITION_SIZE } from '../core/transition.ts';
import type { Filter } from '../filter.ts';
import { unmodelledHeading, unmodelledTilt } from '../uncertainty.ts';

const N = STATE_COUNT;
/** The kinds of record. Each ends with its kind, so that the tape can be read backwards. */
export const UPDATE = 0;
export const FADE = 1;
export const TRANSITION = 2;
export const EPOCH = 3;
export const BREAK = 4;

/** An epoch's record: the attitude's three rows of the covariance, then these. */
export const ALIGNMENT_AT = 3 * N;
export const UNMODELLED_AT = ALIGNMENT_AT + 4;
export const EPOCH_SIZE = UNMODELLED_AT + 2;

/** All that the filter did to its covariance, in order, for the backward pass to undo. */
export class Tape implements Recorder {
  values = new Float64Array(1 << 16);
  length = 0;
  /** Where each epoch's record ends, and the last sample of that epoch. */
  readonly epochEnds: number[] = [];
  readonly epochSamples: number[] = [];

  recordUpdate(row: Row, gains: Float64Array, gainAt: number, precision: number, weight: number): void {
    const { states, slopes, length: count } = row;
    let at = this.#reserve(N + 2 * count + 3, UPDATE);
    const { values } = this;
    for (let j = 0; j < N; j++) values[at++] = gains[gainAt + j];
    for (let k = 0; k < count; k++) {
      values[at++] = states[k];
      values[at++] = slopes[k];
    }
    values[at++] = precision;
    values[at++] = weight;
    values[at] = count;
  }

  recordFade(state: number, share: number): void {
    const at = this.#reserve(2, FADE);
    this.values[at] = state;
    this.values[at + 1] = share;
  }

  recordTransition(transition: Float64Array): void {
    const at = this.#reserve(TRANSITION_SIZE, TRANSITION);
    this.values.set(transition, at);
  }

  recordEpoch(filter: Filter): void {
    const { kalman, alignment, trail } = filter.core;
    const at = this.#reserve(EPOCH_SIZE, EPOCH);
    const { values } = this;
    for (let j = 0; j < 3 * N; j++) values[at + j] = kalman.covariance[TURN * N + j];
    values.set(alignment.quaternion, at + ALIGNMENT_AT);
    values[at + UNMODELLED_AT] = unmodelledTilt(filter);
    values[at + UNMODELLED_AT + 1] = unmodelledHeading(filter);
    this.epochEnds.push(this.length);
    this.epochSamples.push(trail.next - 1);
  }

  /** The filter started afresh. `isFind` if it found what the attitude had been all along, rather than lost it. */
  recordBreak(filter: Filter, isFind: boolean): void {
    const at = this.#reserve(1, BREAK);
    this.values[at] = Number(isFind);
    this.recordEpoch(filter);
  }

  /** Drops the first `count` epochs. */
  drop(count: number): void {
    const from = this.epochEnds[count - 1];
    this.values.copyWithin(0, from, this.length);
    this.length -= from;
    this.epochEnds.splice(0, count);
    this.epochSamples.splice(0, count);
    for (let i = 0; i < this.epochEnds.length; i++) this.epochEnds[i] -= from;
  }

  #reserve(size: number, kind: number): number {
    const at = this.length;
    this.length += size + 1;
    if (this.length > this.values.length) {
      const grown = new Float64Array(2 * this.values.length);
      grown.set(this.values);
      this.values = grown;
    }
    this.values[at + size] = kind;
    return at;
  }
}
