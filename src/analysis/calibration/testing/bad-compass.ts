/** Writes a compass's errors, and the parameters that it flew with, into an ArduPilot log's own bytes. */
import { f32, join, padded, u64, u8 } from '../../../formats/testing/bytes.ts';

const FMT = { type: 128, length: 89 };
const WIDTHS = { b: 1, B: 1, M: 1, h: 2, H: 2, c: 2, C: 2, g: 2, d: 8, q: 8, Q: 8, N: 16, Z: 64, a: 64 };

export const COMPASS_PARAMETERS = {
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

function* records(bytes) {
  const formats = new Map([[FMT.type, { ...FMT, name: 'FMT', offsets: {} }]]);
  const text = (from, size) => bytes.toString('latin1', from, from + size).replace(/\0.*/s, '');
  for (let at = 0; at + 3 <= bytes.length;) {
    const format = bytes[at] === 0xa3 && formats.get(bytes[at + 2]);
    if (!format || at + format.length > bytes.length) return;
    if (format.name === 'FMT' && bytes[at + 3] !== FMT.type) {
      const [letters, offsets] = [text(at + 9, 16), {}];
      text(at + 25, 64)
        .split(',')
        .reduce((offset, label, i) => (offsets[label] = offset) + (WIDTHS[letters[i]] ?? 4), 3);
      formats.set(bytes[at + 3], { type: bytes[at + 3], length: bytes[at + 4], name: text(at + 5, 4), offsets });
    }
    yield { ...format, at };
    at += format.length;
  }
}

/** `misread` takes the first compass's field in mG and `{ timeS, current, throttle }` to what it is to read. */
export function withBadCompass(log, misread, parameters = {}) {
  const bytes = Buffer.from(log);
  const state = { timeS: 0, current: 0, throttle: 0 };
  let firstParameter;
  for (const { name, type, at, offsets } of records(bytes)) {
    if (name === 'PARM') firstParameter ??= { type, at };
    if (name === 'BAT') state.current = bytes.readFloatLE(at + offsets.Curr);
    if (name === 'CTUN' && offsets.ThI) state.throttle = bytes.readFloatLE(at + offsets.ThO);
    if (name !== 'MAG' || bytes[at + offsets.I] !== 0) continue;
    state.timeS = Number(bytes.readBigUInt64LE(at + offsets.TimeUS)) / 1e6;
    const field = [0, 1, 2].map((axis) => bytes.readInt16LE(at + offsets.MagX + 2 * axis));
    misread(field, state).forEach((value, axis) => bytes.writeInt16LE(Math.round(value), at + offsets.MagX + 2 * axis));
  }
  const { type, at } = firstParameter;
  const added = Object.entries(parameters).map(([name, value]) =>
    join(u8(0xa3, 0x95, type), u64(bytes.readBigUInt64LE(at + 3)), padded(name, 16), f32(value)),
  );
  return Buffer.concat([bytes.subarray(0, at), ...added, bytes.subarray(at)]);
}
