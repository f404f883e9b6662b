/** Finds the header among titles, notes, group names and units. */
import { isAnyUnit } from '../units.ts';
import type { Row } from './cells.ts';
import { isClockTime } from './dates.ts';
import { isNoValue, isNumber } from './numbers.ts';

const BRACKETED = /^(.*?)\s*[([{]([^()[\]{}]*)[)\]}]$/s;
/** Rows of a motion-capture header that do not help to tell its columns apart. */
const UNHELPFUL_GROUPS = /^(ID|Type|Parent)$/;

export interface Heading {
  readonly name: string;
  readonly unit: string;
}

export interface Header {
  readonly headings: readonly Heading[];
  /** Null if the file has none, and its columns are numbered. */
  readonly row: Row | null;
  readonly rowsAbove: readonly Row[];
  readonly dataRows: readonly Row[];
}

export function isValue(cell: string): boolean {
  return isNumber(cell) || isClockTime(cell);
}

export function findHeader(rows: readonly Row[]): Header {
  const valueCounts = rows.map(({ cells }) => cells.filter(isValue).length);
  const width = commonest(rows.filter((_, i) => valueCounts[i] > 1).map(({ cells }) => cells.length));
  const wordy = rows.map(({ cells }, i) => {
    const words = cells.filter((cell) => !isNoValue(cell)).length - valueCounts[i];
    return words >= Math.max(2, Math.min(width / 2, 8)) && valueCounts[i] <= words / 8;
  });
  let index = beforeLongestRun(wordy, valueCounts);
  if (index < 0) {
    const first = rows.findIndex(({ cells }, i) => valueCounts[i] > 1 && cells.length === width);
    const dataRows = first < 0 ? [] : rows.slice(first);
    const headings = Array.from({ length: width }, () => ({ name: '', unit: '' }));
    return { headings: named(headings, dataRows), row: null, rowsAbove: rows.slice(0, first), dataRows };
  }

  // Files joined end to end repeat their header.
  const text = rows[index].cells.join();
  index = rows.findIndex(({ cells }) => cells.join() === text);
  if (wordy[index - 1] && holdsUnits(rows[index])) index--;
  const units = index + 1 < rows.length && holdsUnits(rows[index + 1]) ? rows[index + 1].cells : null;
  const dataRows = rows.slice(index + (units ? 2 : 1));
  const rowsAbove = rows.slice(0, index);
  const headings = withoutCommentSign(rows[index].cells, width).map((cell, i) => headingOf(cell, units?.[i]));
  return { headings: named(qualified(headings, rowsAbove), dataRows), row: rows[index], rowsAbove, dataRows };
}

/** The wordy row that the most rows of values follow; -1 if most come before any. */
function beforeLongestRun(wordy: readonly boolean[], valueCounts: readonly number[]): number {
  let best = { index: -1, run: 0 };
  for (let i = 0, index = -1, run = 0; i < wordy.length; i++) {
    if (wordy[i]) [index, run] = [i, 0];
    else if (valueCounts[i] > (index < 0 ? 1 : 0)) run++;
    if (run > best.run || best.run === 0) best = { index, run };
  }
  return best.index;
}

function holdsUnits({ cells }: Row): boolean {
  const filled = cells.filter((cell) => cell !== '');
  const units = filled.filter((cell) => cell === '-' || /^[([].*[)\]]$/.test(cell) || isAnyUnit(cell));
  return units.length >= filled.length / 2 && !filled.some((cell) => isValue(cell) && cell !== '1');
}

function withoutCommentSign(cells: readonly string[], width: number): string[] {
  const first = cells[0].replace(/^(#+|%|\/\/)\s*/, '');
  return first === '' && cells[0] !== '' && cells.length > width ? cells.slice(1) : [first, ...cells.slice(1)];
}

function headingOf(cell: string, unitBelow = ''): Heading {
  const text = cell.replace(/\s+/g, ' ');
  const [, name, unit] =
    (text.length < 500 && (BRACKETED.exec(text) ?? /^(.*?)(?: in | \/ |, )(\S+)$/.exec(text))) || [];
  // `q[0]` is an element of an array.
  if (name && !/^\d+$/.test(unit) && (BRACKETED.test(text) || isAnyUnit(unit))) return { name, unit: unitText(unit) };
  return { name: text, unit: unitText(unitBelow.replace(/^[([]|[)\]]$/g, '')) };
}

function unitText(text: string): string {
  return isNoValue(text.trim()) || text === '1' ? '' : text.trim();
}

/** Puts the names of groups, from the rows above, before names such as `X` that say too little alone. */
function qualified(headings: readonly Heading[], rowsAbove: readonly Row[]): Heading[] {
  let result = [...headings];
  const counts = countsOf(headings.map(({ name }) => name));
  const vague = headings.map(({ name }) => /^[wxyz]$/i.test(name) || (name !== '' && counts.get(name) !== 1));
  for (const { cells } of rowsAbove.slice(-6).reverse()) {
    if (!vague.includes(true) || cells.length < headings.length / 2 || cells.length > headings.length + 1) break;
    if (cells.slice(0, 2).some((cell) => UNHELPFUL_GROUPS.test(cell))) continue;
    let group: Heading = { name: '', unit: '' };
    result = result.map(({ name, unit }, i) => {
      if (cells[i]) group = headingOf(cells[i]);
      return vague[i] ? { name: `${group.name} ${name}`.trim(), unit: unit || group.unit } : { name, unit };
    });
    const names = result.filter((_, i) => vague[i]).map(({ name }) => name);
    if (new Set(names).size === names.length) break;
  }
  return result;
}

/** Gives every column a name of its own, and drops the nameless empty ones that trailing delimiters make. */
function named(headings: readonly Heading[], dataRows: readonly Row[]): Heading[] {
  let width = headings.length;
  while (width > 0 && !headings[width - 1].name && dataRows.every(({ cells }) => !cells[width - 1])) width--;
  const taken = new Set<string>();
  return headings.slice(0, width).map(({ name, unit }, i) => {
    let unique = name || `column ${i + 1}`;
    while (taken.has(unique)) unique = `${unique} (column ${i + 1})`;
    taken.add(unique);
    return { name: unique, unit };
  });
}

function countsOf<Item>(items: readonly Item[]): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

function commonest(values: readonly number[]): number {
  return [...countsOf(values)].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}
