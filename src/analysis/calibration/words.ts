/** A calibration's words, the same in the terminal, the window and the report. */
import type { CompassVerdict, ParameterChange, TermResult } from './result.ts';

export const VERDICT_WORDS: Readonly<Record<CompassVerdict, string>> = {
  sound: 'Sound',
  correctable: 'Needs correcting',
  undetermined: 'Cannot be told',
  disturbed: 'Disturbed',
};

export const STATUS_WORDS: Readonly<Record<TermResult['status'], string>> = {
  corrected: 'to correct',
  'not-needed': 'no change',
  undetermined: 'cannot tell',
};

/** With a row of headings first; no rows if there is no change. */
export function changeRows(changes: readonly ParameterChange[]): string[][] {
  const rows = changes.map(({ name, logged, value, sigma, unit }) => [
    name,
    String(logged),
    String(value),
    sigma === null ? '' : `± ${sigma} ${unit}`.trim(),
  ]);
  return rows.length ? [['Parameter', 'Flown', 'Set to', 'Uncertainty'], ...rows] : [];
}
