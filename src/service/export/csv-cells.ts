import { shortestFloat32 } from '../../math/float32.ts';

/** Text that stays text: quoted where needed, and behind an apostrophe where a spreadsheet would run it. */
export function textCell(text: string): string {
  const inert = /^(\s*[=+\-@]|[\t\r])/.test(text) ? `'${text}` : text;
  // Semicolons and tabs separate cells in some spreadsheets, and could start a formula in the middle of this one.
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** NaN is no sample, so its cell is empty. */
export function numberCell(value: number): string {
  if (Number.isFinite(value)) return String(value);
  return Number.isNaN(value) ? '' : value > 0 ? 'inf' : '-inf';
}

export function float32Cell(value: number): string {
  return numberCell(shortestFloat32(value));
}

export function fixedCell(value: number, decimals: number): string {
  return Number.isFinite(value) ? value.toFixed(decimals) : '';
}

/** A small table of results. */
export function tableCsv(rows: readonly (readonly (string | number | null)[])[]): string {
  const cell = (value: string | number | null): string =>
    typeof value === 'number' ? numberCell(Number(value.toPrecision(9))) : textCell(value ?? '');
  return rows.map((row) => `${row.map(cell).join(',')}\n`).join('');
}
