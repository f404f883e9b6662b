import type { Check, Incident, Investigation } from '../../analysis/investigation/result.ts';
import { capitalised, countOf, durationText, listOf } from '../../base/words.ts';
import { channelLabel } from '../../faults/fault.ts';
import type { FlightSummary } from '../../flight/summary.ts';
import { clamp } from '../../math/statistics.ts';
import { facts, figure, type Fact, type Tone } from '../blocks.ts';
import { frameDrawing } from '../charts/frame-drawing.ts';
import { signalChart } from '../charts/signal-chart.ts';
import type { ChartGroup, ReportContent } from '../content.ts';
import { markup, type Markup, type Part } from '../markup.ts';
import { confidenceText, lastPositionText, spanText, unbroken, utcText } from '../words.ts';
import { hasWrongCompass } from './compass.ts';

const PANELS_IN_FRONT = 5;
const MOST_LISTED = 4;

const LOGO = markup`<svg viewBox="0 0 64 64" aria-hidden="true"><rect width="64" height="64" rx="14" fill="#14304f"/>
  <path d="M9 27 55 17" stroke="#56b4e9" stroke-width="3.5"/><path d="M32 8v27" stroke="#fff" stroke-width="3"/>
  <path d="M27 33h10l3.5 7L32 57l-8.5-17z" fill="#ff9142"/></svg>`;

/** The account and the charts that show it, on one page that can be handed on alone. */
export function frontPage(content: ReportContent): Markup {
  const { log, investigation } = content;
  const incident = investigation.incidents.at(0);
  const story = [incident?.evidence, ...(incident?.followed ?? [])].filter((text) => text !== undefined);
  const summary = summaryFacts(content).filter((fact): fact is [string, string] => Boolean(fact[1]));

  const group = content.incidentCharts.at(0) ?? content.flightCharts;
  const { span } = group;
  const shown = group.charts.slice(0, chartsInFront(group));
  const panelCount = shown.length + (group.exhibit ? 1 : 0);
  const height = panelHeightLeft(investigation.headline, [...story, ...summary.map(([, text]) => text)], panelCount);
  const chart = signalChart(content, { ...group, charts: shown }, height, incident);
  const hasReplay = shown.some(({ lines }) => lines.some(({ source }) => 'replayed' in source));
  const hasFault = content.diagnosis.findings.some(({ severity }) => severity === 'fault');
  return markup`<section class="front">
    <header>
      <p class="brand">${LOGO}<b>Plumbline</b> flight report<span>Made ${utcText(content.madeUtcMs)}</span></p>
      <h1>${log.name}</h1>
      ${facts('across', flightFacts(log.summary))}
    </header>
    <div class="verdict account ${toneOf(investigation)}">
      <div><p class="headline">${unbroken(investigation.headline)}</p>${incident ? incidentStory(incident) : null}</div>
      ${frameDrawing(investigation.rotors)}
    </div>
    ${facts(
      'down',
      summary.map(([name, text]) => [name, unbroken(text)]),
    )}
    ${
      chart &&
      figure(chart, [
        incident
          ? `The incident, ${spanText(span.startS, span.endS)} on the log’s own clock. `
          : 'The whole log, on its own clock. ',
        hasReplay &&
          `“Logged” is the autopilot’s own estimate, and “Replayed” is worked out afresh from the raw sensors${hasFault ? ', with their faults undone or left out' : ''}.`,
      ])
    }
  </section>`;
}

/** The rest of the first incident's charts go under Evidence. */
export function chartsInFront({ exhibit }: ChartGroup): number {
  return PANELS_IN_FRONT - (exhibit ? 1 : 0);
}

export function incidentStory({ evidence, followed }: Incident): Part {
  return [
    markup`<p>${unbroken(evidence)}</p>`,
    followed.length > 0 && markup`<p><b>What followed.</b> ${unbroken(followed.join(' '))}</p>`,
  ];
}

function toneOf({ outcome, incidents }: Investigation): Tone {
  if (outcome === 'crashed') return 'bad';
  if (incidents.length > 0 || outcome === 'ends-in-air') return 'caution';
  return outcome === 'landed' ? 'good' : 'unknown';
}

function flightFacts({ vehicle, bootUtcMs, startS, endS }: FlightSummary): Fact[] {
  const aircraft = [vehicle.airframe, vehicle.simulated && 'simulated'].filter(Boolean).join(', ');
  return [
    ['Aircraft', aircraft ? capitalised(aircraft) : null],
    ['Firmware', vehicle.firmware],
    ['Log begins', bootUtcMs === null ? null : utcText(bootUtcMs + 1000 * startS)],
    ['Length of the log', durationText(endS - startS)],
  ];
}

function summaryFacts({ investigation, calibration, log, replays }: ReportContent): [string, string | null][] {
  const { outcome, incidents, cleared, unchecked, timeline, lastPosition } = investigation;
  const [first, ...later] = incidents;
  const subjects = (checks: readonly Check[], others: readonly Check[] = []): string => {
    const isPartial = (subject: string): boolean => others.some((other) => other.subject === subject);
    return [...new Set(checks.map(({ subject }) => (isPartial(subject) ? `${subject} (in part)` : subject)))].join(
      ' · ',
    );
  };
  const cautions = timeline
    .filter(({ kind, severity }) => severity !== 'note' && kind !== 'message' && kind !== 'log')
    .map(({ text }) => text);
  const isLost = outcome === 'crashed' || outcome === 'ends-in-air';
  const whatIf = replays.find(({ summary }) => summary.scenario.faults.length > 0);
  return [
    ['Confidence', first && first.cause !== 'unknown' ? confidenceText(first) : null],
    ['Other incidents', shortList(later.map(({ title, start }) => `${title} (${spanText(start, null)})`))],
    ['Worth a look', first ? null : shortList(cautions)],
    ['Cleared', subjects(cleared, unchecked)],
    ['Not checked', subjects(unchecked, cleared)],
    ['Last known position', isLost && lastPosition ? lastPositionText(lastPosition) : null],
    ['Compass', calibration && hasWrongCompass(calibration) ? `${calibration.summary} See Compass calibration.` : null],
    ['Limits of this log', inputCaveat(log)],
    ['What-if (injected)', whatIf?.verdict.headline ?? null],
  ];
}

function shortList(texts: readonly string[]): string {
  const distinct = [...new Set(texts)];
  const more = distinct.length - MOST_LISTED;
  return [...distinct.slice(0, MOST_LISTED), ...(more > 0 ? [`and ${more} more`] : [])].join(' · ');
}

/** Whoever gets this page alone must still learn that the input was poor. */
function inputCaveat({ summary, warnings }: ReportContent['log']): string | null {
  if (summary.obstacle) return summary.obstacle;
  const poor = summary.fitness.filter(({ grade }) => grade === 'poor').map(({ sensor }) => channelLabel(sensor));
  const caveats = [
    poor.length > 0 && `Its ${listOf(poor)} data is poor.`,
    warnings.length > 0 && `It was read with ${countOf(warnings.length, 'warning')}.`,
  ].filter((caveat) => caveat !== false);
  return caveats.length > 0 ? `${caveats.join(' ')} See Quality of the log.` : null;
}

/**
 * Fills the page, judged from the length of the text: the report runs no script that could measure it. Where that
 * falls short, the style sheet shrinks the chart. In CSS pixels of the printed page.
 */
function panelHeightLeft(headline: string, paragraphs: readonly string[], panelCount: number): number {
  const [freeHeight, headingHeight] = [770, 19];
  const textHeight = paragraphs.reduce(
    (sum, text) => sum + 16 * Math.ceil(text.length / 105) + 3,
    20 * Math.ceil(headline.length / 70),
  );
  return Math.floor(clamp((freeHeight - textHeight) / panelCount - headingHeight, 45, 130));
}
