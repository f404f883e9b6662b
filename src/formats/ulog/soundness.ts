import type { Window } from '../records/window.ts';
import { parseDeclaration } from './definitions.ts';
import type { Subscriptions } from './subscriptions.ts';

/** Two bytes of size, and a letter. */
export const HEADER_BYTES = 3;
const SYNC_MAGIC = Buffer.from([0x2f, 0x73, 0x13, 0x20, 0x25, 0x0c, 0xbb, 0x12]);
const LONGEST_NAME = 256;

/** Judges a record's body by its first few hundred bytes at most, since a search asks at every byte. */
type Test = (window: Window, at: number, size: number, subscriptions: Subscriptions) => boolean;

const TESTS: Readonly<Record<string, Test>> = {
  D: ({ view }, at, size, { byId }) => {
    const subscription = byId[view.getUint16(at, true)];
    return subscription !== null && size >= subscription.leastSize && size <= subscription.mostSize;
  },
  B: ({ start }, at, size) => start + at === 19 && size >= 40,
  F: ({ bytes }, at, size) => /^[\w./-]+:/.test(bytes.toString('latin1', at, at + Math.min(size, LONGEST_NAME))),
  I: ({ bytes }, at, size) => hasKey(bytes, at, size),
  P: ({ bytes }, at, size) => hasKey(bytes, at, size),
  M: ({ bytes }, at, size) => hasKey(bytes, at + 1, size - 1),
  Q: ({ bytes }, at, size) => hasKey(bytes, at + 1, size - 1),
  A: ({ bytes }, at, size) => size <= LONGEST_NAME && /^[\w./-]+\0*$/.test(bytes.toString('latin1', at + 3, at + size)),
  R: (_window, _at, size) => size === 2,
  O: (_window, _at, size) => size === 2,
  L: ({ bytes }, at, size) => isLoggedString(bytes, at, size, 9),
  C: ({ bytes }, at, size) => isLoggedString(bytes, at, size, 11),
  S: ({ bytes }, at, size) => size === 8 && SYNC_MAGIC.equals(bytes.subarray(at, at + 8)),
};
const TESTS_BY_CODE = Array.from({ length: 256 }, (_, code): Test | undefined => TESTS[String.fromCharCode(code)]);

export function isKnownType(code: number): boolean {
  return TESTS_BY_CODE[code] !== undefined;
}

/** Records carry neither a marker nor a checksum, so each is judged by whether its size and content fit its type. */
export function isSound(window: Window, at: number, end: number, subscriptions: Subscriptions): boolean {
  const test = TESTS_BY_CODE[window.bytes[at + 2]];
  if (!test) return false;
  const size = window.view.getUint16(at, true);
  return at + HEADER_BYTES + size <= end && test(window, at + HEADER_BYTES, size, subscriptions);
}

function hasKey(bytes: Buffer, at: number, size: number): boolean {
  return bytes[at] < size && parseDeclaration(bytes.toString('latin1', at + 1, at + 1 + bytes[at])) !== null;
}

/** Its level is '0' to '7', which some writers give as plain numbers, and the top byte of its time is zero. */
function isLoggedString(bytes: Buffer, at: number, size: number, textOffset: number): boolean {
  const level = bytes[at] & ~7;
  return size >= textOffset && (level === 0x30 || level === 0) && bytes[at + textOffset - 1] === 0;
}
