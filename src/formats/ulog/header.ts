import { InputError } from '../../base/errors.ts';
import { decodeNumber } from '../records/layout.ts';
import type { Window } from '../records/window.ts';

export const FILE_HEADER_BYTES = 16;
const MAGIC = Buffer.from('ULog\x01\x12\x35', 'latin1');
const NEWEST_VERSION = 1;
const DATA_APPENDED = 1;

export function hasMagic(bytes: Uint8Array): boolean {
  return MAGIC.equals(bytes.subarray(0, MAGIC.length));
}

/** Returns when logging began. */
export function readFileHeader({ bytes, view, end }: Window, warn: (warning: string) => void): number {
  if (end < FILE_HEADER_BYTES)
    throw new InputError('The file stops inside its header. Copy it from the SD card again.');
  if (bytes[7] > NEWEST_VERSION) {
    warn(
      `The log is of ULog version ${bytes[7]}, which is newer than this reader. It was read as version ${NEWEST_VERSION}.`,
    );
  }
  return decodeNumber(view, 8, 'uint64') / 1e6;
}

/** Takes the body of the flags record. Returns the places in the file at which data was appended, in order. */
export function readFlags({ bytes, view }: Window, at: number): number[] {
  const [first, ...others] = bytes.subarray(at + 8, at + 16);
  if (first & ~DATA_APPENDED || others.some((flags) => flags !== 0)) {
    throw new InputError(
      'The log is marked as using a ULog feature that this version cannot read. Update Plumbline, or copy the log again.',
    );
  }
  if (!(first & DATA_APPENDED)) return [];
  const places = [16, 24, 32].map((offset) => decodeNumber(view, at + offset, 'uint64'));
  return places.filter((place) => place > at).sort((a, b) => a - b);
}
