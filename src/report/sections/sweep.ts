import { HEAT_REACH, remainingAxes } from '../../analysis/sweep/grid.ts';
import type { Sweep, SweepRow } from '../../analysis/sweep/result.ts';
import { capitalised, degreesText, percentText, secondsText } from '../../base/words.ts';
import type { VectorSensor } from '../../faults/fault.ts';
import { describeChannels } from '../../faults/words.ts';
import { bullets, figure, table, type Section, type TableColumn } from '../blocks.ts';
import { heatMap } from '../charts/heat-map.ts';
import { errorKey } from '../charts/track-chart.ts';
import type { ReportContent } from '../content.ts';
import { markup, type Markup, type Part } from '../markup.ts';
import { NO_VALUE, significant, unbroken } from '../words.ts';

export function sweepSection({ sweep }: ReportContent): Section | null {
  if (!sweep) return null;
  return {
    title: 'Which failures the flight would have survived',
    body: markup`<div class="together"><p><b>${unbroken(sweep.summary)}</b></p>
      <p>Each case loses its channels at ${secondsText(sweep.startS)}, for the rest of the flight. It survives if its
        attitude stays within ${sweep.limitDeg}° of the healthy replay. That is a statement on the estimate alone: the
        aircraft flies the logged path in every case.</p>
      ${heatMaps(sweep)}</div>${sufficientSets(sweep)}
      <h3>Every case, least harm first</h3><div class="dense wide">${caseTable(sweep)}</div>`,
  };
}

function heatMaps(sweep: Sweep): Part {
  const { rows, limitDeg } = sweep;
  if (rows.filter(({ group }) => group === 'axes').length < 2) return null;
  const [low, high] = [limitDeg / HEAT_REACH, limitDeg * HEAT_REACH].map((angleDeg) => `${significant(angleDeg, 3)}°`);
  const maps = markup`${errorKey('Peak distance from the healthy replay', low, high)}<div class="pair">
    ${heatMap('Tilt', sweep, ({ againstHealthy }) => againstHealthy.tiltPeakDeg)}
    ${heatMap('Heading', sweep, ({ againstHealthy }) => againstHealthy.headingPeakDeg)}
  </div>`;
  return figure(maps, `A frame marks the cases that stay within ${limitDeg}°, in tilt and heading together.`);
}

/** Each axis has its own place in the cell, so that the eye can run down the column. */
function lostAxes(sensor: VectorSensor): TableColumn<SweepRow> {
  const cell = (row: SweepRow): Markup => {
    const marks = [...'XYZ'].map((axis) => markup`<i>${remainingAxes(row, sensor).includes(axis) ? '·' : axis}</i>`);
    return markup`<span class="axes">${marks}</span>`;
  };
  return { heading: capitalised(sensor), kind: 'word', cell };
}

function sufficientSets({ sufficientSets: sets }: Sweep): Part {
  if (sets.length === 0) return null;
  const names = sets.map((set) => capitalised(describeChannels(set) || 'no axis of either sensor'));
  return markup`<h3>The smallest sets of axes that would have been enough</h3><div class="columns">${bullets(names)}</div>`;
}

function caseTable({ rows }: Sweep): Markup {
  const angle = (heading: string, degOf: (row: SweepRow) => number | undefined): TableColumn<SweepRow> => ({
    heading,
    kind: 'number',
    cell: (row) => (Number.isFinite(degOf(row)) ? degreesText(Number(degOf(row))) : NO_VALUE),
  });
  const againstReference = rows.some((row) => row.againstReference)
    ? [
        angle('Tilt', (row) => row.againstReference?.tiltRmsDeg),
        angle('Heading', (row) => row.againstReference?.headingRmsDeg),
      ]
    : [];
  const sensors = (['accel', 'mag'] as const).filter((sensor) => rows.some((row) => remainingAxes(row, sensor) === ''));
  const columns: TableColumn<SweepRow>[] = [
    ...sensors.map(lostAxes),
    {
      heading: 'Other',
      kind: 'word',
      cell: ({ group, lost }) => group !== 'axes' && describeChannels(lost).replace('the ', ''),
    },
    angle('Tilt', (row) => row.againstHealthy.tiltRmsDeg),
    angle('Heading', (row) => row.againstHealthy.headingRmsDeg),
    ...againstReference,
    {
      heading: 'To limit',
      kind: 'number',
      cell: ({ timeToLimitS: s }) => (s === null ? 'never' : markup`<b>${secondsText(s)}</b>`),
    },
    { heading: 'Observable', kind: 'number', cell: ({ observableShare }) => percentText(observableShare) },
    { heading: 'Weakest axis', cell: ({ weakestAxisName }) => weakestAxisName },
  ];
  return table(columns, rows, [
    { heading: 'Lost', span: sensors.length + 1 },
    { heading: 'RMS to healthy', span: 2 },
    ...(againstReference.length > 0 ? [{ heading: 'RMS to reference', span: 2 }] : []),
    { heading: '', span: 3 },
  ]);
}
