import type { TimelineEntry } from '../../analysis/investigation/result.ts';
import { figure, remainder, table, type Section, type TableColumn } from '../blocks.ts';
import { signalChart } from '../charts/signal-chart.ts';
import { SEVERITY_TONES } from '../charts/timeline.ts';
import type { ReportContent } from '../content.ts';
import { markup, type Part } from '../markup.ts';
import { IN_THE_JSON, spanText, utcClockText } from '../words.ts';
import { groundTrack } from './ground-track.ts';

const MOST_ENTRIES = 36;
const CONTEXT_CHARTS = /^(Height|Airspeed|Motor outputs|Battery voltage)$/;

export function timelineSection(content: ReportContent): Section | null {
  const parts = [entryTable(content), wholeFlight(content), groundTrack(content)];
  return parts.some(Boolean) ? { title: 'The course of the flight', body: markup`${parts}` } : null;
}

function entryTable({ investigation, log }: ReportContent): Part {
  const { timeline, phases, incidents, outcomeTime } = investigation;
  const { bootUtcMs, endS } = log.summary;
  const columns: TableColumn<TimelineEntry>[] = [
    { heading: 'Log time', kind: 'number', cell: ({ time }) => `${time.toFixed(1)} s` },
    { heading: 'UTC', kind: 'number', cell: ({ time }) => utcClockText((bootUtcMs ?? NaN) + 1000 * time) },
    { heading: 'Event', cell: eventText },
  ];
  // A wreck goes on to log resets and failsafes that tell nothing.
  const isOfTheWreck = ({ time, kind, severity }: TimelineEntry): boolean =>
    kind !== 'flight' &&
    severity === 'note' &&
    phases.some(({ kind: phase, start, end }) => phase === 'after-impact' && time > start && time <= end);
  const shown = mostTelling(
    timeline.filter((entry) => !isOfTheWreck(entry)),
    incidents.at(0)?.start ?? outcomeTime ?? endS,
  );
  const known = columns.filter(({ heading }) => heading !== 'UTC' || bootUtcMs !== null);
  return (
    shown.length > 0 &&
    markup`<div class="dense wide">${table(known, shown)}</div>${remainder(timeline.length, shown.length, 'event', IN_THE_JSON)}`
  );
}

function eventText({ kind, severity, text, time, end }: TimelineEntry): Part {
  const words = kind === 'message' ? `Autopilot: ${text}` : text;
  const until = end !== null && end - time >= 0.1 && markup` <span class="aside">until ${spanText(end, null)}</span>`;
  const emphasised = kind === 'incident' || kind === 'flight' ? markup`<b>${words}</b>` : words;
  return markup`<i class="dot ${severity !== 'note' && SEVERITY_TONES[severity]}"></i>${emphasised}${until}`;
}

/** Where there are too many: incidents and the flight's own events, then the most severe, then those nearest `focusS`. */
function mostTelling(timeline: readonly TimelineEntry[], focusS: number): TimelineEntry[] {
  const rank = ({ kind, severity }: TimelineEntry): number =>
    kind === 'incident' || kind === 'flight' ? 0 : severity === 'note' ? 2 : 1;
  const distance = ({ time }: TimelineEntry): number => Math.abs(time - focusS);
  const ranked = [...timeline].sort((a, b) => rank(a) - rank(b) || distance(a) - distance(b));
  const kept = new Set(ranked.slice(0, MOST_ENTRIES));
  return timeline.filter((entry) => kept.has(entry));
}

/** Only where the first page shows a small part of the log. */
function wholeFlight(content: ReportContent): Part {
  const { span, charts } = content.flightCharts;
  const zoomed = content.incidentCharts.at(0)?.span ?? span;
  if (zoomed.endS - zoomed.startS > 0.6 * (span.endS - span.startS)) return null;
  const chart = signalChart(content, { span, charts: charts.filter(({ title }) => CONTEXT_CHARTS.test(title)) }, 52);
  return chart && figure(chart, 'The whole log.');
}
