import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { isText } from '../formats/columns.ts';
import { COLUMN_ARRAYS, type Column, type Field, type SparseColumn } from '../formats/log.ts';
import { narrowBytes, packNarrow, unpackNarrow } from './narrow-chunk.ts';
import { packSparse, unpackSparse, withEmpty, withoutEmpty } from './sparse-chunk.ts';

/** Numbers are their own bytes, or one value if all are equal, as most flags are. Text is deflated JSON. */
export function encodeChunk(column: Column): Buffer {
  if (isText(column)) return packJson(column);
  const bytes = bytesOf(column);
  const size = column.BYTES_PER_ELEMENT;
  const isConstant = bytes.compare(bytes, size, bytes.length, 0, bytes.length - size) === 0;
  if (isConstant) return bytes.subarray(0, size);
  if (column instanceof BigUint64Array || column instanceof BigInt64Array) return bytesOf(packNarrow(column) ?? column);
  return bytesOf((column instanceof Float64Array && packSparse(column)) || column);
}

/** Null if the bytes cannot be that many rows of that type. */
export function decodeChunk(data: Buffer, type: Field['type'], rows: number): Column | null {
  if (type === 'text') return unpackJson<string[]>(data);
  if (type === 'float64' && isSparse(data)) {
    const sparse = decodeSparse(data, rows);
    return sparse && withEmpty(sparse, rows);
  }
  if ((type === 'uint64' || type === 'int64') && data.length === narrowBytes(rows) && rows > 1) {
    return new COLUMN_ARRAYS[type](unpackNarrow(ownBuffer(data)));
  }
  const size = COLUMN_ARRAYS[type].BYTES_PER_ELEMENT;
  if (data.length !== size && data.length !== rows * size) return null;
  return new COLUMN_ARRAYS[type](ownBuffer(data.length === size ? Buffer.alloc(rows * size, data) : data));
}

/** The same for a piece of 64-bit floats, without its empty cells. */
export function decodeSparse(data: Buffer, rows: number): SparseColumn | null {
  if (isSparse(data)) return unpackSparse(ownBuffer(data), rows);
  const column = decodeChunk(data, 'float64', rows) as Float64Array | null;
  return column && withoutEmpty(column);
}

function isSparse(data: Buffer): boolean {
  return data.length % 2 === 1;
}

export function bytesOf(array: ArrayBufferView): Buffer {
  return Buffer.from(array.buffer, array.byteOffset, array.byteLength);
}

/** The bytes alone, so that a typed array over them is aligned. */
export function ownBuffer(bytes: Buffer): ArrayBuffer {
  const isWhole = bytes.byteLength === bytes.buffer.byteLength;
  return (isWhole ? bytes.buffer : new Uint8Array(bytes).buffer) as ArrayBuffer;
}

export function packJson(value: unknown): Buffer {
  return deflateRawSync(JSON.stringify(value), { level: 3 });
}

export function unpackJson<Value>(data: Buffer): Value {
  return JSON.parse(inflateRawSync(data).toString()) as Value;
}
