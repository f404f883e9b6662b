import { closeSync, openSync, writeSync } from 'node:fs';
import { checksumOf } from '../../src/formats/tlog/checksum.ts';
import { Definitions, findCell, type Definition } from '../../src/formats/tlog/definitions.ts';

/** The ids of the messages that ArduCopter streams to a ground station. */
const STREAMED = [
  1, 2, 24, 27, 29, 30, 32, 33, 36, 42, 62, 65, 74, 116, 125, 136, 137, 147, 152, 163, 168, 178, 193, 241,
];
const HEARTBEAT = 0;
const RATE_HZ = 10;
const BOOT_UTC_US = Date.UTC(2025, 4, 3) * 1000;
const [STAMP_BYTES, HEADER_BYTES] = [8, 10];
const WRITE_BYTES = 1 << 20;

/** A MAVLink 2 telemetry log of about `bytes`, with records of about 45 bytes. The values vary but mean nothing. */
export async function writeLargeTlog(path: string, bytes: number): Promise<void> {
  const definitions = await Definitions.load();
  const messages = [HEARTBEAT, ...STREAMED].flatMap((id) => definitions.get(id) ?? []);
  const buffer = Buffer.alloc(2 * WRITE_BYTES);
  const file = openSync(path, 'w');
  try {
    for (let tick = 200, written = 0, end = 0; written < bytes; tick++) {
      for (const message of messages.slice(tick % RATE_HZ ? 1 : 0)) end = writeRecord(buffer, end, message, tick);
      if (end < WRITE_BYTES) continue;
      written += writeSync(file, buffer, 0, end);
      end = 0;
    }
  } finally {
    closeSync(file);
  }
}

/** Returns where it ends. */
function writeRecord(buffer: Buffer, at: number, message: Definition, tick: number): number {
  const timeUs = (tick * 1e6) / RATE_HZ;
  const payloadAt = at + STAMP_BYTES + HEADER_BYTES;
  const payload = buffer.subarray(payloadAt, payloadAt + message.payloadBytes).fill(0);
  // The last fields stay zero and are left out, as extensions mostly are.
  const sentBytes = Math.ceil(0.8 * payload.length);
  if (message.id === HEARTBEAT) payload.set([5, 0, 0, 0, 2, 3, 0x81, 4]);
  else for (let i = 0; i < sentBytes; i++) payload[i] = i % 4 === 3 ? 0x3d : tick * (i + 1);
  const [ms, us] = [findCell(message, 'time_boot_ms'), findCell(message, 'time_usec')];
  if (ms) payload.writeUInt32LE(timeUs / 1000, ms.offset);
  if (us) payload.writeUIntLE(timeUs, us.offset, 6);
  if (us) payload.fill(0, us.offset + 6, us.offset + us.bytes);
  const length = Math.max(sentBytes, ms ? ms.offset + ms.bytes : 0);

  buffer.writeBigUInt64BE(BigInt(BOOT_UTC_US + timeUs), at);
  buffer.set([0xfd, length, 0, 0, tick, 1, 1, message.id, 0, 0], at + STAMP_BYTES);
  const view = new DataView(buffer.buffer, buffer.byteOffset);
  return buffer.writeUInt16LE(
    checksumOf(view, at + STAMP_BYTES + 1, payloadAt + length, message.crcExtra),
    payloadAt + length,
  );
}
