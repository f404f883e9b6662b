import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';

const CODE_PAGES = /^(windows-125\d|KOI8-R|Shift_JIS|EUC-JP|EUC-KR|GB18030|Big5)$/i;

export interface Encoding {
  readonly name: string;
  /** Nothing in the file marks it. */
  readonly guessed: boolean;
}

export function detectEncoding(head: Uint8Array): Encoding {
  const marked = unicodeEncoding(head);
  return { name: marked ?? guessCodePage(head), guessed: marked === null };
}

/** The same text as UTF-8, so that one parser serves every encoding. */
export async function* asUtf8(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncIterable<Uint8Array> {
  const decoder = new TextDecoder(encoding);
  if (decoder.encoding === 'utf-8') return yield* chunks;
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}

/** The first bytes of what `asUtf8` gives. */
export function headAsUtf8(head: Uint8Array, encoding: string): Buffer {
  const decoder = new TextDecoder(encoding);
  return decoder.encoding === 'utf-8' ? Buffer.from(head) : Buffer.from(decoder.decode(head, { stream: true }));
}

function unicodeEncoding(head: Uint8Array): string | null {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  if (head[0] === 0xef && head[1] === 0xbb) return 'utf-8';
  // In UTF-16, every other byte of a digit or a Latin letter is zero.
  const start = head.subarray(0, 512);
  const [even, odd] = [0, 1].map((parity) => start.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (odd > start.length / 3 && even < odd / 10) return 'utf-16le';
  if (even > start.length / 3 && odd < even / 10) return 'utf-16be';
  // The head may end inside a character.
  return [0, 1, 2, 3].some((cut) => isUtf8(head.subarray(0, head.length - cut))) ? 'utf-8' : null;
}

function guessCodePage(head: Uint8Array): string {
  const text = Buffer.from(head).toString('latin1');
  // Lone accents and signs such as ° and ² are Western. They are too few for statistics.
  if (!/[\x80-\xff]{3}|[\x81-\x9f][@-~][\x81-\x9f]/.test(text)) return 'windows-1252';
  const words = text.split(/[,;\t\r\n"]/).filter((cell) => /[\x80-\xff]/.test(cell));
  const matches = analyse(Buffer.from(words.slice(0, 1000).join(' '), 'latin1'));
  return matches.find(({ name }) => CODE_PAGES.test(name))?.name.toLowerCase() ?? 'windows-1252';
}
