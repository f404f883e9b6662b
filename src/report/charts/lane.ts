import type { Interval } from '../../math/series.ts';
import { markup, type Markup, type Part } from '../markup.ts';
import { extentOf, GUTTER, PLOT_WIDTH, type Extent } from './drawing.ts';

export interface Bar extends Interval {
  readonly label: string;
  readonly fill: string;
  readonly ink: string;
}

/** A strip of labelled intervals above the panels. */
export interface Lane {
  readonly title: string;
  readonly bars: readonly Bar[];
  /** Bars that overlap go in rows of their own, up to this many. The first bars get the first rows. */
  readonly mostRows: number;
  /** The labels are references to a list: their bars are widened to hold them. */
  readonly numbered?: boolean;
}

type PlacedBar = Bar & Extent;

const LANE_ROW_HEIGHT = 14.5;
const BAR_HEIGHT = 12.5;
const LETTER_WIDTH = 4.7;

/** It has no height if none of its bars is in sight. */
export function drawLane(lane: Lane, range: Interval): { height: number; drawing: Part } {
  const rows = rowsOf(lane, range);
  const drawing = rows.map(
    (bars, row) => markup`<g transform="translate(${GUTTER} ${row * LANE_ROW_HEIGHT})">
      ${row === 0 && markup`<text class="tick" x="-5" y="9.5" text-anchor="end">${lane.title}</text>`}
      ${lane.mostRows > 1 && markup`<path class="grid" d="M0 ${BAR_HEIGHT / 2}h${PLOT_WIDTH}"/>`}${bars.map(drawBar)}
    </g>`,
  );
  return { height: rows.length * LANE_ROW_HEIGHT, drawing };
}

function rowsOf({ bars, mostRows, numbered }: Lane, range: Interval): PlacedBar[][] {
  const rows: PlacedBar[][] = [];
  for (const bar of bars) {
    const extent = extentOf(range, bar, numbered ? LETTER_WIDTH * bar.label.length + 9 : undefined);
    if (!extent) continue;
    const overlaps = ({ left, width }: Extent): boolean =>
      left < extent.left + extent.width && extent.left < left + width;
    let row = 0;
    while (row < mostRows - 1 && rows[row]?.some(overlaps)) row++;
    (rows[row] ??= []).push({ ...bar, ...extent });
  }
  return rows;
}

function drawBar({ label, fill, ink, left, width }: PlacedBar): Markup {
  const text = fitted(label, Math.floor((width - 4) / LETTER_WIDTH));
  return markup`<rect class="bar" x="${left}" width="${width}" height="${BAR_HEIGHT}" rx="2" fill="${fill}">
    <title>${label}</title></rect>${text !== '' && markup`<text class="label" x="${left + 3.5}" y="9.3" fill="${ink}">${text}</text>`}`;
}

function fitted(label: string, letters: number): string {
  if (label.length <= letters) return label;
  return letters < 5 ? '' : `${[...label].slice(0, letters - 1).join('')}…`;
}
