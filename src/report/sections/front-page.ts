import type { Diagnosis } from '../../analysis/diagnosis/finding.ts';
import type { ErrorFigures, ReplaySummary, Verdict } from '../../analysis/replay/result.ts';
import { capitalised, degreesText, durationText, percentText } from '../../base/words.ts';
import { channelLabel } from '../../faults/fault.ts';
import type { FlightSummary } from '../../flight/summary.ts';
import { badge, facts, figure, remainder, type Fact } from '../blocks.ts';
import { mainChart } from '../charts/main-chart.ts';
import { SEVERITY_TONES } from '../charts/timeline.ts';
import type { ReportContent, ReportedReplay } from '../content.ts';
import { markup, type Markup, type Part } from '../markup.ts';
import { significant, spanText, unbroken, utcText } from '../words.ts';

const MOST_FINDINGS = 4;
const MOST_MARKED_FINDINGS = 12;

const LOGO = markup`<svg viewBox="0 0 64 64" aria-hidden="true"><rect width="64" height="64" rx="14" fill="#14304f"/>
  <path d="M9 27 55 17" stroke="#56b4e9" stroke-width="3.5"/><path d="M32 8v27" stroke="#fff" stroke-width="3"/>
  <path d="M27 33h10l3.5 7L32 57l-8.5-17z" fill="#ff9142"/></svg>`;

/** One page that can be handed on alone. */
export function frontPage(content: ReportContent): Markup {
  const { log, diagnosis } = content;
  const replay = content.replays.at(0);
  const verdict = replay?.verdict ?? verdictWithoutReplay(log.summary);
  const chart = mainChart(content, MOST_MARKED_FINDINGS, panelHeightOf(content, verdict));
  return markup`<section class="front">
    <header>
      <p class="brand">${LOGO}<b>Plumbline</b> attitude report<span>${utcText(content.madeUtcMs)}</span></p>
      <h1>${log.name}</h1>
      ${facts('across', flightFacts(log.summary))}
    </header>
    ${verdictBox(verdict)}
    ${replay !== undefined && keyFigures(replay)}
    ${diagnosis && findingsInBrief(diagnosis)}
    ${chart && figure(chart, chartCaption(content))}
  </section>`;
}

function verdictWithoutReplay({ obstacle }: FlightSummary): Verdict {
  return { tone: 'unknown', headline: 'This log cannot be replayed.', details: obstacle ? [obstacle] : [] };
}

/** The chart takes the room that the text is likely to leave. Should the text need more, the page scales the chart. */
function panelHeightOf({ diagnosis, replays }: ReportContent, verdict: Verdict): number {
  if (replays.length === 0) return 110;
  const textLines = verdict.headline.length / 50 + verdict.details.join(' ').length / 125;
  const findingLines = Math.min(diagnosis?.findings.length ?? 0, MOST_FINDINGS + 1);
  return Math.round(Math.max(40, 80 - 2.6 * textLines - 3.3 * findingLines));
}

function flightFacts({ vehicle, bootUtcMs, startS, endS, fitness }: FlightSummary): Fact[] {
  const sensors = fitness
    .filter(({ grade }) => grade !== 'absent')
    .map(({ sensor, rateHz }) => {
      const rated = rateHz !== null && ['gyro', 'mag'].includes(sensor);
      return rated ? `${channelLabel(sensor)} ${significant(rateHz, rateHz < 100 ? 2 : 3)} Hz` : channelLabel(sensor);
    });
  const aircraft = [vehicle.airframe, vehicle.simulated && 'simulated'].filter(Boolean).join(', ');
  return [
    ['Aircraft', aircraft ? capitalised(aircraft) : null],
    ['Firmware', vehicle.firmware],
    ['Log begins', bootUtcMs === null ? null : utcText(bootUtcMs + 1000 * startS)],
    ['Length', durationText(endS - startS)],
    ['Sensors', capitalised(sensors.join(', ') || 'none that can be used')],
  ];
}

function verdictBox({ tone, headline, details }: Verdict): Markup {
  return markup`<div class="verdict ${tone}">
    <h2>Verdict</h2><p class="headline">${unbroken(headline)}</p>${details.length > 0 && markup`<p>${unbroken(details.join(' '))}</p>`}
  </div>`;
}

function keyFigures({ summary, observability }: ReportedReplay): Markup {
  const tile = (name: string, value: string, remark: string): Markup =>
    markup`<div><span>${name}</span><b>${value}</b><span>${remark}</span></div>`;
  const tiles = comparisonsOf(summary).flatMap(([noun, figures]) => [
    tile(`Tilt ${noun}, RMS`, degreesText(figures.tiltRmsDeg), `peak ${degreesText(figures.tiltPeakDeg)}`),
    tile(`Heading ${noun}, RMS`, degreesText(figures.headingRmsDeg), `peak ${degreesText(figures.headingPeakDeg)}`),
  ]);
  const observable = tile('Fully observable', percentText(observability.observableShare), 'of the flight');
  return markup`<div class="figures">${tiles}${observability.windows.length > 0 && observable}</div>`;
}

function comparisonsOf({ cost, error }: ReplaySummary): [string, ErrorFigures][] {
  return Object.entries({ cost, error }).filter((entry): entry is [string, ErrorFigures] => entry[1] !== null);
}

function findingsInBrief({ summary, findings }: Diagnosis): Markup {
  const lines = findings.slice(0, MOST_FINDINGS).map(
    ({ severity, title, start, end }, i) => markup`<li>
      <a href="#finding-${i + 1}">F${i + 1}</a>${badge(SEVERITY_TONES[severity], severity)}<b>${title}</b>
      <span>${spanText(start, end)}</span>
    </li>`,
  );
  return markup`<div class="brief">
    <h2>Findings in the log</h2><p>${summary}</p>
    ${lines.length > 0 && markup`<ol>${lines}</ol>`}
    ${remainder(findings.length, MOST_FINDINGS, 'finding', 'given with the evidence for all under Findings')}
  </div>`;
}

function chartCaption({ replays, log }: ReportContent): Part {
  const summary = replays.at(0)?.summary;
  const reference = summary ? summary.reference : log.summary.sources.reference.at(0);
  return [
    'Times are on the log’s own clock. ',
    reference ? `Reference: ${reference.label}. ` : 'The log has no attitude to compare with. ',
    summary !== undefined && `Estimator: ${summary.estimator}. `,
    Boolean(summary?.error) && 'Error is the distance from the reference. ',
    Boolean(summary?.cost) && 'Cost is the distance of the what-if from the healthy replay, from the first fault on.',
  ];
}
