import { markup, type Markup } from '../markup.ts';
import { GUTTER, PLOT_WIDTH, type LegendEntry } from './drawing.ts';

const FIRST_ROW_HEIGHT = 15;
const ROW_HEIGHT = 11;
/** Generous, since the reader's font is not known. */
const LETTER_WIDTH = 5.2;
const KEY_LETTERS = 5;

/** A panel's title, and its legend set to the right in as many rows as it needs. */
export function panelHeading(
  title: string,
  unit: string,
  entries: readonly LegendEntry[],
): { height: number; drawing: Markup } {
  const rows: LegendEntry[][] = [[]];
  let letters = 1.2 * title.length + unit.length + KEY_LETTERS;
  for (const entry of entries) {
    const needed = entry.label.length + KEY_LETTERS;
    if ((letters += needed) > PLOT_WIDTH / LETTER_WIDTH) {
      rows.push([]);
      letters = needed;
    }
    rows[rows.length - 1].push(entry);
  }
  const baseline = (row: number): number => FIRST_ROW_HEIGHT - 4 + row * ROW_HEIGHT;
  const legend = rows.map(
    (row, index) =>
      row.length > 0 &&
      markup`<text class="tick" x="${GUTTER + PLOT_WIDTH - 3}" y="${baseline(index)}" text-anchor="end">${row.map(key)}</text>`,
  );
  const unitText = unit !== '' && unit !== '°' && markup` <tspan class="unit">${unit}</tspan>`;
  return {
    height: baseline(rows.length - 1) + 4,
    drawing: markup`<text class="title" x="${GUTTER}" y="${baseline(0)}">${title}${unitText}</text>${legend}`,
  };
}

/** The stroke is a character, so that it flows with text whose width is not known. */
function key({ label, colour, style, weight }: LegendEntry): Markup {
  return markup`&emsp;<tspan class="key ${weight ?? ''}" fill="${colour}" stroke="${colour}">${style === 'dashed' ? '- -' : '—'}</tspan> ${label}`;
}
