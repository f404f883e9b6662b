/**
 * A CSV file of sensors at different rates is mostly empty cells. Such a column is stored as the values that are
 * there, then a bit a row that says which. Its length is odd, which tells it from a whole column.
 */

/** Null where too few cells are empty for it to pay. */
export function packSparse(column: Float64Array): Uint8Array | null {
  let count = 0;
  for (let row = 0; row < column.length; row++) if (!Number.isNaN(column[row])) count++;
  if (2 * count > column.length) return null;

  const bytes = new Uint8Array(8 * count + bitmapBytes(column.length));
  const [values, present] = [new Float64Array(bytes.buffer, 0, count), bytes.subarray(8 * count)];
  for (let row = 0, next = 0; next < count; row++) {
    if (Number.isNaN(column[row])) continue;
    values[next++] = column[row];
    present[row >> 3] |= 1 << (row & 7);
  }
  return bytes;
}

/** Null if the bytes are not a sparse column of that many rows. */
export function unpackSparse(buffer: ArrayBuffer, rows: number): Float64Array | null {
  const count = (buffer.byteLength - bitmapBytes(rows)) / 8;
  if (!Number.isInteger(count) || count < 0) return null;
  const [values, present] = [new Float64Array(buffer, 0, count), new Uint8Array(buffer, 8 * count)];
  const column = new Float64Array(rows);
  let next = 0;
  for (let row = 0; row < rows; row++) column[row] = present[row >> 3] & (1 << (row & 7)) ? values[next++] : NaN;
  return next === count ? column : null;
}

function bitmapBytes(rows: number): number {
  return Math.ceil(rows / 8) | 1;
}
