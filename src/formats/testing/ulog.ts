import { f32, join, u16, u64, u8, zeros } from './bytes.ts';

export function record(type, ...parts) {
  const body = join(...parts);
  return join(u16(body.length), type, body);
}

export const header = ({ version = 1, startUs = 1e6 } = {}) =>
  join('ULog', u8(0x01, 0x12, 0x35, version), u64(startUs));
export const flags = (incompatible, appendedAt = [0, 0, 0]) =>
  record('B', zeros(8), u64(incompatible), u64(...appendedAt));
export const format = (text) => record('F', text);
export const subscribe = (id, name, instance = 0) => record('A', u8(instance), u16(id), name);
export const data = (id, ...parts) => record('D', u16(id), ...parts);
export const keyed = (key, value) => join(u8(key.length), key, value);
export const logged = (level, timeUs, text) => record('L', level, u64(timeUs), text);

/** The definitions of a log with one topic, `gyro`, whose row i holds the value i at 1 + i / 100 seconds. */
export const GYRO = join(format('gyro:uint64_t timestamp;float x;'), subscribe(0, 'gyro'));
export const gyroRow = (i) => data(0, u64(1e6 + 1e4 * i), f32(i));
