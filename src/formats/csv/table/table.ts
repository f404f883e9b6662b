/** Works out from the start of a file how it is written. */
import { InputError } from '../../../base/errors.ts';
import { takeBytes } from '../../containers/disk.ts';
import { checkColumnCount, checkLineLength, LIMITS } from '../../limits.ts';
import type { LogFile } from '../../reader.ts';
import { DELIMITERS, type DecimalMark, type Delimiter, type Mapping } from '../mapping.ts';
import { LF, SPACE, splitRows, wholeLinesEnd, type Row } from './cells.ts';
import { detectEncoding, headAsUtf8 } from './encoding.ts';
import { findHeader, isValue, type Header, type Heading } from './header.ts';
import { isNoValue, isNumber, markShownBy, parseNumber, unitAfter } from './numbers.ts';

const HEAD_BYTES = 2 * LIMITS.lineBytes;
const BYTES_FOR_DELIMITER = 32_768;
const CELLS_FOR_DELIMITER = 2_000;
const CELLS_FOR_TYPES = 12_000;

export interface TableColumn extends Heading {
  readonly type: 'float64' | 'text';
  readonly decimalMark: DecimalMark;
  /** Typed beside each number. */
  readonly cellUnit: string;
  /** For cells that are not spelt as numbers, such as dates. Null if the text cannot be read. */
  readonly parse?: (text: string) => number | null;
}

export interface Table extends Omit<Header, 'headings'> {
  readonly file: LogFile;
  readonly encoding: string;
  readonly delimiter: Delimiter;
  readonly columns: readonly TableColumn[];
  /** A cell that is one number with a decimal comma and another with a point, where nothing tells which is meant. */
  readonly ambiguous: { readonly line: number; readonly text: string } | null;
  readonly warnings: readonly string[];
}

/** Text with a header or with rows of numbers. */
export function looksLikeTable(head: Uint8Array): boolean {
  const bytes = headAsUtf8(head, detectEncoding(head).name);
  const start = bytes.subarray(0, 512);
  // Zeros are not counted, since a hole in a table is made of them.
  const controls = start.filter((byte) => byte > 0 && (byte < 9 || (byte > 13 && byte < SPACE))).length;
  if (controls > start.length / 100 || /^\s*(<[!?a-z]|[{[]\s*["{[]|%PDF)/i.test(start.toString())) return false;
  const lines = Buffer.concat([bytes, Buffer.of(LF)]);
  const delimiter = detectDelimiter(lines);
  const rows = splitRows(lines, delimiter.charCodeAt(0), CELLS_FOR_DELIMITER);
  const ofValues = rows.filter(({ cells }) => {
    const values = cells.filter(isValue).length;
    return values > 1 && (delimiter !== ' ' || values > cells.length / 2);
  });
  if (ofValues.length >= Math.max(1, rows.length / 4)) return true;
  return (
    delimiter !== ' ' &&
    rows.some(({ cells }) => cells.length > 1 && cells.some((cell) => /^\W*_*time\S*$/i.test(cell)))
  );
}

export async function openTable(file: LogFile, mapping?: Mapping): Promise<Table> {
  const head = await takeBytes(file.read(), HEAD_BYTES);
  if (!looksLikeTable(head.subarray(0, 65_536)) && !mapping?.delimiter) {
    throw new InputError('It is not a table of numbers. Open a CSV file with a row a sample.');
  }
  const encoding = mapping?.encoding ? { name: mapping.encoding, guessed: false } : detectEncoding(head);
  const bytes = wholeLines(headAsUtf8(head, encoding.name), head.length < HEAD_BYTES);
  const delimiter = mapping?.delimiter ?? detectDelimiter(bytes);
  const rows = splitRows(bytes, delimiter.charCodeAt(0), CELLS_FOR_TYPES);
  checkColumnCount(rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0));
  const { headings, ...header } = findHeader(rows);
  if (header.dataRows.length === 0) {
    throw new InputError('The table has a header but no rows. Export the log again.');
  }
  const guessed = `The text is not Unicode, and was read as ${encoding.name}. If names look wrong, state the encoding in a mapping.`;
  return {
    ...header,
    ...typeColumns(headings, header.dataRows, mapping?.decimalMark),
    file,
    encoding: encoding.name,
    delimiter,
    warnings: encoding.guessed ? [guessed] : [],
  };
}

/** With only its first few rows, so that thousands can be held at once. */
export function abridged(table: Table): Table {
  return { ...table, dataRows: table.dataRows.slice(0, 30) };
}

/** The cells of one column in the first rows, where they hold anything. */
export function sampleOf(table: Pick<Table, 'dataRows'>, column: number): string[] {
  return table.dataRows.map(({ cells }) => cells[column] ?? '').filter((cell) => !isNoValue(cell));
}

function wholeLines(bytes: Buffer, isWholeFile: boolean): Buffer {
  const end = wholeLinesEnd(bytes);
  checkLineLength(bytes.length - end);
  return isWholeFile ? Buffer.concat([bytes, Buffer.of(LF)]) : bytes.subarray(0, end);
}

/** The one that yields the most numbers; in a file without any, the most cells. */
function detectDelimiter(bytes: Buffer): Delimiter {
  // Long lines need more bytes, so that some rows below the header are seen.
  const start = bytes.subarray(0, Math.max(BYTES_FOR_DELIMITER, 4 * bytes.indexOf(LF)));
  const end = wholeLinesEnd(start) || bytes.length;
  const scores = (Object.keys(DELIMITERS) as Delimiter[]).map((delimiter) => {
    const rows = splitRows(bytes.subarray(0, end), delimiter.charCodeAt(0), CELLS_FOR_DELIMITER).filter(
      ({ cells }) => cells.length > 1,
    );
    const cells = rows.flatMap((row) => row.cells);
    // The share counts, since the wrong delimiter gets through more rows on the same budget.
    const values = cells.filter(isValue).length;
    return {
      delimiter,
      values: values && values / cells.filter(Boolean).length,
      cells: delimiter === ' ' ? 0 : cells.length,
    };
  });
  return scores.sort((a, b) => b.values - a.values || b.cells - a.cells)[0].delimiter;
}

function typeColumns(
  headings: readonly Heading[],
  dataRows: readonly Row[],
  statedMark?: DecimalMark,
): Pick<Table, 'columns' | 'ambiguous'> {
  const samples = headings.map((heading, column) => {
    const cells = sampleOf({ dataRows }, column);
    const numbers = cells.filter(isNumber);
    const units = numbers.map(unitAfter).filter(Boolean);
    const cellUnit = units.length > numbers.length / 2 ? units[0] : '';
    const marks = numbers.map((cell) => markShownBy(cell, cellUnit));
    return { heading, cellUnit, marks, isText: numbers.length < cells.length / 2 };
  });
  const fileMark = statedMark ?? likelierMark(samples.flatMap(({ marks }) => marks));
  const columns = samples.map(({ heading, cellUnit, marks, isText }): TableColumn => {
    const decimalMark = statedMark ?? likelierMark(marks) ?? fileMark ?? '.';
    return {
      name: heading.name,
      unit: heading.unit || cellUnit,
      type: isText ? 'text' : 'float64',
      decimalMark,
      cellUnit,
    };
  });
  return { columns, ambiguous: fileMark ? null : findAmbiguous(dataRows) };
}

function likelierMark(marks: readonly (DecimalMark | null)[]): DecimalMark | null {
  const [points, commas] = ['.', ','].map((mark) => marks.filter((each) => each === mark).length);
  return commas > points ? ',' : points > 0 ? '.' : null;
}

function findAmbiguous(rows: readonly Row[]): Table['ambiguous'] {
  for (const { cells, line } of rows) {
    const text = cells.find((cell) => cell.includes(',') && parseNumber(cell, '.') !== parseNumber(cell, ','));
    if (text) return { line, text };
  }
  return null;
}
