import { namedFigures, shownFigures, spanName } from '../../analysis/replay/figures.ts';
import type { ErrorFigures, ReplayCurve, ScoredSpan } from '../../analysis/replay/result.ts';
import { overlayColour } from '../../base/palette.ts';
import { degreesText, percentText } from '../../base/words.ts';
import { describeFaults } from '../../faults/words.ts';
import { figure, table, type Section, type TableColumn } from '../blocks.ts';
import { COLOURS } from '../charts/drawing.ts';
import { PARTS } from '../charts/replay-charts.ts';
import type { Line, Panel } from '../charts/panel.ts';
import { timeChart } from '../charts/time-chart.ts';
import { modeLane, unscoredShading } from '../charts/timeline.ts';
import type { ReportContent, ReportedReplay } from '../content.ts';
import { markup, type Markup, type Part } from '../markup.ts';
import { scenarioHeading, scenarioLetter, spanText, unbroken } from '../words.ts';

interface Comparison {
  readonly letter: string;
  readonly name: string;
  readonly span: ScoredSpan;
  readonly figures: ErrorFigures;
}

const FIGURE_COLUMNS = (['tilt', 'heading', 'total'] as const).flatMap((part) =>
  (Object.entries({ Rms: 'RMS', P95: '95%', Peak: 'Peak' }) as ['Rms' | 'P95' | 'Peak', string][]).map(
    ([measure, heading]): TableColumn<Comparison> => ({
      heading,
      kind: 'number',
      cell: ({ figures }) => degreesText(figures[`${part}${measure}Deg`]),
    }),
  ),
);

export function scenariosSection(content: ReportContent): Section | null {
  const { replays } = content;
  if (replays.length < 2) return null;
  return {
    title: 'Scenarios compared',
    body: markup`${replays.map(description)}${figuresTable(replays)}${comparisonChart(content)}`,
  };
}

export function comparisonChart(content: ReportContent): Part {
  const { summary } = content.log;
  const unscored = unscoredShading(content.replays[0], summary);
  const chart = timeChart({
    label: 'The scenarios’ errors and costs over the flight',
    range: summary,
    lanes: [modeLane(summary)],
    shadings: [content.replays.length > 1 ? { ...unscored, label: 'Not scored in A' } : unscored],
    panels: comparedPanels(content),
  });
  return chart && figure(chart, 'A what-if against the replay as logged shows what the faults alone cost.');
}

function colourOf({ healthyCurves }: ReportedReplay, index: number): string {
  return COLOURS[index > 0 ? overlayColour(index - 1) : healthyCurves ? 'whatIf' : 'healthy'];
}

function description(replay: ReportedReplay, index: number): Markup {
  const { summary, verdict, observability } = replay;

  return markup`<div class="scenario" style="border-color:${colourOf(replay, index)}">
    <h3>${scenarioHeading(summary, index)}</h3>
    <p>${unbroken(verdict.headline)}</p>
    <p class="aside">${summary.scenario.faults.length === 0 && 'No injected fault. '}Estimator: ${summary.estimator}.
      ${observability.windows.length > 0 && `Observable for ${percentText(observability.observableShare)} of ${spanName(shownFigures(summary).span)}.`}
      ${index > 0 && verdict.details.join(' ')}</p>
  </div>`;
}

export function figuresTable(replays: readonly ReportedReplay[]): Part {
  const rows = replays.flatMap(({ summary }, index) => {
    const { span } = shownFigures(summary);
    return namedFigures(summary).map((named) => ({ ...named, span, letter: scenarioLetter(index) }));
  });
  if (rows.length === 0) return null;
  const columns: TableColumn<Comparison>[] = [
    { heading: 'Comparison', cell: ({ letter, name }) => [replays.length > 1 && markup`<b>${letter}</b> · `, name] },
    { heading: 'Over', kind: 'word', cell: ({ span }) => spanText(span.startS, span.endS) },
    ...FIGURE_COLUMNS,
  ];
  const groups = [{ heading: '', span: 2 }, ...['Tilt', 'Heading', 'Total'].map((heading) => ({ heading, span: 3 }))];
  return table(columns, rows, groups);
}

/** Only what the chart of the first scenario does not show already. */
function comparedPanels({ replays, log }: ReportContent): Panel[] {
  const panel = (title: string, name: ReplayCurve): Panel => {
    const lines = replays.map((replay, index): Line => {
      const { faults } = replay.summary.scenario;
      const letter = replays.length > 1 ? `${scenarioLetter(index)} · ` : '';
      const label = letter + (replay.summary.scenario.name || describeFaults(faults, log.summary.magUnit));
      return { curve: replay.curves[name], label, colour: colourOf(replay, index), style: 'line' };
    });
    return { title, unit: '°', height: 60, fromZero: true, lines };
  };
  const costs = PARTS.map(({ name, cost }) => panel(`${name}: what-if against the replay as logged`, cost));
  if (replays.length === 1) return replays[0].summary.error ? costs : [];
  return [...costs, ...PARTS.map(({ name, error }) => panel(`${name}: difference from the reference`, error))];
}
