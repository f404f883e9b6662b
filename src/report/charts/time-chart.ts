import type { Interval } from '../../math/series.ts';
import { multiplesBetween, roundStep, tickText } from '../../math/ticks.ts';
import { markup, type Markup, type Part } from '../markup.ts';
import { extentOf, GUTTER, legend, PLOT_WIDTH, px, svg, xAt, type LegendEntry } from './drawing.ts';
import { drawLane, type Lane } from './lane.ts';
import { drawPanel, hasSamples, type Panel } from './panel.ts';

/** Intervals that are shaded behind every panel, or with the style `dashed` moments that are ruled through them. */
export interface Shading extends LegendEntry {
  readonly intervals: readonly Interval[];
}

/** Panels that share one time axis. */
export interface TimeChart {
  /** What it shows, for those who cannot see it. */
  readonly label: string;
  readonly range: Interval;
  readonly lanes?: readonly Lane[];
  readonly shadings?: readonly Shading[];
  readonly panels: readonly Panel[];
}

const PANEL_GAP = 4;
const AXIS_HEIGHT = 13;
const MOST_TIME_TICKS = 11;

/** With its legend. What has no samples is left out; null if that is everything. */
export function timeChart(chart: TimeChart): Markup | null {
  const { range } = chart;
  const panels = chart.panels
    .map((panel) => ({ ...panel, lines: panel.lines.filter(hasSamples) }))
    .filter(({ lines }) => lines.length > 0);
  if (panels.length === 0 || !(range.endS > range.startS)) return null;
  const lanes = (chart.lanes ?? []).map((lane) => drawLane(lane, range));
  const shadings = (chart.shadings ?? []).filter(({ intervals }) => intervals.some((one) => extentOf(range, one)));
  const ticksS = multiplesBetween(range.startS, range.endS, roundStep((range.endS - range.startS) / MOST_TIME_TICKS));

  let top = 0;
  const stacked = (height: number, drawing: Part): Markup => {
    const placed = markup`<g transform="translate(0 ${top})">${drawing}</g>`;
    top += height;
    return placed;
  };
  const parts = [
    ...lanes.map(({ height, drawing }) => stacked(height, drawing)),
    ...panels.map((panel) => {
      const { height, drawing } = drawPanel(panel, range, backdrop(range, ticksS, shadings, panel.height));
      return stacked(height + PANEL_GAP, drawing);
    }),
    stacked(AXIS_HEIGHT, timeAxis(range, ticksS)),
  ];
  const entries = [...panels.flatMap(({ lines, hasOwnLegend }) => (hasOwnLegend ? [] : lines)), ...shadings];
  return markup`${legend(entries.filter(({ label }) => label !== ''))}${svg(top, chart.label, parts)}`;
}

function backdrop(range: Interval, ticksS: readonly number[], shadings: readonly Shading[], height: number): Part {
  const rules = (timesS: readonly number[]): string =>
    [...new Set(timesS.map((timeS) => px(xAt(range, timeS))))].map((x) => `M${x} 0v${height}`).join('');
  const shade = ({ intervals, colour, style }: Shading): Markup => {
    const seen = intervals.filter((interval) => extentOf(range, interval));
    if (style !== 'band')
      return markup`<path class="rule" stroke="${colour}" d="${rules(seen.map(({ startS }) => startS))}"/>`;
    const boxes = seen.flatMap((interval) => extentOf(range, interval) ?? []);
    const path = boxes.map(({ left, width }) => `M${left} 0h${width}v${height}h${-width}z`).join('');
    return markup`<path class="shade" fill="${colour}" d="${path}"/>`;
  };
  return [shadings.map(shade), markup`<path class="grid" d="${rules(ticksS)}"/>`];
}

function timeAxis(range: Interval, ticksS: readonly number[]): Markup[] {
  return ticksS.map((timeS) => {
    const x = xAt(range, timeS);
    const anchor = x > PLOT_WIDTH - 16 ? 'end' : 'middle';
    return markup`<text class="tick" x="${px(GUTTER + x)}" y="8" text-anchor="${anchor}">${tickText(timeS)} s</text>`;
  });
}
