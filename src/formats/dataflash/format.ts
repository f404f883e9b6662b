import { type Cell, type Encoding, type Layout, widthOf } from '../records/layout.ts';
import { unitOf, type Units } from './units.ts';

/** What a FMT record says of one type of message. */
export interface Format {
  readonly name: string;
  /** Of a binary record, with its header. */
  readonly length: number;
  /** A letter a column. */
  readonly letters: string;
  readonly labels: readonly string[];
}

/** How the value of one letter is stored. `count` is the characters of a text, or the elements of an array. */
export interface Storage {
  readonly encoding: Encoding;
  readonly count?: number;
  readonly divisor?: number;
}

export const FMT_TYPE = 128;
/** Built in, since its own definition need not come first, and old logs give it a label too few. */
export const FMT_FORMAT: Format = {
  name: 'FMT',
  length: 89,
  letters: 'BBnNZ',
  labels: ['Type', 'Length', 'Name', 'Format', 'Columns'],
};

export const BINARY_STORAGE: Readonly<Record<string, Storage | undefined>> = {
  a: { encoding: 'int16', count: 32 },
  b: { encoding: 'int8' },
  B: { encoding: 'uint8' },
  h: { encoding: 'int16' },
  H: { encoding: 'uint16' },
  i: { encoding: 'int32' },
  I: { encoding: 'uint32' },
  q: { encoding: 'int64' },
  Q: { encoding: 'uint64' },
  g: { encoding: 'float16' },
  f: { encoding: 'float32' },
  d: { encoding: 'float64' },
  n: { encoding: 'text', count: 4 },
  N: { encoding: 'text', count: 16 },
  Z: { encoding: 'text', count: 64 },
  c: { encoding: 'int16', divisor: 100 },
  C: { encoding: 'uint16', divisor: 100 },
  e: { encoding: 'int32', divisor: 100 },
  E: { encoding: 'uint32', divisor: 100 },
  L: { encoding: 'int32', divisor: 1e7 },
  M: { encoding: 'uint8' },
};

/** The first that fits a message holds its time since boot. */
const TIME_COLUMNS: readonly { label: string; ticksPerSecond: number; fits(format: Format): boolean }[] = [
  // Where both are there, TimeUS has 32 bits and wraps.
  { label: 'TimeMS', ticksPerSecond: 1e3, fits: ({ labels }) => labels[0] === 'TimeMS' },
  { label: 'TimeUS', ticksPerSecond: 1e6, fits: () => true },
  // Beside a week, TimeMS is GPS time.
  { label: 'T', ticksPerSecond: 1e3, fits: ({ labels }) => labels.includes('Week') },
  { label: 'TimeMS', ticksPerSecond: 1e3, fits: ({ labels }) => !labels.includes('Week') },
  { label: 'StartTime', ticksPerSecond: 1e6, fits: ({ name }) => name === 'TIME' },
];
/** For a message whose FMTU is lost or was never written. */
const USUAL_INSTANCE_LABELS = ['I', 'C', 'IMU', 'Inst', 'Instance'];

export interface MessageLayout extends Layout {
  /** Of the byte that says which instance a record belongs to, or -1. */
  readonly instanceOffset: number;
  readonly bytes: number;
}

/** Whether it reads as a definition, and not as noise that happens to start like one. */
export function isPlausible({ name, length, letters }: Format): boolean {
  return /^[!-~]+$/.test(name) && /^[!-~]*$/.test(letters) && length >= 3;
}

/** Null if a letter is unknown. */
export function layOut(
  format: Format,
  storageOf: (letter: string) => Storage | undefined,
  units: Units | undefined,
): MessageLayout | null {
  const columns: Cell[][] = [];
  const instance = instanceColumn(format, units);
  let bytes = 0;
  for (const [i, letter] of [...format.letters].entries()) {
    const storage = i === instance ? BINARY_STORAGE[letter] : storageOf(letter);
    if (!storage) return null;
    const unit = units && unitOf(units.unitIds[i], units.multiplierIds[i], BINARY_STORAGE[letter]);
    columns.push(cellsOf(labelOf(format, i), storage, bytes, unit));
    bytes += widthOf(storage.encoding) * (storage.count ?? 1);
  }
  const cells = columns.flat();
  const instanceOffset = instance < 0 ? -1 : columns[instance][0].offset;
  return { name: format.name, cells, time: findTime(format, cells), instanceOffset, bytes };
}

/** Labels run out when they pass the 64 characters of a FMT record, and may repeat. */
function labelOf({ labels }: Format, column: number): string {
  const label = labels[column];
  return label && labels.indexOf(label) === column ? label : `${label || 'Column'}_${column + 1}`;
}

function cellsOf(label: string, { encoding, count, divisor }: Storage, offset: number, unit?: string): Cell[] {
  const type = encoding === 'float16' ? 'float32' : encoding;
  const cell = (name: string, at: number, bytes: number): Cell => ({
    field: { name, type, ...(divisor && { divisor }), ...(unit && { unit }) },
    encoding,
    offset: at,
    bytes,
  });
  const width = widthOf(encoding);
  if (encoding === 'text' || count === undefined) return [cell(label, offset, width * (count ?? 1))];
  return Array.from({ length: count }, (_, i) => cell(`${label}[${i}]`, offset + i * width, width));
}

function instanceColumn({ letters, labels }: Format, units: Units | undefined): number {
  const column = units ? units.unitIds.indexOf('#') : USUAL_INSTANCE_LABELS.includes(labels[1]) ? 1 : -1;
  return letters[column] === 'B' || letters[column] === 'b' ? column : -1;
}

function findTime(format: Format, cells: readonly Cell[]): Layout['time'] {
  for (const { label, ticksPerSecond, fits } of TIME_COLUMNS) {
    const cell = cells.find(({ field }) => field.name === label && field.type !== 'text');
    if (cell && fits(format)) return { cell, ticksPerSecond };
  }
  return null;
}
