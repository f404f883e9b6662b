import type { SweepRow } from '../../src/analysis/sweep/result.ts';
import { toLimitText } from '../../src/analysis/sweep/summary.ts';
import { capitalised, degreesText, percentText, secondsText } from '../../src/base/words.ts';
import { describeChannels } from '../../src/faults/words.ts';

export interface Column {
  readonly heading: string;
  /** Tells it from the others, where the heading needs its group for that. */
  readonly name: string;
  readonly isNumeric: boolean;
  readonly sortValue: (row: SweepRow) => number | string;
  readonly text: (row: SweepRow) => string;
}

export interface ColumnGroup {
  readonly heading: string;
  readonly hint?: string;
  readonly columns: readonly Column[];
}

export function lossText({ lost }: SweepRow): string {
  return capitalised(describeChannels(lost).replaceAll('the ', '') || 'nothing');
}

export function outcomeText({ timeToLimitS, outcome }: SweepRow): string {
  if (outcome === 'closer') return 'closer to the reference than the replay as logged';
  if (timeToLimitS !== null) return `exceeds the limit after ${secondsText(timeToLimitS)}`;
  return `${outcome === 'marginal' ? 'only just ' : ''}stays within the limit`;
}

/** "heading + tilt NE" for "heading with tilt about north-east". */
function shortened(axisName: string): string {
  return axisName
    .replace(' with ', ' + ')
    .replace(/about (.+)/, (_, bearing: string) => bearing.replace(/(\w)\w+-?/g, '$1').toUpperCase());
}

function angle(heading: string, name: string, degOf: (row: SweepRow) => number | undefined): Column {
  const text = (row: SweepRow): string => (degOf(row) === undefined ? '–' : degreesText(Number(degOf(row))));
  return { heading, name, isNumeric: true, sortValue: (row) => degOf(row) ?? Infinity, text };
}

export const LOST: Column = {
  heading: 'Lost',
  name: 'Lost',
  isNumeric: false,
  sortValue: ({ group, lost }) => `${group} ${lost.length} ${lost.join()}`,
  text: lossText,
};

export const PEAK = angle('Peak', 'Peak against the replay as logged', (row) => row.againstHealthy.totalPeakDeg);

export const AGAINST_LOGGED: ColumnGroup = {
  heading: 'Against as logged',
  hint: 'How far the case differs from the replay as logged after the failure: the RMS of tilt and of heading, and the peak of both together. “Nearly” is within a fifth of the limit, and “closer” a case that is closer to the reference than the replay as logged.',
  columns: [
    angle('Tilt', 'Tilt against the replay as logged', (row) => row.againstHealthy.tiltRmsDeg),
    angle('Heading', 'Heading against the replay as logged', (row) => row.againstHealthy.headingRmsDeg),
    PEAK,
    {
      heading: 'To limit',
      name: 'Time to the limit',
      isNumeric: true,
      sortValue: ({ timeToLimitS }) => timeToLimitS ?? Infinity,
      text: toLimitText,
    },
  ],
};

export const AGAINST_REFERENCE: ColumnGroup = {
  heading: 'Against reference',
  hint: 'The RMS error against the reference after the failure. It includes whatever the replay as logged and the reference disagree by.',
  columns: [
    angle('Tilt', 'Tilt against the reference', (row) => row.againstReference?.tiltRmsDeg),
    angle('Heading', 'Heading against the reference', (row) => row.againstReference?.headingRmsDeg),
  ],
};

export const OBSERVABILITY: ColumnGroup = {
  heading: 'Observable',
  hint: 'The share of the time after the failure in which the remaining channels see every rotation, and the rotation that they see least.',
  columns: [
    {
      heading: 'Share',
      name: 'Share that is observable',
      isNumeric: true,
      sortValue: ({ observableShare }) => observableShare,
      text: ({ observableShare }) => percentText(observableShare),
    },
    {
      heading: 'Weakest axis',
      name: 'Weakest axis',
      isNumeric: false,
      sortValue: ({ weakestAxisName }) => weakestAxisName,
      text: ({ weakestAxisName }) => shortened(weakestAxisName),
    },
  ],
};

export function sortedBy(rows: readonly SweepRow[], { sortValue }: Column, descending: boolean): SweepRow[] {
  const order = (p: number | string, q: number | string): number => Number(p > q) - Number(p < q);
  // Rows come in the order in which workers finish them, which must not show in ties.
  return [...rows].sort(
    (p, q) => (descending ? -1 : 1) * order(sortValue(p), sortValue(q)) || order(LOST.sortValue(p), LOST.sortValue(q)),
  );
}
