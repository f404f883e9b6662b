import { shownFigures, spanName } from '../../analysis/replay/figures.ts';
import { percentText, secondsText } from '../../base/words.ts';
import { overlap } from '../../math/intervals.ts';
import { lengthOf } from '../../math/series.ts';
import type { Observability, WeakSpan } from '../../observability/result.ts';
import { GRADE_LIMITS_DEG } from '../../observability/weakest.ts';
import { badge, figure, remainder, table, type Section, type TableColumn } from '../blocks.ts';
import { accuracyPanel, rotationPanel } from '../charts/eigenvalue-panels.ts';
import { timeChart } from '../charts/time-chart.ts';
import { faultLane, gapShading, modeLane, weakShadings } from '../charts/timeline.ts';
import type { ReportContent } from '../content.ts';
import { markup, type Part } from '../markup.ts';
import { IN_THE_JSON, spanText } from '../words.ts';

const MOST_SPANS = 5;
/** An eigenvalue that changes by less than this factor draws a flat line. */
const FLAT_FACTOR = 1.5;

const SPAN_COLUMNS: readonly TableColumn<WeakSpan>[] = [
  { heading: 'When', kind: 'word', cell: ({ startS, endS }) => spanText(startS, endS) },
  { heading: 'Grade', kind: 'word', cell: ({ grade }) => badge(grade === 'weak' ? 'caution' : 'bad', grade) },
  { heading: 'What cannot be seen, and what would help', cell: ({ explanation }) => explanation },
];

/** Null where the attitude is observable all through the span that is scored. */
export function observabilitySection({ replays, log }: ReportContent): Section | null {
  if (replays.length === 0) return null;
  const [{ observability, summary }] = replays;
  const { span } = shownFigures(summary);
  const weakSpans = observability.weakSpans.filter((weak) => overlap(span.intervals, weak).length > 0);
  if (weakSpans.length === 0) return null;
  const chart = timeChart({
    label: 'Observability over the flight',
    range: log.summary,
    lanes: [modeLane(log.summary), faultLane(summary.scenario.faults, log.summary)],
    shadings: [...weakShadings(observability), gapShading(log.summary)],
    panels: [accuracyPanel(observability, 84), ...(isFlat(observability) ? [] : [rotationPanel(observability, 64)])],
  });
  const caption = `Each window is drawn at its middle. Up to ${GRADE_LIMITS_DEG.observable}° a rotation counts as
    observable, and up to ${GRADE_LIMITS_DEG.weak}° as weak. The motion is taken from the ${observability.attitudeFrom}.`;
  return {
    title: 'Observability',
    body: markup`<div class="together"><p>A rotation is observable when turning the aircraft that way would change what
      the sensors read by more than their noise; any other drifts with the gyro.
      ${replays.length > 1 ? 'In scenario A' : 'Here'} the attitude is observable in
      <b>${percentText(observability.observableShare)}</b> of the ${secondsText(observability.windowS)} windows of
      ${spanName(span)}.</p>${figure(chart, caption)}</div>${spanTable(weakSpans)}`,
  };
}

function isFlat({ windows }: Observability): boolean {
  const least = windows.map(({ rotation }) => rotation[0]);
  return Math.max(...least) <= FLAT_FACTOR * Math.min(...least);
}

/** The longest spans, in order of time. */
function spanTable(weakSpans: readonly WeakSpan[]): Part {
  const longest = [...weakSpans].sort((a, b) => lengthOf(b) - lengthOf(a)).slice(0, MOST_SPANS);
  const shown = weakSpans.filter((span) => longest.includes(span));
  return [table(SPAN_COLUMNS, shown), remainder(weakSpans.length, MOST_SPANS, 'short span', IN_THE_JSON)];
}
