import type { Diagnosis } from '../../analysis/diagnosis/finding.ts';
import type { ErrorFigures, ReplaySummary, Verdict } from '../../analysis/replay/result.ts';
import { capitalised, countOf, degreesText, durationText, listOf, percentText } from '../../base/words.ts';
import { channelLabel } from '../../faults/fault.ts';
import type { FlightSummary } from '../../flight/summary.ts';
import { median } from '../../math/statistics.ts';
import { badge, facts, figure, remainder, type Fact } from '../blocks.ts';
import { mainChart, PARTS } from '../charts/main-chart.ts';
import { SEVERITY_TONES } from '../charts/timeline.ts';
import type { ReportContent, ReportedReplay } from '../content.ts';
import { markup, type Markup, type Part } from '../markup.ts';
import { significant, spanText, unbroken, utcText } from '../words.ts';
import { LEAST_PANEL_HEIGHT, panelHeightLeft } from './front-room.ts';

const MOST_FINDINGS = 4;
const MOST_MARKED_FINDINGS = 12;

const LOGO = markup`<svg viewBox="0 0 64 64" aria-hidden="true"><rect width="64" height="64" rx="14" fill="#14304f"/>
  <path d="M9 27 55 17" stroke="#56b4e9" stroke-width="3.5"/><path d="M32 8v27" stroke="#fff" stroke-width="3"/>
  <path d="M27 33h10l3.5 7L32 57l-8.5-17z" fill="#ff9142"/></svg>`;

/** One page that can be handed on alone. */
export function frontPage(content: ReportContent): Markup {
  const { log, diagnosis } = content;
  const replay = content.replays.at(0);
  const { details, ...answer } = replay?.verdict ?? verdictWithoutReplay(log.summary);
  const verdict = { ...answer, details: [...details, ...(replay ? inputCaveats(log) : [])] };
  const { withEvidence, panelHeight } = layoutOf(content, verdict);
  const chart = mainChart(content, MOST_MARKED_FINDINGS, panelHeight);
  return markup`<section class="front">
    <header>
      <p class="brand">${LOGO}<b>Plumbline</b> attitude report<span>${utcText(content.madeUtcMs)}</span></p>
      <h1>${log.name}</h1>
      ${facts('across', flightFacts(log.summary))}
    </header>
    ${verdictBox(verdict)}
    ${replay !== undefined && keyFigures(replay)}
    ${diagnosis && findingsInBrief(diagnosis, withEvidence)}
    ${chart && figure(chart, chartCaption(content))}
  </section>`;
}

function verdictWithoutReplay({ obstacle }: FlightSummary): Verdict {
  return { tone: 'unknown', headline: 'This log cannot be replayed.', details: obstacle ? [obstacle] : [] };
}

/** Whoever gets this page alone must still learn that the input was poor. */
function inputCaveats({ summary, warnings }: ReportContent['log']): string[] {
  const poor = summary.fitness.filter(({ grade }) => grade === 'poor').map(({ sensor }) => channelLabel(sensor));
  const caveats = [
    poor.length > 0 && `is poor in its ${listOf(poor)} data`,
    warnings.length > 0 && `has ${countOf(warnings.length, 'warning')}`,
  ].filter((caveat) => caveat !== false);
  return caveats.length > 0 ? [`The log ${caveats.join(', and ')}: see Input quality.`] : [];
}

/** Each finding comes with the first sentence of its evidence, unless the chart needs the room. */
function layoutOf(content: ReportContent, verdict: Verdict): { withEvidence: boolean; panelHeight: number } {
  const findings = content.diagnosis?.findings.slice(0, MOST_FINDINGS) ?? [];
  const roomy = panelHeightLeft(
    content,
    verdict,
    findings.map(({ title, evidence }) => `${title}. ${firstSentence(evidence)}`),
  );
  if (roomy > LEAST_PANEL_HEIGHT) return { withEvidence: true, panelHeight: roomy };
  return {
    withEvidence: false,
    panelHeight: panelHeightLeft(
      content,
      verdict,
      findings.map(({ title }) => title),
    ),
  };
}

function firstSentence(text: string): string {
  return text.split(/(?<=\.) (?=[A-Z])/)[0];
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

function keyFigures({ summary, observability, curves }: ReportedReplay): Markup {
  const errors = comparisonsOf(summary).flatMap(([noun, figures]) => [
    tile(`Tilt ${noun}, RMS`, degreesText(figures.tiltRmsDeg), `peak ${degreesText(figures.tiltPeakDeg)}`),
    tile(`Heading ${noun}, RMS`, degreesText(figures.headingRmsDeg), `peak ${degreesText(figures.headingPeakDeg)}`),
  ]);
  const uncertainty = ({ name, sigma }: (typeof PARTS)[number]): Part => {
    const sigmaDeg = median(curves[sigma]?.values ?? []);
    return !Number.isNaN(sigmaDeg) && tile(`${name} uncertainty, 1σ`, degreesText(sigmaDeg), 'median');
  };
  const observable = tile('Fully observable', percentText(observability.observableShare), 'of the flight');
  return markup`<div class="figures">
    ${errors.length > 0 ? errors : PARTS.map(uncertainty)}${observability.windows.length > 0 && observable}
  </div>`;
}

function tile(name: string, value: string, remark: string): Markup {
  return markup`<div><span>${name}</span><b>${value}</b><span>${remark}</span></div>`;
}

function comparisonsOf({ cost, error }: ReplaySummary): [string, ErrorFigures][] {
  return Object.entries({ cost, error }).filter((entry): entry is [string, ErrorFigures] => entry[1] !== null);
}

function findingsInBrief({ summary, findings }: Diagnosis, withEvidence: boolean): Markup {
  const lines = findings.slice(0, MOST_FINDINGS).map(
    ({ severity, title, start, end, evidence }, i) => markup`<li>
      <a href="#finding-${i + 1}">F${i + 1}</a>${badge(SEVERITY_TONES[severity], severity)}
      <span><b>${title}.</b> ${withEvidence && unbroken(firstSentence(evidence))}</span>
      <span>${spanText(start, end)}</span>
    </li>`,
  );
  return markup`<div class="brief">
    <h2>Findings in the log</h2><p>${summary}</p>
    ${lines.length > 0 && markup`<ol>${lines}</ol>`}
    ${remainder(findings.length, MOST_FINDINGS, 'finding', 'under Findings')}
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
