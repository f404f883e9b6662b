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
  /** Labels this short are references to a list: their bars are widened to hold them. */
  readonly numbered?: boolean;
}

export const LANE_HEIGHT = 15;
const BAR_HEIGHT = 12.5;
const LETTER_WIDTH = 4.7;

export function drawLane({ title, bars, numbered }: Lane, range: Interval): Markup {
  const drawn = bars.map((bar) => {
    const extent = extentOf(range, bar, numbered ? LETTER_WIDTH * bar.label.length + 7 : undefined);
    return extent && drawBar(bar, extent);
  });
  return markup`<g transform="translate(${GUTTER} 0)">
    <text class="tick" x="-5" y="9.5" text-anchor="end">${title}</text>
    <path class="grid" d="M0 ${BAR_HEIGHT / 2}h${PLOT_WIDTH}"/>${drawn}
  </g>`;
}

function drawBar({ label, fill, ink }: Bar, { left, width }: Extent): Part {
  const text = fitted(label, Math.floor((width - 4) / LETTER_WIDTH));
  return [
    markup`<rect class="bar" x="${left}" width="${width}" height="${BAR_HEIGHT}" rx="2" fill="${fill}"><title>${label}</title></rect>`,
    text !== '' && markup`<text class="label" x="${left + 3.5}" y="9.3" fill="${ink}">${text}</text>`,
  ];
}

function fitted(label: string, letters: number): string {
  if (label.length <= letters) return label;
  return letters < 5 ? '' : `${[...label].slice(0, letters - 1).join('')}…`;
}
