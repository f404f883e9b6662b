import { shortestFloat32 } from '../../math/float32.ts';
import { COLUMN_ARRAYS, type Field, type NumberType } from '../log.ts';

export type Encoding = NumberType | 'float16' | 'text';

/** Where a field lies in a little-endian record. */
export interface Cell {
  readonly field: Field;
  readonly encoding: Encoding;
  readonly offset: number;
  readonly bytes: number;
}

/** The records of one topic. */
export interface Layout {
  readonly name: string;
  readonly cells: readonly Cell[];
  /** Null if each row inherits its time from those around it. */
  readonly time: TimeCell | null;
}

export interface TimeCell {
  readonly cell: Cell;
  readonly ticksPerSecond: number;
}

/** The bytes that one number, or one character, takes. */
export function widthOf(encoding: Encoding): number {
  if (encoding === 'text') return 1;
  return encoding === 'float16' ? 2 : COLUMN_ARRAYS[encoding].BYTES_PER_ELEMENT;
}

/** The time of the record at `at`. Small enough to be inlined into a framing loop. */
export function decodeTimeS(view: DataView, at: number, { cell, ticksPerSecond }: TimeCell): number {
  const { offset, encoding } = cell;
  return (
    (encoding === 'uint64' ? decodeUint64(view, at + offset) : decodeNumber(view, at + offset, encoding)) /
    ticksPerSecond
  );
}

export function decodeNumber(view: DataView, at: number, encoding: Encoding): number {
  switch (encoding) {
    case 'uint64':
      return decodeUint64(view, at);
    case 'uint8':
      return view.getUint8(at);
    case 'uint32':
      return view.getUint32(at, true);
    case 'float64':
      return view.getFloat64(at, true);
    case 'float32':
      return view.getFloat32(at, true);
    case 'int8':
      return view.getInt8(at);
    case 'int16':
      return view.getInt16(at, true);
    case 'uint16':
      return view.getUint16(at, true);
    case 'int32':
      return view.getInt32(at, true);
    case 'int64':
      return view.getInt32(at + 4, true) * 2 ** 32 + view.getUint32(at, true);
    case 'float16':
      return decodeHalf(view.getUint16(at, true));
    case 'text':
      return NaN;
  }
}

/** As `decodeNumber`, for a value that people read: 14.4, not 14.399999618530273. */
export function decodeValue(view: DataView, at: number, encoding: Encoding): number {
  const value = decodeNumber(view, at, encoding);
  return encoding === 'float32' ? shortestFloat32(value) : value;
}

/** UTF-8 up to the first NUL. What is invalid becomes U+FFFD. */
export function decodeText(bytes: Buffer, from: number, to: number): string {
  let end = from;
  while (end < to && bytes[end] !== 0) end++;
  return end === from ? '' : bytes.toString('utf8', from, end);
}

function decodeUint64(view: DataView, at: number): number {
  return view.getUint32(at + 4, true) * 4_294_967_296 + view.getUint32(at, true);
}

function decodeHalf(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = (bits & 0x3ff) / 1024;
  if (exponent === 0x1f) return fraction ? NaN : sign * Infinity;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}
