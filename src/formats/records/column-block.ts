import { type Column, COLUMN_ARRAYS } from '../log.ts';
import { type Cell, decodeNumber, decodeText, widthOf } from './layout.ts';
import type { Window } from './window.ts';

/** So many records stay in the first-level cache while each of their columns is copied. */
const BATCH_ROWS = 128;

/** Room for `capacity` rows of a topic, column after column in one buffer. */
export class ColumnBlock {
  readonly capacity: number;
  rows = 0;
  private readonly cells: readonly Cell[];
  /** Of each column, in bytes. */
  private readonly starts: number[] = [];
  private readonly texts: string[][];
  private readonly bytes: Uint8Array<ArrayBuffer>;
  private readonly shorts: Uint16Array;
  private readonly words: Int32Array;
  private readonly floats: Float32Array;

  /** `capacity` is a multiple of 8, which aligns every column. It takes over the rows of `smaller`. */
  constructor(cells: readonly Cell[], capacity: number, smaller?: ColumnBlock) {
    this.cells = cells;
    this.capacity = capacity;
    let size = 0;
    for (const cell of cells) {
      this.starts.push(size);
      size += capacity * storedWidth(cell);
    }
    const buffer = new ArrayBuffer(size);
    this.bytes = new Uint8Array(buffer);
    this.shorts = new Uint16Array(buffer);
    this.words = new Int32Array(buffer);
    this.floats = new Float32Array(buffer);
    this.texts = smaller?.texts ?? [];
    if (!smaller) return;
    this.rows = smaller.rows;
    smaller.starts.forEach((start, i) => {
      this.bytes.set(smaller.bytes.subarray(start, smaller.starts[i + 1]), this.starts[i]);
    });
  }

  /** Adds the records that begin at `places[from]` to `places[to - 1]`. */
  append(window: Window, places: Int32Array, from: number, to: number): void {
    for (let first = from; first < to; first += BATCH_ROWS) {
      const last = Math.min(to, first + BATCH_ROWS);
      for (let i = 0; i < this.cells.length; i++) this.appendColumn(i, window, places, first, last);
      this.rows += last - first;
    }
  }

  columns(): Column[] {
    return this.cells.map(({ field }, i) =>
      field.type === 'text'
        ? this.texts[i].slice(0, this.rows)
        : new COLUMN_ARRAYS[field.type](this.bytes.buffer, this.starts[i], this.rows),
    );
  }

  /** Numbers are moved as bits, by width alone, so that each loop only ever sees one kind of array. */
  private appendColumn(column: number, window: Window, places: Int32Array, from: number, to: number): void {
    const { encoding, offset, bytes: width } = this.cells[column];
    const { view } = window;
    const start = this.starts[column];
    if (encoding === 'text') {
      const texts = (this.texts[column] ??= []);
      for (let i = from, row = this.rows; i < to; i++) {
        texts[row++] = decodeText(window.bytes, places[i] + offset, places[i] + offset + width);
      }
    } else if (width === 4) {
      const { words } = this;
      for (let i = from, at = (start >> 2) + this.rows; i < to; i++)
        words[at++] = view.getInt32(places[i] + offset, true);
    } else if (width === 1) {
      const { bytes } = this;
      for (let i = from, at = start + this.rows; i < to; i++) bytes[at++] = view.getUint8(places[i] + offset);
    } else if (width === 8) {
      const { words } = this;
      for (let i = from, at = (start >> 2) + 2 * this.rows; i < to; i++) {
        words[at++] = view.getInt32(places[i] + offset, true);
        words[at++] = view.getInt32(places[i] + offset + 4, true);
      }
    } else if (encoding === 'float16') {
      const { floats } = this;
      for (let i = from, at = (start >> 2) + this.rows; i < to; i++)
        floats[at++] = decodeNumber(view, places[i] + offset, encoding);
    } else {
      const { shorts } = this;
      for (let i = from, at = (start >> 1) + this.rows; i < to; i++)
        shorts[at++] = view.getUint16(places[i] + offset, true);
    }
  }
}

function storedWidth({ field }: Cell): number {
  return field.type === 'text' ? 0 : widthOf(field.type);
}
