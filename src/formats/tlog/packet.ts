/** A record of a telemetry log: the ground station's time, in big-endian µs since 1970, then one MAVLink packet. */
import { checksumOf } from './checksum.ts';

const STAMP_BYTES = 8;
const [MAVLINK_1, MAVLINK_2] = [0xfe, 0xfd];
const [HEADER_1_BYTES, HEADER_2_BYTES] = [6, 10];
const CHECKSUM_BYTES = 2;
const SIGNATURE_BYTES = 13;
/** The only flag that MAVLink 2 defines. A packet with another cannot be read. */
const SIGNED = 1;

export const HEAD_BYTES = STAMP_BYTES + HEADER_2_BYTES;
export const LONGEST_RECORD_BYTES = HEAD_BYTES + 255 + CHECKSUM_BYTES + SIGNATURE_BYTES;

/** Where the parts of one record lie. It is reused from record to record. */
export class Packet {
  start = 0;
  end = 0;
  messageId = 0;
  /** 256 × system + component. */
  sender = 0;
  payloadAt = 0;
  /** MAVLink 2 leaves out the zeros at a payload's end. */
  payloadBytes = 0;

  /** Reads the header of the record at `at`. False if none begins there. */
  locate(view: DataView, at: number): boolean {
    if (!beginsRecord(view, at)) return false;
    const header = at + STAMP_BYTES;
    let trailerBytes = CHECKSUM_BYTES;
    if (view.getUint8(header) === MAVLINK_1) {
      this.sender = view.getUint16(header + 3);
      this.messageId = view.getUint8(header + 5);
      this.payloadAt = header + HEADER_1_BYTES;
    } else {
      const flags = view.getUint8(header + 2);
      if (flags > SIGNED) return false;
      trailerBytes += flags * SIGNATURE_BYTES;
      this.sender = view.getUint16(header + 5);
      this.messageId = view.getUint32(header + 6, true) >>> 8;
      this.payloadAt = header + HEADER_2_BYTES;
    }
    this.start = at;
    this.payloadBytes = view.getUint8(header + 1);
    this.end = this.payloadAt + this.payloadBytes + trailerBytes;
    return true;
  }

  passesChecksum(view: DataView, crcExtra: number): boolean {
    const payloadEnd = this.payloadAt + this.payloadBytes;
    return checksumOf(view, this.start + STAMP_BYTES + 1, payloadEnd, crcExtra) === view.getUint16(payloadEnd, true);
  }

  /** When the ground station got it, in s since 1970. The checksum does not cover this. */
  receivedS(view: DataView): number {
    return (view.getUint32(this.start) * 2 ** 32 + view.getUint32(this.start + 4)) / 1e6;
  }
}

/** The time's top byte is zero for two thousand years to come. */
export function beginsRecord(view: DataView, at: number): boolean {
  const marker = view.getUint8(at + STAMP_BYTES);
  return view.getUint8(at) === 0 && (marker === MAVLINK_2 || marker === MAVLINK_1);
}

export const systemOf = (sender: number): number => sender >> 8;
export const componentOf = (sender: number): number => sender & 0xff;
