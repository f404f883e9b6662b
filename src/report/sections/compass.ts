import type { Calibration, CompassCalibration, FieldChart } from '../../analysis/calibration/result.ts';
import { changeRows, linesOf, STATUS_WORDS, VERDICT_TONES, VERDICT_WORDS } from '../../analysis/calibration/words.ts';
import { ANGLE_DEG, makeCurve } from '../../analysis/curves/curve.ts';
import { badge, bullets, table, type Section, type TableColumn } from '../blocks.ts';
import { COLOURS } from '../charts/drawing.ts';
import type { Panel } from '../charts/panel.ts';
import { timeChart } from '../charts/time-chart.ts';
import type { ReportContent } from '../content.ts';
import { markup, type Markup, type Part } from '../markup.ts';
import { unbroken } from '../words.ts';

const TERM_COLUMNS: readonly TableColumn<CompassCalibration['terms'][number]>[] = [
  { heading: 'Error', kind: 'word', cell: ({ label }) => label },
  { heading: 'Measured', cell: ({ text }) => text },
  { heading: 'Result', kind: 'word', cell: ({ status }) => STATUS_WORDS[status] },
];

/** Only where a compass is wrong, or is blamed for an incident. */
export function compassSection({ calibration, investigation }: ReportContent): Section | null {
  const isBlamed = investigation.incidents.some(({ part }) => part?.startsWith('mag'));
  if (!calibration || !(hasWrongCompass(calibration) || isBlamed)) return null;
  const { summary, compasses, charts, basis, parameterFile } = calibration;
  const file =
    parameterFile &&
    markup`<p class="aside">For a file of these values that ${parameterFile.groundStation} loads:
    <code>plumbline calibrate LOG -o compass.${parameterFile.extension}</code></p>`;
  return {
    title: 'Compass calibration',
    body: markup`<p class="lead">${summary}</p>
      ${compasses.map((compass, index) => article(compass, charts[index]))}
      ${file}<p class="aside">${basis.join(' ')}</p>`,
  };
}

export function hasWrongCompass({ compasses }: Calibration): boolean {
  return compasses.some(isWrong);
}

function isWrong({ verdict }: CompassCalibration): boolean {
  return verdict === 'correctable' || verdict === 'disturbed';
}

/** A compass that needs nothing, or cannot be judged, gets its sentence alone. */
function article(compass: CompassCalibration, charts: readonly FieldChart[]): Markup {
  const { label, source, flown, verdict, summary, advice, terms } = compass;
  return markup`<article class="finding">
    <h3>${label} ${isWrong(compass) && badge(VERDICT_TONES[verdict], VERDICT_WORDS[verdict])} <span>${source}, ${flown ? 'in use' : 'spare'}</span></h3>
    <p>${unbroken(summary)}</p>${bullets(advice)}
    ${isWrong(compass) && chartOf(label, flown ? charts : charts.slice(0, 1))}</article>
    ${verdict === 'correctable' && [table(TERM_COLUMNS, terms), parameterTable(compass)].map((part) => markup`<div class="dense together">${part}</div>`)}`;
}

function parameterTable({ changes }: CompassCalibration): Part {
  const [headings = [], ...rows] = changeRows(changes);
  const columns = headings.map((heading, i): TableColumn<string[]> => ({
    heading,
    kind: i ? 'number' : 'word',
    cell: (row) => row[i],
  }));
  return rows.length > 0 && table(columns, rows);
}

function chartOf(label: string, charts: readonly FieldChart[]): Part {
  const timeS = charts.at(0)?.logged.timeS;
  if (!timeS) return null;
  const panels = charts.map((chart): Panel => ({
    title: chart.title,
    unit: chart.unit,
    height: 48,
    lines: linesOf(chart).map(({ label: name, colour, style, series }) => ({
      label: name,
      colour: COLOURS[colour],
      style: 'line',
      weight: style === 'wide' ? 'pale' : undefined,
      curve: makeCurve(series.timeS, series.values, chart.unit === '°' ? ANGLE_DEG : {}),
    })),
  }));
  const range = { startS: timeS[0], endS: timeS[timeS.length - 1] };
  return timeChart({ label: `${label} against the Earth’s field`, range, panels });
}
