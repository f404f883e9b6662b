/** What the backward pass needs of each epoch. A fork shares the records that came before it. */
import type { Filter, Observer } from '../filter.ts';
import type { Measurement, Transition } from '../kalman.ts';
import { COUPLED_STATES as C, STATE_COUNT as N } from '../model/states.ts';
import { SparseRow } from '../sparse-row.ts';
import { unmodelledHeading, unmodelledTilt } from '../uncertainty.ts';

/** Numbers in a page, and the room that is kept for one epoch. */
const PAGE_SIZE = 1 << 15;
const EPOCH_ROOM = 1 << 12;
/** Three rows of `P`, the state vector and the attitude. */
export const SNAPSHOT_SIZE = 4 * N + 4;

/**
 * An epoch's numbers end at `end` in `page`, and are read backwards. In the order written: the coupled rows of `F` and
 * its diagonal; for each update `H`, `P Hᵀ`, `ν` and `S`; then the attitude's rows of `P`, the state vector and the
 * attitude. A sparse row is its pairs of state and value, then their count.
 */
export interface EpochRecord {
  previous: EpochRecord | null;
  readonly page: Float64Array;
  readonly end: number;
  readonly updates: number;
  /** The filter started again here, so that nothing is carried back past it. */
  readonly isRestart: boolean;
  readonly firstSample: number;
  readonly middle: number;
  readonly lastSample: number;
  readonly lostAxes: number;
  /** What the stated σ adds to the variances, rad². */
  readonly unmodelledTilt: number;
  readonly unmodelledHeading: number;
}

/** Records are appended to large arrays, since one array an epoch costs more than the filter's step. */
class Pages {
  page = new Float64Array(0);
  at = 0;

  write(values: Float64Array): void {
    const { page, at } = this;
    for (let i = 0; i < values.length; i++) page[at + i] = values[i];
    this.at += values.length;
  }

  writeRow({ states, values, count }: SparseRow): void {
    const { page } = this;
    let { at } = this;
    for (let k = 0; k < count; k++) {
      page[at++] = states[k];
      page[at++] = values[k];
    }
    page[at++] = count;
    this.at = at;
  }
}

const row = new SparseRow();

export class Tape implements Observer {
  last: EpochRecord | null;
  readonly #pages: Pages;
  #updates = 0;
  #isRestart = false;

  constructor(last: EpochRecord | null = null, pages = new Pages()) {
    this.last = last;
    this.#pages = pages;
  }

  fork(): Tape {
    const fork = new Tape(this.last, this.#pages);
    fork.#isRestart = this.#isRestart;
    return fork;
  }

  restarted(): void {
    this.#isRestart = true;
  }

  /** Lets go of the epochs that end before this sample. */
  dropBefore(sample: number): void {
    let record = this.last;
    while (record?.previous && record.previous.lastSample >= sample) record = record.previous;
    if (record) record.previous = null;
  }

  predicted(transition: Transition): void {
    const pages = this.#pages;
    if (pages.at + EPOCH_ROOM > pages.page.length) [pages.page, pages.at] = [new Float64Array(PAGE_SIZE), 0];
    this.#updates = 0;
    for (let r = 0; r < C; r++) pages.writeRow(transition.writeRow(r, row));
    pages.write(transition.decay);
  }

  updated(
    _: number,
    { jacobian }: Measurement,
    crossCovariance: Float64Array,
    innovation: number,
    variance: number,
  ): void {
    const pages = this.#pages;
    pages.writeRow(jacobian);
    pages.write(crossCovariance);
    pages.page[pages.at++] = innovation;
    pages.page[pages.at++] = variance;
    this.#updates++;
  }

  completed(filter: Filter): void {
    const { state, kalman, epoch } = filter;
    const pages = this.#pages;
    const { page, at } = pages;
    for (let i = 0; i < 3; i++) for (let j = 0; j < N; j++) page[at + N * i + j] = kalman.at(i, j);
    pages.at += 3 * N;
    pages.write(state.vector);
    pages.write(state.attitude);
    this.last = {
      previous: this.last,
      page,
      end: pages.at,
      updates: this.#updates,
      isRestart: this.#isRestart,
      firstSample: epoch.gyro.first,
      middle: epoch.middle,
      lastSample: epoch.gyro.end - 1,
      lostAxes: epoch.lostAxes,
      unmodelledTilt: unmodelledTilt(filter),
      unmodelledHeading: unmodelledHeading(filter),
    };
    this.#isRestart = false;
  }
}
