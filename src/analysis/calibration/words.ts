/** A calibration's words and colours, the same in the terminal, the window and the report. */
import type { Colour } from '../../base/palette.ts';
import type { Series } from '../../math/series.ts';
import type { Verdict } from '../replay/result.ts';
import type { CompassVerdict, FieldChart, ParameterChange, TermResult } from './result.ts';

export const VERDICT_WORDS: Readonly<Record<CompassVerdict, string>> = {
  sound: 'Sound',
  correctable: 'Needs correcting',
  undetermined: 'Cannot be told',
  disturbed: 'Disturbed',
};

export const VERDICT_TONES: Readonly<Record<CompassVerdict, Verdict['tone']>> = {
  sound: 'good',
  correctable: 'caution',
  undetermined: 'unknown',
  disturbed: 'bad',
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

export interface FieldLine {
  readonly label: string;
  readonly colour: Colour;
  readonly style: 'line' | 'wide';
  readonly series: Series;
}

export function linesOf({ expected, logged, corrected }: FieldChart): FieldLine[] {
  const lines: (FieldLine | null)[] = [
    expected && { label: 'Earth’s field', colour: 'reference', style: 'wide', series: expected },
    { label: 'As logged', colour: 'whatIf', style: 'line', series: logged },
    corrected && { label: 'Corrected', colour: 'healthy', style: 'line', series: corrected },
  ];
  return lines.filter((line) => line !== null);
}
