import { copyAsNumbers, findField } from '../formats/columns.ts';
import type { Log, Topic } from '../formats/log.ts';

export type Values = Float32Array | Float64Array;

export interface RowRules {
  /** Drop a row if any field is missing, and not only if all are. */
  readonly whole?: boolean;
  /** A slower sensor's last reading fills the rows between its samples: drop those repeats. */
  readonly held?: boolean;
}

/** A reading that stays the same for longer is kept again, so that a stuck sensor does not look like an absent one. */
const LONGEST_HOLD_S = 1;
/** Sample times that differ by less are one time, rounded two ways. */
const SAME_TIME_S = 5e-7;

/** The rows that hold a new sample; null if all do. Infinities become NaN on the way. */
export function usableRows(timeS: Float64Array, columns: readonly Values[], rules: RowRules): Uint32Array | null {
  const complete = columns.map(clearInfinities).every(Boolean);
  const needed = rules.whole ? columns.length : 1;
  let rows: Uint32Array | null = null;
  let count = 0;
  let last = -1;
  let lastS = -Infinity;
  for (let row = 0; row < timeS.length; row++) {
    const usable =
      timeS[row] - lastS > SAME_TIME_S &&
      (complete || countPresent(columns, row) >= needed) &&
      !(rules.held && timeS[row] - lastS < LONGEST_HOLD_S && sameValues(columns, row, last));
    if (usable) {
      if (rows) rows[count] = row;
      count++;
      last = row;
      lastS = timeS[row];
    } else if (!rows) {
      rows = new Uint32Array(timeS.length);
      for (let i = 0; i < count; i++) rows[i] = i;
    }
  }
  return rows && rows.subarray(0, count);
}

export function pickRows(timeS: Float64Array, rows: Uint32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = timeS[rows[i]];
  return picked;
}

/** True if every value is a number no further than the limit from zero. */
export function isWithin(values: Values, limit: number): boolean {
  for (let i = 0; i < values.length; i++) if (!(values[i] <= limit && values[i] >= -limit)) return false;
  return true;
}

/** Empties each row in which a value is past the limit. */
export function clearRowsBeyond(columns: readonly Values[], limit: number): { count: number; firstRow: number } {
  let [count, firstRow] = [0, Infinity];
  for (const values of columns) {
    for (let row = 0; row < values.length; row++) {
      if (!(Math.abs(values[row]) > limit)) continue;
      for (const column of columns) column[row] = NaN;
      count++;
      firstRow = Math.min(firstRow, row);
    }
  }
  return { count, firstRow };
}

/** Visits a field's scaled values a piece at a time, without holding the whole column. */
export function forEachPiece(
  log: Log,
  topic: Topic,
  name: string,
  visit: (values: Float64Array, firstRow: number) => void,
): void {
  const field = findField(topic, name);
  if (!field) return;
  let [values, row] = [new Float64Array(), 0];
  for (const chunk of log.chunks(topic, field)) {
    if (values.length < chunk.length) values = new Float64Array(chunk.length);
    copyAsNumbers(chunk, field.divisor ?? 1, values, 0);
    visit(values.subarray(0, chunk.length), row);
    row += chunk.length;
  }
}

/** Empties each row, from `firstRow` on, whose flag fails the test. Flags seldom change, so a run is tested once. */
export function clearRowsFailing(
  columns: readonly Values[],
  firstRow: number,
  flags: Float64Array,
  passes: (flag: number) => boolean,
): void {
  for (let i = 0, isValid = true; i < flags.length; i++) {
    if (i === 0 || flags[i] !== flags[i - 1]) isValid = passes(flags[i]);
    if (!isValid) for (let column = 0; column < columns.length; column++) columns[column][firstRow + i] = NaN;
  }
}

/** True if every value is a number. */
function clearInfinities(values: Values): boolean {
  if (isWithin(values, Number.MAX_VALUE)) return true;
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) values[i] = NaN;
  return false;
}

function countPresent(columns: readonly Values[], row: number): number {
  let count = 0;
  for (let i = 0; i < columns.length; i++) if (!Number.isNaN(columns[i][row])) count++;
  return count;
}

function sameValues(columns: readonly Values[], row: number, other: number): boolean {
  for (let i = 0; i < columns.length; i++) if (!Object.is(columns[i][row], columns[i][other])) return false;
  return true;
}
