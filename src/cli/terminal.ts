import { percentText } from '../base/words.ts';
import { SANDBOX_FLAGS } from '../service/programs.ts';
import type { Failure } from '../service/protocol.ts';

export const EXIT_CODES: Record<Failure['kind'], number> = { input: 1, internal: 1, usage: 2, cancelled: 130 };

export const JSON_OPTION = ['--json', 'print one JSON value and nothing else'] as const;

const CLEAR_LINE = '\r\u001b[K';

export type Cell = string | number | null;

/** A result, on standard output. */
export function print(...lines: readonly string[]): void {
  clearProgress();
  process.stdout.write(lines.map((line) => `${inert(line)}\n`).join(''));
}

export function printJson(value: unknown): void {
  clearProgress();
  const plain = (_: string, item: unknown): unknown =>
    item instanceof Float32Array || item instanceof Float64Array ? [...item] : item;
  process.stdout.write(`${JSON.stringify(value, plain, 2)}\n`);
}

/** Anything that is not the result, on standard error. */
export function tell(line: string): void {
  clearProgress();
  process.stderr.write(`${inert(line)}\n`);
}

export function warn(warnings: readonly string[], subject?: string): void {
  for (const warning of warnings) tell(`Warning: ${subject ? `${subject}: ` : ''}${warning}`);
}

let hasWarnedOfSandbox = false;

export function warnOfNoSandbox(): void {
  if (SANDBOX_FLAGS.length === 0 || hasWarnedOfSandbox) return;
  hasWarnedOfSandbox = true;
  warn(['Chromium’s sandbox cannot run as root, and is off. Run Plumbline as another user to keep it on.']);
}

export function showProgress(label: string, fraction: number): void {
  if (process.stderr.isTTY)
    process.stderr.write(`${CLEAR_LINE}${inert(label)} ${fraction > 0 ? percentText(fraction) : '…'}`);
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}

/** Aligned lines; a column of figures is set to the right. Numbers that are not whole get two decimals. */
export function table(rows: readonly (readonly Cell[])[]): string[] {
  const columns = (rows.at(0) ?? []).map((_, column) => {
    const cells = rows.map((row) => row[column] ?? null);
    const decimals = cells.some((cell) => typeof cell === 'number' && !Number.isInteger(cell)) ? 2 : 0;
    const texts = cells.map((cell) => (typeof cell === 'number' ? cell.toFixed(decimals) : (cell ?? '–')));
    const width = texts.reduce((widest, text) => Math.max(widest, text.length), 0);
    const isFigures =
      rows.length > 1 &&
      cells.slice(1).every((cell) => typeof cell !== 'string' || /^-?[\d.:]+(%|°|\s\w+)?$/.test(cell));
    return texts.map((text) => (isFigures ? text.padStart(width) : text.padEnd(width)));
  });
  return rows.map((_, row) =>
    columns
      .map((column) => column[row])
      .join('  ')
      .trimEnd(),
  );
}

/** Text from a log must not steer the terminal. */
function inert(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
