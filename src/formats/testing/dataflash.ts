import { f32, join, padded, u64, u8 } from './bytes.ts';

export const message = (type, ...parts) => join(u8(0xa3, 0x95, type), ...parts);

export const fmt = (type, payloadBytes, name, letters, labels) =>
  message(128, u8(type, payloadBytes + 3), padded(name, 4), padded(letters, 16), padded(labels, 64));

export const FMTU = fmt(9, 41, 'FMTU', 'QBNN', 'TimeUS,FmtType,UnitIds,MultIds');
export const fmtu = (type, units, multipliers) =>
  message(9, u64(0), u8(type), padded(units, 16), padded(multipliers, 16));

/** The definition of `GYRO`, whose row i holds the value i at 1 + i / 100 seconds. */
export const GYRO = fmt(1, 12, 'GYRO', 'Qf', 'TimeUS,X');
export const gyroRow = (i) => message(1, u64(1e6 + 1e4 * i), f32(i));
