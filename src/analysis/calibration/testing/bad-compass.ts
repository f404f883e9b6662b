/** Writes a compass's errors, and the parameters that it flew with, into an ArduPilot log's own bytes. */
import type { Vector3 } from '../../../math/vector.ts';

/** From the field in mG to what the compass is to read. */
export type Misread = (
  field: Vector3,
  state: { timeS: number; current: number; throttle: number },
) => readonly number[];

interface Format {
  readonly name: string;
  readonly length: number;
  readonly offsets: Partial<Record<string, number>>;
}

const FMT = 128;
const WIDTHS: Partial<Record<string, number>> = {
  b: 1,
  B: 1,
  M: 1,
  h: 2,
  H: 2,
  c: 2,
  C: 2,
  g: 2,
  d: 8,
  q: 8,
  Q: 8,
  N: 16,
  Z: 64,
  a: 64,
};

export const COMPASS_PARAMETERS: Record<string, number> = {
  ...Object.fromEntries(
    Object.entries({ OFS: [21, -34, 8], DIA: [1, 1, 1], ODI: [0, 0, 0], MOT: [0, 0, 0] }).flatMap(([group, values]) =>
      values.map((value, i) => [`COMPASS_${group}_${'XYZ'[i]}`, value]),
    ),
  ),
  COMPASS_SCALE: 1,
  COMPASS_ORIENT: 0,
  COMPASS_EXTERNAL: 1,
  COMPASS_MOTCT: 0,
};

function* records(bytes: Buffer): Generator<Format & { at: number }> {
  const formats = new Map<number, Format>([[FMT, { name: 'FMT', length: 89, offsets: {} }]]);
  const text = (from: number, size: number): string => bytes.toString('latin1', from, from + size).replace(/\0.*/s, '');
  for (let at = 0; bytes[at] === 0xa3;) {
    const format = formats.get(bytes[at + 2]);
    if (!format || at + format.length > bytes.length) return;
    if (format.name === 'FMT') {
      const [letters, offsets] = [text(at + 9, 16), {} as Format['offsets']];
      text(at + 25, 64)
        .split(',')
        .reduce((offset, label, i) => (offsets[label] = offset) + (WIDTHS[letters[i]] ?? 4), 3);
      formats.set(bytes[at + 3], { name: text(at + 5, 4), length: bytes[at + 4], offsets });
    }
    yield { ...format, at };
    at += format.length;
  }
}

/** Changes the first compass. `parameters` are added to those of the log. */
export function withBadCompass(log: Uint8Array, misread: Misread, parameters: Record<string, number> = {}): Buffer {
  const bytes = Buffer.from(log);
  const state = { timeS: 0, current: 0, throttle: 0 };
  let firstParameter: (Format & { at: number }) | undefined;
  for (const record of records(bytes)) {
    const {
      name,
      at,
      offsets: { Curr, ThI, ThO, I, MagX },
    } = record;
    if (name === 'PARM') firstParameter ??= record;
    if (name === 'BAT' && Curr) state.current = bytes.readFloatLE(at + Curr);
    if (name === 'CTUN' && ThI && ThO) state.throttle = bytes.readFloatLE(at + ThO);
    if (name !== 'MAG' || !MagX || (I && bytes[at + I] !== 0)) continue;
    state.timeS = Number(bytes.readBigUInt64LE(at + 3)) / 1e6;
    const [x, y, z] = [0, 1, 2].map((axis) => bytes.readInt16LE(at + MagX + 2 * axis));
    misread([x, y, z], state).forEach((value, axis) => bytes.writeInt16LE(Math.round(value), at + MagX + 2 * axis));
  }
  const { at = 0, length = 0 } = firstParameter ?? {};
  const added = Object.entries(parameters).map(([name, value]) => {
    const record = Buffer.from(bytes.subarray(at, at + length)).fill(0, 11);
    record.write(name, 11);
    record.writeFloatLE(value, 27);
    return record;
  });
  return Buffer.concat([bytes.subarray(0, at), ...added, bytes.subarray(at)]);
}
