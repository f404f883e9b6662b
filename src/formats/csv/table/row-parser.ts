import { checkLineLength } from '../../limits.ts';
import { afterLineEnd, cellEnd, cellText, CR, LF, lineEndsIn, QUOTE, SPACE } from './cells.ts';
import { INTEGER_DIGITS, longDecimal, shortDecimal } from './decimal.ts';
import { isNoValue, parseNumber } from './numbers.ts';
import { Problems } from './problems.ts';
import type { Table } from './table.ts';

const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const NINE = 57;
const LOWER_E = 101;
const CASE_BIT = 32;
const BLOCK_CELLS = 1_000_000;
const COMMENT = /^\s*(#|%|\/\/|```)/;

/** The next rows, a column each. The arrays are reused for the block after it. */
export type Block = readonly (Float64Array | readonly string[])[];

/** Turns the bytes of rows into columns. Ordinary numbers go straight from bytes; anything else goes by way of text. */
export class RowParser {
  readonly problems = new Problems();
  /** The line that the file ends in, if no line end follows it. */
  unfinishedAt = -1;
  private readonly table: Table;
  private readonly onBlock: (block: Block) => void;
  private readonly delimiter: number;
  /** The byte of each column's decimal mark; 0 where the fast path does not apply. */
  private readonly marks: Uint8Array;
  private readonly capacity: number;
  private readonly values: Float64Array;
  private readonly texts: (string[] | null)[];
  private rows = 0;
  private line: number;
  /** Spreadsheets leave out empty cells at the end of a row; a lone short row is damage. */
  private ragged: boolean;
  private lastShortWidth = 0;
  /** Of the row in hand. */
  private unread: { column: number; text: string }[] = [];
  private damaged = false;

  constructor(table: Table, onBlock: (block: Block) => void) {
    const { columns, dataRows } = table;
    this.table = table;
    this.onBlock = onBlock;
    this.delimiter = table.delimiter.charCodeAt(0);
    this.marks = Uint8Array.from(columns, (each) =>
      each.type === 'text' || each.parse ? 0 : each.decimalMark.charCodeAt(0),
    );
    // Odd, so that the columns do not compete for the same cache lines.
    this.capacity = Math.min(Math.max(Math.floor(BLOCK_CELLS / columns.length), 100), 16_500) | 1;
    this.values = new Float64Array(this.capacity * columns.length);
    this.texts = columns.map(({ type }) => (type === 'text' ? [] : null));
    this.line = dataRows[0].line;
    this.ragged = dataRows.filter(({ cells }) => cells.length < columns.length).length > 2 + dataRows.length / 10;
  }

  /** Takes the rows that start before `end`, and returns where the next one starts. */
  parse(bytes: Buffer, end: number): number {
    let at = 0;
    while (at < end) {
      at = this.parseRow(bytes, at);
      this.line++;
      if (this.rows === this.capacity) this.flush();
    }
    return at;
  }

  flush(): void {
    const { rows, capacity, values } = this;
    if (rows === 0) return;
    this.onBlock(
      this.texts.map((texts, i) => texts?.slice(0, rows) ?? values.subarray(i * capacity, i * capacity + rows)),
    );
    this.rows = 0;
  }

  /** The hot loop, in one piece since a call a cell would double its time. */
  private parseRow(bytes: Buffer, start: number): number {
    const { delimiter, marks, values, capacity } = this;
    const width = marks.length;
    let at = start;
    let column = 0;
    let numbers = 0;
    for (let slot = this.rows; ; slot += capacity, at++) {
      const cellStart = at;
      const mark = column < width ? marks[column] : 0;
      let byte = bytes[at];
      if (byte === delimiter && mark !== 0 && byte !== SPACE) {
        values[slot] = NaN;
        column++;
        continue;
      }
      let ordinary = mark !== 0;
      if (ordinary) {
        while (byte === SPACE) byte = bytes[++at];
        const quoted = byte === QUOTE;
        if (quoted) byte = bytes[++at];
        const numberStart = at;
        const sign = byte === MINUS ? -1 : 1;
        if (sign < 0) byte = bytes[++at];

        const digitsStart = at;
        let digits = 0;
        let markAt = -1;
        for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) digits = (Math.imul(digits, 10) + byte - ZERO) | 0;
        if (byte === mark && (quoted || mark !== delimiter)) {
          markAt = at;
          for (byte = bytes[++at]; byte >= ZERO && byte <= NINE; byte = bytes[++at])
            digits = (Math.imul(digits, 10) + byte - ZERO) | 0;
        }
        const digitsEnd = at;
        const digitCount = at - digitsStart - (markAt < 0 ? 0 : 1);

        if (digitCount > 0) {
          let exponent = markAt < 0 ? 0 : markAt + 1 - at;
          if ((byte | CASE_BIT) === LOWER_E) {
            const powerSign = bytes[++at];
            if (powerSign === MINUS || powerSign === PLUS) at++;
            let power = 0;
            const powerStart = at;
            for (byte = bytes[at]; byte >= ZERO && byte <= NINE; byte = bytes[++at]) power = power * 10 + (byte - ZERO);
            exponent += at === powerStart ? 1000 : powerSign === MINUS ? -power : power;
          }
          if (digitCount <= INTEGER_DIGITS) values[slot] = sign * shortDecimal(digits, exponent);
          else values[slot] = sign * longDecimal(bytes, digitsStart, digitsEnd, markAt, exponent);
          ordinary = !Number.isNaN(values[slot]);
        } else {
          values[slot] = NaN;
          ordinary = at === numberStart;
        }

        if (quoted) {
          if (byte === QUOTE) byte = bytes[++at];
          else ordinary = false;
        }
        while (byte === SPACE && delimiter !== SPACE) byte = bytes[++at];
        if (byte !== delimiter && byte !== LF && byte !== CR) ordinary = false;
      }

      if (!ordinary) {
        at = cellEnd(bytes, cellStart, delimiter, column < width && this.texts[column] !== null);
        byte = bytes[at];
        const value = this.parseText(column, cellText(bytes, cellStart, at));
        if (column < width) values[slot] = value;
      }
      if (column++ < width && !Number.isNaN(values[slot])) numbers++;
      if (byte !== delimiter) break;
    }

    checkLineLength(at - start);
    if (numbers > 0 && column >= width && !this.damaged && this.unread.length === 0) this.rows++;
    else this.judgeRow(bytes, start, at, column, numbers);
    return afterLineEnd(bytes, at);
  }

  private parseText(column: number, text: string): number {
    const texts = this.texts[column];
    if (texts === undefined ? text !== '' : texts === null && text.includes('\0')) this.damaged = true;
    if (texts) {
      texts[this.rows] = text;
      this.line += lineEndsIn(text);
    }
    if (texts !== null || isNoValue(text)) return NaN;
    const { parse, decimalMark, cellUnit } = this.table.columns[column];
    const value = parse ? parse(text) : parseNumber(text, decimalMark, cellUnit);
    if (value === null) this.unread.push({ column, text });
    return value ?? NaN;
  }

  /** Keeps or drops a row that is not as the header promised. */
  private judgeRow(bytes: Buffer, start: number, end: number, cells: number, numbers: number): void {
    const { unread, damaged, table, problems, line } = this;
    this.unread = [];
    this.damaged = false;
    const text = (): string => bytes.toString('utf8', start, Math.min(end, start + 200));
    const short = cells < table.columns.length;
    const hasText = (): boolean => this.texts.some((texts, i) => i < cells && texts?.[this.rows]);
    if (numbers === 0 && unread.length === 0 && !damaged && (short || !hasText())) return;
    if (numbers === 0 && unread.length > 0 && table.row?.cells[unread[0].column] === unread[0].text) return;
    if ((short || damaged || numbers === 0) && COMMENT.test(text())) return;
    if (short && end === this.unfinishedAt && !this.ragged) return problems.noteCut(line);

    if (short && numbers > 0 && !damaged) {
      if (this.lastShortWidth === cells && unread.length === 0) this.ragged = true;
      this.lastShortWidth = cells;
    }
    if (damaged || (numbers === 0 && unread.length > 0) || (short && !this.ragged))
      return problems.noteRow(line, text());
    for (const cell of unread) problems.noteCell(cell.column, line, cell.text);
    for (let column = cells; column < table.columns.length; column++) {
      this.values[column * this.capacity + this.rows] = this.parseText(column, '');
    }
    this.rows++;
  }
}
