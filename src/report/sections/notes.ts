import { figure, type Section } from '../blocks.ts';
import { signalChart } from '../charts/signal-chart.ts';
import type { ReportContent } from '../content.ts';
import { markup } from '../markup.ts';
import { spanText } from '../words.ts';

/** As many as fill most of a page: a chart cannot break across two. */
const PANELS_A_CHART = 6;

/** What the user added: notes, and panels of signals. */
export function notesSection(content: ReportContent): Section | null {
  const { notes, panels } = content;
  const entries = notes.map(
    ({ startS, endS, text }, index) =>
      markup`<div class="note"><h3>N${index + 1} <span>${spanText(startS, endS)}</span></h3><p>${text}</p></div>`,
  );
  const charts = Array.from({ length: Math.ceil(panels.charts.length / PANELS_A_CHART) }, (_, page) => {
    const some = panels.charts.slice(page * PANELS_A_CHART, (page + 1) * PANELS_A_CHART);
    const chart = signalChart(content, { ...panels, charts: some }, 80);
    return chart ? [figure(chart, 'Signals chosen by the investigator.')] : [];
  }).flat();
  const subjects = [entries.length > 0 && 'notes', charts.length > 0 && 'charts'].filter(Boolean);
  if (subjects.length === 0) return null;
  return { title: `The investigator’s ${subjects.join(' and ')}`, body: markup`${entries}${charts}` };
}
