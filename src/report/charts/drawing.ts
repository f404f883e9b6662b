/** What every chart shares. Charts are plain SVG, drawn for the width of an A4 page's text and scaled from there. */
import { PALETTES } from '../../base/palette.ts';
import { clamp } from '../../math/statistics.ts';
import type { Interval } from '../../math/series.ts';
import { markup, type Markup, type Part } from '../markup.ts';

export const COLOURS = PALETTES.light;
export const CHART_WIDTH = 680;
/** Left of the plot, for the values of the axis. */
export const GUTTER = 46;
export const PLOT_WIDTH = CHART_WIDTH - GUTTER - 2;

/** To a tenth of a pixel, which is finer than a printer's line. */
export function px(value: number): number {
  return Math.round(10 * value) / 10;
}

export function svg(height: number, label: string, content: Part): Markup {
  return markup`<svg class="chart" viewBox="0 0 ${CHART_WIDTH} ${px(height)}" role="img" aria-label="${label}">${content}</svg>`;
}

/** From the left of the plot. */
export function xAt({ startS, endS }: Interval, timeS: number): number {
  return (PLOT_WIDTH * (timeS - startS)) / (endS - startS);
}

export interface Extent {
  readonly left: number;
  readonly width: number;
}

/** The part of an interval that is in sight, and wide enough to be seen. Null if there is none. */
export function extentOf(range: Interval, { startS, endS }: Interval, leastWidth = 0.8): Extent | null {
  if (endS < range.startS || startS > range.endS) return null;
  const [left, right] = [startS, endS].map((timeS) => clamp(xAt(range, timeS), 0, PLOT_WIDTH));
  const width = Math.max(right - left, leastWidth);
  return { left: px(clamp((left + right - width) / 2, 0, PLOT_WIDTH - width)), width: px(width) };
}

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  readonly style: 'line' | 'dashed' | 'band';
  /** A pale line is broad, and still shows beneath another that lies on it. */
  readonly weight?: 'pale' | 'broad' | 'fine';
}

export function legend(entries: readonly LegendEntry[]): Part {
  const distinct = new Map(entries.map((entry) => [entry.label, entry]));
  const keys = [...distinct.values()].map(
    ({ label, colour, style, weight = '' }) =>
      markup`<span><i class="${style} ${weight}" style="color:${colour}"></i>${label}</span>`,
  );
  return keys.length > 0 && markup`<div class="legend">${keys}</div>`;
}
