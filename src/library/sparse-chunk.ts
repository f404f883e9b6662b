/**
 * A CSV file of sensors at different rates is mostly empty cells. Such a column is stored as the values that are
 * there, then a bit a row that says which. Its length is odd, which tells it from a whole column.
 */
import type { SparseColumn } from '../formats/log.ts';

/** Null where too few cells are empty for it to pay. */
export function packSparse(column: Float64Array): Uint8Array | null {
  const sparse = withoutEmpty(column, column.length >> 1);
  if (!sparse) return null;
  const { rows, values } = sparse;
  const bytes = new Uint8Array(values.byteLength + bitmapBytes(column.length));
  new Float64Array(bytes.buffer, 0, values.length).set(values);
  for (let i = 0; i < rows.length; i++) bytes[8 * rows.length + (rows[i] >> 3)] |= 1 << (rows[i] & 7);
  return bytes;
}

/** Null if the bytes are not a sparse column of that many rows. */
export function unpackSparse(buffer: ArrayBuffer, rowCount: number): SparseColumn | null {
  const count = (buffer.byteLength - bitmapBytes(rowCount)) / 8;
  if (!Number.isInteger(count) || count < 0) return null;
  const [rows, present] = [new Uint32Array(count), new Uint8Array(buffer, 8 * count)];
  let next = 0;
  for (let at = 0; at < present.length; at++) {
    // Each turn takes the lowest bit that is set.
    for (let bits = present[at]; bits !== 0; bits &= bits - 1) rows[next++] = 8 * at + 31 - Math.clz32(bits & -bits);
  }
  return next === count && !(rows[count - 1] >= rowCount) ? { rows, values: new Float64Array(buffer, 0, count) } : null;
}

export function withEmpty({ rows, values }: SparseColumn, rowCount: number): Float64Array {
  const column = new Float64Array(rowCount).fill(NaN);
  for (let i = 0; i < rows.length; i++) column[rows[i]] = values[i];
  return column;
}

let foundRows = new Uint32Array(0);

/** Null if more than `most` cells are filled. */
export function withoutEmpty(column: Float64Array, most = column.length): SparseColumn | null {
  if (foundRows.length < column.length) foundRows = new Uint32Array(column.length);
  const found = foundRows;
  let count = 0;
  for (let row = 0; row < column.length; row++) {
    if (Number.isNaN(column[row])) continue;
    if (count === most) return null;
    found[count++] = row;
  }
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = column[found[i]];
  return { rows: found.slice(0, count), values };
}

function bitmapBytes(rows: number): number {
  return Math.ceil(rows / 8) | 1;
}
