import { type Column, COLUMN_ARRAYS } from '../log.ts';
import { type Cell, decodeNumber, decodeText, widthOf } from './layout.ts';
import { type Batch, copy16, copy32, copy64, copy8 } from './transpose.ts';
import type { Window } from './window.ts';

/** So many records stay in the first-level cache while each of their columns is copied. */
const BATCH_ROWS = 256;
/** Takes the overrun of a copy. As a multiple of 8, like the capacity, it keeps every column aligned. */
const SPARE_ROWS = 8;

/** Room for `capacity` rows of a topic, column after column in one buffer. */
export class ColumnBlock {
  readonly capacity: number;
  rows = 0;
  private readonly cells: readonly Cell[];
  /** Of each column, in bytes. */
  private readonly starts: number[] = [];
  private readonly texts: string[][];
  private readonly bytes: Uint8Array<ArrayBuffer>;
  private readonly shorts: Int16Array;
  private readonly words: Int32Array;
  private readonly longs: BigInt64Array;
  private readonly floats: Float32Array;

  /** It takes over the rows of `smaller`. */
  constructor(cells: readonly Cell[], capacity: number, smaller?: ColumnBlock) {
    this.cells = cells;
    this.capacity = capacity;
    let size = 0;
    for (const cell of cells) {
      this.starts.push(size);
      size += (capacity + SPARE_ROWS) * storedWidth(cell);
    }
    const buffer = new ArrayBuffer(size);
    this.bytes = new Uint8Array(buffer);
    this.shorts = new Int16Array(buffer);
    this.words = new Int32Array(buffer);
    this.longs = new BigInt64Array(buffer);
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
    const batch: Batch = { view: window.view, places, from, to };
    for (; batch.from < to; batch.from = batch.to) {
      batch.to = Math.min(to, batch.from + BATCH_ROWS);
      for (let i = 0; i < this.cells.length; i++) this.appendColumn(i, window, batch);
      this.rows += batch.to - batch.from;
    }
  }

  columns(): Column[] {
    return this.cells.map(({ field }, i) =>
      field.type === 'text'
        ? this.texts[i].slice(0, this.rows)
        : new COLUMN_ARRAYS[field.type](this.bytes.buffer, this.starts[i], this.rows),
    );
  }

  private appendColumn(column: number, window: Window, batch: Batch): void {
    const { encoding, offset, bytes: width } = this.cells[column];
    const start = this.starts[column];
    if (encoding === 'text' || encoding === 'float16') this.decodeColumn(column, window, batch);
    else if (width === 4) copy32(batch, offset, this.words, (start >> 2) + this.rows);
    else if (width === 1) copy8(batch, offset, this.bytes, start + this.rows);
    else if (width === 8) copy64(batch, offset, this.longs, (start >> 3) + this.rows);
    else copy16(batch, offset, this.shorts, (start >> 1) + this.rows);
  }

  private decodeColumn(column: number, { bytes, view }: Window, { places, from, to }: Batch): void {
    const { encoding, offset, bytes: width } = this.cells[column];
    for (let i = from, row = this.rows; i < to; i++, row++) {
      const at = places[i] + offset;
      if (encoding === 'text') (this.texts[column] ??= [])[row] = decodeText(bytes, at, at + width);
      else this.floats[(this.starts[column] >> 2) + row] = decodeNumber(view, at, encoding);
    }
  }
}

function storedWidth({ field }: Cell): number {
  return field.type === 'text' ? 0 : widthOf(field.type);
}
