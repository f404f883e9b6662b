import { Definitions } from '../definitions.ts';
import lines from '../definitions.json' with { type: 'json' };

const definitions = await Definitions.load();
export const DEFINITIONS = Object.fromEntries(
  lines.map((line) => [line.split(' ')[1], definitions.get(parseInt(line))]),
);
export const UTC_AT_BOOT_S = Date.UTC(2025, 4, 3) / 1000;

const WRITERS = {
  int8: 'writeInt8',
  uint8: 'writeUInt8',
  int16: 'writeInt16LE',
  uint16: 'writeUInt16LE',
  int32: 'writeInt32LE',
  uint32: 'writeUInt32LE',
  int64: 'writeBigInt64LE',
  uint64: 'writeBigUInt64LE',
  float32: 'writeFloatLE',
  float64: 'writeDoubleLE',
};

/** CRC-16/MCRF4XX a bit at a time. */
export function plainChecksum(bytes) {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0x8408 : crc >> 1;
  }
  return crc;
}

/** A value is a number, a text, or the field's own bytes. */
function payloadOf({ cells, payloadBytes }, values) {
  const payload = Buffer.alloc(payloadBytes);
  for (const [name, value] of Object.entries(values)) {
    const { offset, bytes, encoding } = cells.find(({ field }) => field.name === name);
    if (typeof value !== 'number') Buffer.from(value).copy(payload, offset, 0, bytes);
    else if (encoding.startsWith('float')) payload[WRITERS[encoding]](value, offset);
    else payload[WRITERS[encoding]](bytes === 8 ? BigInt(Math.round(value)) : Math.round(value), offset);
  }
  return payload;
}

/** One record, received `atS` after the boot. */
export function packet(atS, name, values = {}, options = {}) {
  const definition = DEFINITIONS[name];
  const { system = 1, component = 1, version = 2, signed = false, id = definition.id } = options;
  let payload = payloadOf(definition, values);
  if (version === 2) payload = payload.subarray(0, Math.max(1, payload.findLastIndex(Boolean) + 1));
  const header =
    version === 1
      ? [0xfe, payload.length, 0, system, component, id]
      : [0xfd, payload.length, Number(signed), 0, 0, system, component, id & 0xff, (id >> 8) & 0xff, id >> 16];
  const crc = plainChecksum([...header.slice(1), ...payload, definition.crcExtra]);
  const stamp = Buffer.alloc(8);
  stamp.writeBigUInt64BE(BigInt(Math.round(1e6 * (UTC_AT_BOOT_S + atS))));
  const trailer = [crc & 0xff, crc >> 8, ...Buffer.alloc(signed ? 13 : 0, 7)];
  return Buffer.concat([stamp, Buffer.from(header), payload, Buffer.from(trailer)]);
}

/** An ArduPilot quadrotor, unless `values` say otherwise. */
export const heartbeat = (atS, values = {}, options = {}) =>
  packet(atS, 'HEARTBEAT', { type: 2, autopilot: 3, mavlink_version: 3, ...values }, options);

export const attitude = (atS, bootS = atS, values = {}, options = {}) =>
  packet(atS, 'ATTITUDE', { time_boot_ms: 1000 * bootS, ...values }, options);
