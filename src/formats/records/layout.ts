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
  readonly time: { readonly cell: Cell; readonly ticksPerSecond: number } | null;
}

/** The bytes that one number, or one character, takes. */
export function widthOf(encoding: Encoding): number {
  if (encoding === 'text') return 1;
  return encoding === 'float16' ? 2 : COLUMN_ARRAYS[encoding].BYTES_PER_ELEMENT;
}

export function decodeNumber(view: DataView, at: number, encoding: Encoding): number {
  switch (encoding) {
    case 'uint64':
      return view.getUint32(at + 4, true) * 2 ** 32 + view.getUint32(at, true);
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

/** UTF-8 up to the first NUL. What is invalid becomes U+FFFD. */
export function decodeText(bytes: Buffer, from: number, to: number): string {
  let end = from;
  while (end < to && bytes[end] !== 0) end++;
  return end === from ? '' : bytes.toString('utf8', from, end);
}

function decodeHalf(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = (bits & 0x3ff) / 1024;
  if (exponent === 0x1f) return fraction ? NaN : sign * Infinity;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}
