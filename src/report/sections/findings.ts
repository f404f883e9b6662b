import { ANGLE_DEG, makeCurve } from '../../analysis/curves/curve.ts';
import type { Exhibit, ExhibitCurve, Finding } from '../../analysis/diagnosis/finding.ts';
import { overlayColour, seriesColour, type Colour } from '../../base/palette.ts';
import { formatFault } from '../../faults/grammar.ts';
import { badge, remainder, table, type Section, type TableColumn } from '../blocks.ts';
import { COLOURS } from '../charts/drawing.ts';
import type { Line } from '../charts/panel.ts';
import { timeChart } from '../charts/time-chart.ts';
import { SEVERITY_TONES } from '../charts/timeline.ts';
import type { ReportContent } from '../content.ts';
import { markup, type Markup } from '../markup.ts';
import { IN_THE_JSON, spanText, unbroken } from '../words.ts';

const MOST_FINDINGS = 40;
const MOST_CHARTS = 12;
const ROLE_COLOURS = { measured: 'whatIf', expected: 'healthy' } as const;

const AFTERMATH_COLUMNS: readonly TableColumn<Finding & { readonly index: number }>[] = [
  { heading: 'No.', kind: 'word', cell: ({ index }) => `F${index + 1}` },
  { heading: 'When', kind: 'word', cell: ({ start, end }) => spanText(start, end) },
  { heading: 'Finding', cell: ({ title, evidence }) => markup`<b>${title}.</b> ${unbroken(evidence)}` },
];

export function findingsSection({ diagnosis, investigation, replays }: ReportContent): Section | null {
  const { findings, exhibits } = diagnosis;
  if (findings.length === 0) return null;
  const onsetS = investigation.outcome === 'crashed' ? investigation.incidents.at(0)?.start : undefined;
  const isAftermath = ({ start, severity }: Finding, index: number): boolean =>
    severity !== 'fault' && start > (onsetS ?? Infinity) && index !== investigation.incidents[0].findingIndex;
  const listed = findings.slice(0, MOST_FINDINGS);
  const articles = listed.map((finding, index) => {
    const hasChart = index < MOST_CHARTS && finding.severity !== 'note';
    return !isAftermath(finding, index) && article(finding, index + 1, hasChart ? exhibits.at(index) : undefined);
  });
  const aftermath = listed.flatMap((finding, index) => (isAftermath(finding, index) ? { ...finding, index } : []));
  const injected = replays.some((replay) => replay.summary.scenario.faults.length > 0);
  return {
    title: 'Findings',
    body: markup`<p class="lead">What the checks of the sensors and of the logged attitude found${injected && ', in the log as recorded, without the injected faults'}.</p>
      ${articles}
      ${
        aftermath.length > 0 &&
        markup`<h3>After the onset of the incident</h3>${table(
          AFTERMATH_COLUMNS,
          aftermath.sort((a, b) => a.start - b.start),
        )}`
      }
      ${remainder(findings.length, MOST_FINDINGS, 'finding', IN_THE_JSON)}`,
  };
}

function article(finding: Finding, number: number, exhibit: Exhibit | undefined): Markup {
  const { severity, title, start, end, evidence, replayWithout } = finding;
  const options = replayWithout.map((fault) => `--fault ${formatFault(fault)}`).join(' ');
  return markup`<article class="finding" id="finding-${number}">
    <h3>F${number} ${badge(SEVERITY_TONES[severity], severity)} ${title} <span>${spanText(start, end)}</span></h3>
    <p>${unbroken(evidence)}</p>
    ${options !== '' && markup`<p class="aside">To replay the flight without it: <code>${options}</code></p>`}
    ${exhibit ? exhibitChart(finding, exhibit) : null}
  </article>`;
}

function exhibitChart(finding: Finding, { title, unit, curves }: Exhibit): Markup | null {
  const filled = curves.filter(({ timeS }) => timeS.length > 0);
  const colours = coloursOf(filled);
  const lines = filled.map(({ timeS, values, label }, index): Line => {
    const curve = makeCurve(timeS, values, unit === '°' ? ANGLE_DEG : {});
    return { curve, label, colour: COLOURS[colours[index]], style: 'line' };
  });
  const span = { startS: finding.start, endS: finding.end };
  const colour = COLOURS[SEVERITY_TONES[finding.severity]];
  return timeChart({
    label: title,
    range: {
      startS: Math.min(span.startS, ...filled.map(({ timeS }) => timeS[0])),
      endS: Math.max(span.endS, ...filled.map(({ timeS }) => timeS[timeS.length - 1])),
    },
    shadings: [{ label: 'The finding', colour, style: span.endS > span.startS ? 'band' : 'dashed', intervals: [span] }],
    panels: [{ title, unit, height: 84, lines }],
  });
}

/** The suspect and what it should have read keep their meanings' colours, unless there are several of either. */
function coloursOf(curves: readonly ExhibitCurve[]): Colour[] {
  const counted = (role: ExhibitCurve['role']): number => curves.filter((curve) => curve.role === role).length;
  if (counted('measured') > 1 || counted('expected') > 1) return curves.map((_, index) => seriesColour(index));
  let others = 0;
  return curves.map(({ role }) => (role === 'context' ? overlayColour(others++) : ROLE_COLOURS[role]));
}
