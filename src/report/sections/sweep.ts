import { HEAT_REACH } from '../../analysis/sweep/grid.ts';
import type { Sweep, SweepRow } from '../../analysis/sweep/result.ts';
import { toLimitText } from '../../analysis/sweep/summary.ts';
import { capitalised, degreesText, percentText } from '../../base/words.ts';
import { describeChannels } from '../../faults/words.ts';
import { figure, table, type Section, type TableColumn } from '../blocks.ts';
import { heatMap } from '../charts/heat-map.ts';
import { errorKey } from '../charts/track-chart.ts';
import type { ReportContent } from '../content.ts';
import { markup, type Part } from '../markup.ts';
import { IN_THE_JSON, significant, unbroken } from '../words.ts';

const COLUMNS: readonly TableColumn<SweepRow>[] = [
  { heading: 'Lost', kind: 'word', cell: ({ lost }) => capitalised(describeChannels(lost).replace('the ', '')) },
  { heading: 'Tilt, peak', kind: 'number', cell: ({ againstHealthy }) => degreesText(againstHealthy.tiltPeakDeg) },
  {
    heading: 'Heading, peak',
    kind: 'number',
    cell: ({ againstHealthy }) => degreesText(againstHealthy.headingPeakDeg),
  },
  { heading: 'To limit', kind: 'number', cell: toLimitText },
  { heading: 'Observable', kind: 'number', cell: ({ observableShare }) => percentText(observableShare) },
  { heading: 'Weakest axis', cell: ({ weakestAxisName }) => weakestAxisName },
];

export function sweepSection({ sweep }: ReportContent): Section | null {
  if (!sweep) return null;
  const [headline, ...rest] = sweep.summary.split(/(?<=\.) /);
  return {
    title: 'What if a sensor had been lost?',
    body: markup`<div class="together"><p><b>${unbroken(headline)}</b> ${unbroken(rest.join(' '))}</p>
      <p class="aside">These losses are injected into the replay. They judge the estimate alone: the aircraft flies the
        logged path in every case. Every case is ${IN_THE_JSON}.</p>
      ${heatMaps(sweep)}</div>${singleLosses(sweep)}`,
  };
}

function heatMaps(sweep: Sweep): Part {
  const { rows, limitDeg } = sweep;
  if (rows.filter(({ group }) => group === 'axes').length < 2) return null;
  const [low, high] = [limitDeg / HEAT_REACH, limitDeg * HEAT_REACH].map((angleDeg) => `${significant(angleDeg, 3)}°`);
  const maps = markup`${errorKey('Peak difference from the replay as logged', low, high)}<div class="pair">
    ${heatMap('Tilt', sweep, ({ againstHealthy }) => againstHealthy.tiltPeakDeg)}
    ${heatMap('Heading', sweep, ({ againstHealthy }) => againstHealthy.headingPeakDeg)}
  </div>`;
  const closer =
    rows.some(({ outcome }) => outcome === 'closer') &&
    ' Grey cases come closer to the reference than the replay as logged does.';
  return figure(maps, [`A frame marks the cases that stay within ${limitDeg}°, in tilt and heading together.`, closer]);
}

/** A row for each that matters, worst first, and a line for the rest. */
function singleLosses({ rows }: Sweep): Part {
  const singles = rows.filter(({ lost }) => lost.length === 1);
  const telling = singles.filter(({ outcome }) => outcome !== 'within');
  if (telling.length === 0) return null;
  const worstFirst = telling.sort((p, q) => q.againstHealthy.totalPeakDeg - p.againstHealthy.totalPeakDeg);
  return markup`<div class="together"><h3>Single losses that matter</h3>${table(COLUMNS, worstFirst)}
    ${telling.length < singles.length && markup`<p class="aside">Every other single loss stays within the limit with a margin.</p>`}</div>`;
}
