/**
 * Copies one field of many records into its column. Numbers move as bits, so a loop for each width serves all types
 * and only ever sees one kind of array. The loops take four rows a turn, which halves their cost, and so run up to
 * `OVERRUN_ROWS` past the end of both `places` and the column. `| 0` spares the checks for overflow.
 */

export const OVERRUN_ROWS = 3;

/** Records in a window: those that begin at `places[from]` to `places[to - 1]`. */
export interface Batch {
  readonly view: DataView;
  readonly places: Int32Array;
  from: number;
  to: number;
}

export function copy8({ view, places, from, to }: Batch, offset: number, target: Uint8Array, first: number): void {
  for (let i = from, at = first; i < to; i = (i + 4) | 0, at = (at + 4) | 0) {
    target[at] = view.getUint8((places[i] + offset) | 0);
    target[(at + 1) | 0] = view.getUint8((places[(i + 1) | 0] + offset) | 0);
    target[(at + 2) | 0] = view.getUint8((places[(i + 2) | 0] + offset) | 0);
    target[(at + 3) | 0] = view.getUint8((places[(i + 3) | 0] + offset) | 0);
  }
}

export function copy16({ view, places, from, to }: Batch, offset: number, target: Int16Array, first: number): void {
  for (let i = from, at = first; i < to; i = (i + 4) | 0, at = (at + 4) | 0) {
    target[at] = view.getInt16((places[i] + offset) | 0, true);
    target[(at + 1) | 0] = view.getInt16((places[(i + 1) | 0] + offset) | 0, true);
    target[(at + 2) | 0] = view.getInt16((places[(i + 2) | 0] + offset) | 0, true);
    target[(at + 3) | 0] = view.getInt16((places[(i + 3) | 0] + offset) | 0, true);
  }
}

export function copy32({ view, places, from, to }: Batch, offset: number, target: Int32Array, first: number): void {
  for (let i = from, at = first; i < to; i = (i + 4) | 0, at = (at + 4) | 0) {
    target[at] = view.getInt32((places[i] + offset) | 0, true);
    target[(at + 1) | 0] = view.getInt32((places[(i + 1) | 0] + offset) | 0, true);
    target[(at + 2) | 0] = view.getInt32((places[(i + 2) | 0] + offset) | 0, true);
    target[(at + 3) | 0] = view.getInt32((places[(i + 3) | 0] + offset) | 0, true);
  }
}

/** V8 keeps these BigInts in registers. A double might not keep the bits of an integer. */
export function copy64({ view, places, from, to }: Batch, offset: number, target: BigInt64Array, first: number): void {
  for (let i = from, at = first; i < to; i = (i + 4) | 0, at = (at + 4) | 0) {
    target[at] = view.getBigInt64((places[i] + offset) | 0, true);
    target[(at + 1) | 0] = view.getBigInt64((places[(i + 1) | 0] + offset) | 0, true);
    target[(at + 2) | 0] = view.getBigInt64((places[(i + 2) | 0] + offset) | 0, true);
    target[(at + 3) | 0] = view.getBigInt64((places[(i + 3) | 0] + offset) | 0, true);
  }
}
