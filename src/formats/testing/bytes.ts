import { findTopic, readFloat64 } from '../columns.ts';
import { collectLog } from '../memory-log.ts';
import { readLog } from '../read-log.ts';

const number =
  (size, method, convert = Number) =>
  (...values) => {
    const bytes = Buffer.alloc(size * values.length);
    values.forEach((value, i) => bytes[method](convert(value), i * size));
    return bytes;
  };

export const u8 = number(1, 'writeUInt8');
export const i16 = number(2, 'writeInt16LE');
export const u16 = number(2, 'writeUInt16LE');
export const i32 = number(4, 'writeInt32LE');
export const u32 = number(4, 'writeUInt32LE');
export const i64 = number(8, 'writeBigInt64LE', BigInt);
export const u64 = number(8, 'writeBigUInt64LE', BigInt);
export const f32 = number(4, 'writeFloatLE');
export const f64 = number(8, 'writeDoubleLE');
export const zeros = (size) => Buffer.alloc(size);
export const padded = (text, size) => Buffer.concat([Buffer.from(text)], size);
export const join = (...parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part)));
export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** The numbers of a thousand rows, less those from `first` to `last`. */
export const rowsExcept = (first, last) => times(1000, (i) => i).filter((i) => i < first || i > last);

/** The same bytes for the same seed. */
export function noise(size, seed = 1) {
  let state = seed;
  return Buffer.from(times(size, () => (state = (Math.imul(state, 1_664_525) + 1_013_904_223) | 0) >>> 24));
}

/** A copy with `patch` written over it from `at` on. */
export function overwritten(bytes, at, patch) {
  const copy = Buffer.from(bytes);
  patch.copy(copy, at);
  return copy;
}

export function fileOf(bytes, name = 'log', chunkBytes = 100_000) {
  return {
    name,
    async *read() {
      for (let at = 0; at < bytes.length; at += chunkBytes) yield bytes.subarray(at, at + chunkBytes);
    },
  };
}

export const readFiles = (...files) => collectLog((sink) => readLog(files, sink));
export const read = (...parts) => readFiles(fileOf(join(...parts)));
export const valuesOf = (log, topic, field, instance = 0) => [
  ...readFloat64(log, findTopic(log, topic, instance), field),
];
export const fieldsOf = (log, topic, instance = 0) => findTopic(log, topic, instance).fields.map(({ name }) => name);
