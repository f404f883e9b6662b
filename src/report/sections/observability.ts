import { capitalised, countOf, percentText, secondsText } from '../../base/words.ts';
import { median } from '../../math/statistics.ts';
import type { Observability, WeakSpan } from '../../observability/result.ts';
import { badge, figure, remainder, table, type Section, type TableColumn } from '../blocks.ts';
import { accuracyPanel, EIGENVALUE_FLOOR, rotationPanel, statePanel } from '../charts/eigenvalue-panels.ts';
import { timeChart } from '../charts/time-chart.ts';
import { faultLane, gapShading, modeLane, weakShadings } from '../charts/timeline.ts';
import type { ReportContent } from '../content.ts';
import { markup, type Markup, type Part } from '../markup.ts';
import { IN_THE_JSON, significant, spanText } from '../words.ts';

const MOST_SPANS = 8;
const TITLE = 'Observability';

const SPAN_COLUMNS: readonly TableColumn<WeakSpan>[] = [
  { heading: 'When', kind: 'word', cell: ({ startS, endS }) => spanText(startS, endS) },
  { heading: 'Grade', kind: 'word', cell: ({ grade }) => badge(grade === 'weak' ? 'caution' : 'bad', grade) },
  { heading: 'What cannot be seen, and what would help', cell: ({ explanation }) => capitalised(explanation) },
];

export function observabilitySection({ replays, log }: ReportContent): Section | null {
  if (replays.length === 0) return null;
  const [{ observability, summary }] = replays;
  if (observability.windows.length === 0) {
    const windowText = secondsText(observability.windowS);
    return { title: TITLE, body: markup`<p>No unbroken part of this log fills a window of ${windowText}.</p>` };
  }
  const chart = timeChart({
    label: 'Eigenvalues of both Gramians over the flight',
    range: log.summary,
    lanes: [modeLane(log.summary), faultLane(summary.scenario.faults, log.summary)],
    shadings: [...weakShadings(observability), gapShading(log.summary)],
    panels: [
      { ...rotationPanel(observability, 84), title: 'Eigenvalues of the rotation Gramian' },
      statePanel(observability, 84),
      accuracyPanel(observability, 64),
    ],
  });
  const caption = `Each window is drawn at its middle, and values beyond a scale at its end.
    Grades come from the rotation Gramian. The state Gramian is that of the nine-state linear filter: some of its
    eigenvalues are zero on almost every flight, which is no sign of trouble.`;
  return {
    title: TITLE,
    body: markup`<div class="together">${introduction(observability, replays.length > 1)}${figure(chart, caption)}</div>
      ${spanTable(observability)}`,
  };
}

function introduction({ windows, windowS, observableShare, attitudeFrom }: Observability, oneOfMany: boolean): Markup {
  const leastEigenvalue = median(windows.map(({ rotation }) => rotation[0]));
  return markup`<p>A rotation is observable when turning the aircraft that way would change what the sensors read; any
    other drifts with the gyro. A Gramian sums this over a window of time, and its least eigenvalue belongs to the
    rotation that is seen worst. ${oneOfMany ? 'In scenario A' : 'Here'} the whole attitude is observable in
    <b>${percentText(observableShare)}</b> of ${countOf(windows.length, 'window')} of ${secondsText(windowS)}, and the median
    of the least eigenvalue is ${leastEigenvalue < EIGENVALUE_FLOOR ? `below ${EIGENVALUE_FLOOR}` : significant(leastEigenvalue, 2)}.
    The motion is taken from the ${attitudeFrom}.</p>`;
}

/** The longest spans, in order of time. */
function spanTable({ weakSpans }: Observability): Part {
  if (weakSpans.length === 0) return null;
  const longest = [...weakSpans].sort((a, b) => b.endS - b.startS - (a.endS - a.startS)).slice(0, MOST_SPANS);
  const shown = weakSpans.filter((span) => longest.includes(span));
  return [table(SPAN_COLUMNS, shown), remainder(weakSpans.length, MOST_SPANS, 'short span', IN_THE_JSON)];
}
