import type { ChartLine } from '../../analysis/plots/chart.ts';
import type { Incident } from '../../analysis/investigation/result.ts';
import { exhibitEndS } from '../../analysis/plots/incident-charts.ts';
import type { ChartGroup, ReportContent, ReportedChart } from '../content.ts';
import type { Markup } from '../markup.ts';
import { COLOURS } from './drawing.ts';
import { exhibitPanel } from './exhibit-chart.ts';
import type { Line, Panel } from './panel.ts';
import { timeChart } from './time-chart.ts';
import { eventLane, eventRules, eventsOf, modeLane, noteLane, phaseLane } from './timeline.ts';

const LOOKS: Readonly<Record<ChartLine['style'], Pick<Line, 'style' | 'weight'>>> = {
  line: { style: 'line' },
  wide: { style: 'line', weight: 'pale' },
  thin: { style: 'line', weight: 'fine' },
  dashed: { style: 'dashed' },
};

/** Logged signals under the flight's phases and modes. With an incident, its onset is the only one that is marked. */
export function signalChart(
  { investigation, log, notes }: ReportContent,
  { span, charts, exhibit }: ChartGroup,
  panelHeight: number,
  incident?: Incident,
): Markup | null {
  const events = eventsOf(investigation, incident);
  return timeChart({
    label: charts.map(({ title }) => title).join(', '),
    range: span,
    lanes: [phaseLane(investigation), modeLane(log.summary), noteLane(notes), eventLane(events)],
    shadings: eventRules(events),
    panels: [
      ...(exhibit ? [exhibitPanel(exhibit, panelHeight, exhibitEndS(investigation, incident))] : []),
      ...charts.map((chart) => panelOf(chart, panelHeight)),
    ],
  });
}

function panelOf({ title, unit, wraps, leastSpan, lines }: ReportedChart, height: number): Panel {
  return {
    title,
    unit: unit.replace(/^deg\b/, '°'),
    height,
    wraps,
    leastSpan,
    hasOwnLegend: true,
    lines: lines.map((line) => ({
      curve: line.curve,
      factor: line.scale,
      label: unit === '' && line.unit !== '' ? `${line.label} (${line.unit})` : line.label,
      colour: COLOURS[line.colour],
      ...LOOKS[line.style],
      ...(line.colour === 'whatIf' && { weight: 'broad' }),
    })),
  };
}
