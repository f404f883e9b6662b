import type { Check, Incident } from '../../analysis/investigation/result.ts';
import { facts, figure, remainder, type Section } from '../blocks.ts';
import { signalChart } from '../charts/signal-chart.ts';
import type { ReportContent } from '../content.ts';
import { markup, type Part } from '../markup.ts';
import { confidenceText, IN_THE_JSON, spanText, unbroken } from '../words.ts';
import { chartsInFront, incidentStory } from './front-page.ts';

const MOST_INCIDENTS = 12;
const CHARTS_OF_A_LATER_INCIDENT = 3;
const PANEL_HEIGHT = 64;

/** What the first page has no room for: why each other cause is cleared, more charts, and the other incidents. */
export function evidenceSection(content: ReportContent): Section | null {
  const { incidents, cleared, unchecked } = content.investigation;
  const parts = [
    checkList('Cleared', cleared),
    checkList('Not checked', unchecked),
    furtherCharts(content),
    ...incidents.slice(1, MOST_INCIDENTS).map((incident, index) => laterIncident(content, incident, index + 1)),
    remainder(incidents.length, MOST_INCIDENTS, 'incident', IN_THE_JSON),
  ];
  return parts.some(Boolean) ? { title: 'Evidence', body: markup`${parts}` } : null;
}

function checkList(heading: string, checks: readonly Check[]): Part {
  const entries = checks.map(({ subject, text }) => [subject, unbroken(text)] as const);
  return checks.length > 0 && markup`<h3>${heading}</h3>${facts('down', entries)}`;
}

function furtherCharts(content: ReportContent): Part {
  const group = content.incidentCharts.at(0);
  const [incident] = content.investigation.incidents;
  const chart =
    group &&
    signalChart(
      content,
      { span: group.span, charts: group.charts.slice(chartsInFront(group)) },
      PANEL_HEIGHT,
      incident,
    );
  return chart ? figure(chart, 'More signals over the same time as on the first page.') : null;
}

function laterIncident(content: ReportContent, incident: Incident, index: number): Part {
  const group = content.incidentCharts.at(index);
  const charts = group?.charts.slice(0, CHARTS_OF_A_LATER_INCIDENT) ?? [];
  const chart = group && signalChart(content, { ...group, charts }, PANEL_HEIGHT, incident);
  return markup`<article class="together">
    <h3>Incident ${index + 1}: ${incident.title} <span>${spanText(incident.start, incident.end)}</span></h3>
    ${incidentStory(incident)}
    ${incident.cause !== 'unknown' && markup`<p><b>Confidence.</b> ${confidenceText(incident)}</p>`}${chart ?? null}
  </article>`;
}
