/**
 * Times in microseconds are a quarter of a log, and their high 32 bits change once in 71 minutes. 64-bit integers that
 * share those bits are stored as their low halves, then the high half once.
 */

export function narrowBytes(rows: number): number {
  return 4 * (rows + 1);
}

/** Null if the high halves differ. */
export function packNarrow(column: BigInt64Array | BigUint64Array): Int32Array | null {
  const halves = new Int32Array(column.buffer, column.byteOffset, 2 * column.length);
  const packed = new Int32Array(column.length + 1);
  const high = (packed[column.length] = halves[1]);
  for (let row = 0; row < packed.length - 1; row++) {
    if (halves[2 * row + 1] !== high) return null;
    packed[row] = halves[2 * row];
  }
  return packed;
}

export function unpackNarrow(buffer: ArrayBuffer): ArrayBuffer {
  const packed = new Int32Array(buffer);
  const rows = packed.length - 1;
  const halves = new Int32Array(2 * rows);
  for (let row = 0; row < rows; row++) {
    halves[2 * row] = packed[row];
    halves[2 * row + 1] = packed[rows];
  }
  return halves.buffer;
}
