import { formatFault } from '../../faults/grammar.ts';
import { badge, remainder, table, type Section, type TableColumn } from '../blocks.ts';
import { exhibitChart } from '../charts/exhibit-chart.ts';
import { SEVERITY_TONES } from '../charts/timeline.ts';
import type { ReportContent } from '../content.ts';
import { markup, type Markup } from '../markup.ts';
import { splitFindings, type ShownFinding } from '../split-findings.ts';
import { IN_THE_JSON, spanText, unbroken } from '../words.ts';

const MOST_FINDINGS = 40;
const MOST_CHARTS = 12;

const AFTERMATH_COLUMNS: readonly TableColumn<ShownFinding>[] = [
  { heading: 'When', kind: 'word', cell: ({ start, end }) => spanText(start, end) },
  { heading: 'Finding', cell: ({ title, evidence }) => markup`<b>${title}.</b> ${unbroken(evidence)}` },
];

export function findingsSection(content: ReportContent): Section | null {
  const { findings } = content.diagnosis;
  if (findings.length === 0) return null;
  const { numbered, aftermath } = splitFindings(content, MOST_FINDINGS);
  const injected = content.replays.some((replay) => replay.summary.scenario.faults.length > 0);
  return {
    title: 'Findings',
    body: markup`<p class="lead">What the checks of the sensors and of the logged attitude found${injected && ', without the injected faults'}.</p>
      ${numbered.map(article)}
      ${aftermath.length > 0 && markup`<h3>After the onset of the incident</h3>${table(AFTERMATH_COLUMNS, aftermath)}`}
      ${remainder(findings.length, MOST_FINDINGS, 'finding', IN_THE_JSON)}`,
  };
}

function article(finding: ShownFinding, index: number): Markup {
  const { severity, title, start, end, evidence, replayWithout, exhibit } = finding;
  const options = replayWithout.map((fault) => `--fault ${formatFault(fault)}`).join(' ');
  return markup`<article class="finding" id="finding-${index + 1}">
    <h3>F${index + 1} ${badge(SEVERITY_TONES[severity], severity)} ${title} <span>${spanText(start, end)}</span></h3>
    <p>${unbroken(evidence)}</p>
    ${options !== '' && markup`<p class="aside">To replay the flight without it: <code>${options}</code></p>`}
    ${exhibit && index < MOST_CHARTS && severity !== 'note' ? exhibitChart(finding, exhibit) : null}
  </article>`;
}
