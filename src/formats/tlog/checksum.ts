/** MAVLink's checksum, CRC-16/MCRF4XX: x¹⁶ + x¹² + x⁵ + 1 with its bits reversed, from all ones. */

const POLYNOMIAL = 0x8408;
/** At `256 k + b`: the remainder of the byte `b` with `k` zero bytes after it, so that a step takes four bytes. */
const REMAINDERS = new Uint16Array(4 * 256).map((_, index) => {
  let remainder = index & 0xff;
  for (let bit = 0; bit < 8 * (1 + (index >> 8)); bit++) remainder = (remainder >> 1) ^ (remainder & 1 && POLYNOMIAL);
  return remainder;
});

/** Of the bytes from `from` up to `to`, and then `extra`. */
export function checksumOf(view: DataView, from: number, to: number, extra: number): number {
  let crc = 0xffff;
  let at = from;
  for (; at + 4 <= to; at += 4) {
    const word = view.getInt32(at, true) ^ crc;
    crc =
      REMAINDERS[768 + (word & 0xff)] ^
      REMAINDERS[512 + ((word >> 8) & 0xff)] ^
      REMAINDERS[256 + ((word >> 16) & 0xff)] ^
      REMAINDERS[word >>> 24];
  }
  for (; at < to; at++) crc = (crc >> 8) ^ REMAINDERS[(crc ^ view.getUint8(at)) & 0xff];
  return (crc >> 8) ^ REMAINDERS[(crc ^ extra) & 0xff];
}
