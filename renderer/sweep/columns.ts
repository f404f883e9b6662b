import type { SweepRow } from '../../src/analysis/sweep/result.ts';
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

export function outcomeText({ timeToLimitS }: SweepRow): string {
  return timeToLimitS === null ? 'stays within the limit' : `passes the limit after ${secondsText(timeToLimitS)}`;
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

export const PEAK = angle('Peak', 'Peak against the healthy replay', (row) => row.againstHealthy.totalPeakDeg);

export const AGAINST_HEALTHY: ColumnGroup = {
  heading: 'Against healthy',
  hint: 'How far the case strays from the healthy replay after the failure: the RMS of tilt and of heading, and the peak of both together.',
  columns: [
    angle('Tilt', 'Tilt against the healthy replay', (row) => row.againstHealthy.tiltRmsDeg),
    angle('Heading', 'Heading against the healthy replay', (row) => row.againstHealthy.headingRmsDeg),
    PEAK,
    {
      heading: 'To limit',
      name: 'Time to the limit',
      isNumeric: true,
      sortValue: ({ timeToLimitS }) => timeToLimitS ?? Infinity,
      text: ({ timeToLimitS }) => (timeToLimitS === null ? 'never' : secondsText(timeToLimitS)),
    },
  ],
};

export const AGAINST_REFERENCE: ColumnGroup = {
  heading: 'Against reference',
  hint: 'The RMS error against the reference after the failure. It includes whatever the healthy replay and the reference disagree by.',
  columns: [
    angle('Tilt', 'Tilt against the reference', (row) => row.againstReference?.tiltRmsDeg),
    angle('Heading', 'Heading against the reference', (row) => row.againstReference?.headingRmsDeg),
  ],
};

export const OBSERVABILITY: ColumnGroup = {
  heading: 'Observable',
  hint: 'The share of the time after the failure in which the remaining axes see every rotation, and the rotation that they see least. It takes the gyro to be whole.',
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
