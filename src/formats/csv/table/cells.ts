/** The grammar of CSV, on UTF-8 bytes that end with a line end. */

export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;

/** A quote that stays open for longer was a stray one. */
const LONGEST_QUOTED_BYTES = 4096;

export interface Row {
  readonly cells: readonly string[];
  /** Of its first byte. */
  readonly offset: number;
  readonly line: number;
}

/** Where the cell at `at` ends: at its delimiter or line end. Only with `multiline` may its quotes hold line ends. */
export function cellEnd(bytes: Buffer, at: number, delimiter: number, multiline: boolean): number {
  while (bytes[at] === SPACE) at++;
  if (bytes[at] === QUOTE) {
    const end = quotedEnd(bytes, at, delimiter, multiline);
    if (end >= 0) return end;
  }
  while (!endsCell(bytes[at], delimiter)) at++;
  return at;
}

/** Trimmed and unquoted. */
export function cellText(bytes: Buffer, from: number, to: number): string {
  const text = bytes.toString('utf8', from, to).trim();
  const quoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
  return quoted ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
}

export function afterLineEnd(bytes: Buffer, at: number): number {
  return bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1;
}

export function lineEndsIn(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}

/** Up to the last line end that has `marginBytes` after it; 0 if there is none. */
export function wholeLinesEnd(bytes: Buffer, marginBytes = 0): number {
  const last = bytes.length - 1 - marginBytes;
  return last < 0 ? 0 : bytes.lastIndexOf(LF, last) + 1 || bytes.lastIndexOf(CR, last) + 1;
}

/** How many bytes past a row's first line a reader must have at hand. */
export const LOOKAHEAD_BYTES = LONGEST_QUOTED_BYTES;

/** The first rows that hold anything, as text: at least a few, and then until `cellBudget` is spent. */
export function splitRows(bytes: Buffer, delimiter: number, cellBudget: number): Row[] {
  const rows: Row[] = [];
  for (let at = 0, line = 1; at < bytes.length && (cellBudget > 0 || rows.length < 12); line++) {
    const row = { cells: [] as string[], offset: at, line };
    for (; ; at++) {
      const end = cellEnd(bytes, at, delimiter, true);
      const cell = end > at ? cellText(bytes, at, end) : '';
      if (bytes[end - 1] === QUOTE) line += lineEndsIn(cell);
      row.cells.push(cell);
      at = end;
      if (bytes[at] !== delimiter) break;
    }
    at = afterLineEnd(bytes, at);
    if (row.cells.every((cell) => cell === '')) continue;
    cellBudget -= row.cells.length;
    rows.push(row);
  }
  return rows;
}

function quotedEnd(bytes: Buffer, opening: number, delimiter: number, multiline: boolean): number {
  const limit = Math.min(bytes.length, opening + LONGEST_QUOTED_BYTES);
  for (let at = opening + 1; at < limit; at++) {
    if (!multiline && (bytes[at] === LF || bytes[at] === CR)) break;
    if (bytes[at] !== QUOTE || bytes[++at] === QUOTE) continue;
    while (delimiter !== SPACE && bytes[at] === SPACE) at++;
    return at < bytes.length && endsCell(bytes[at], delimiter) ? at : -1;
  }
  return -1;
}

function endsCell(byte: number | undefined, delimiter: number): boolean {
  return byte === delimiter || byte === LF || byte === CR || byte === undefined;
}
