import type { Curve } from '../../analysis/curves/curve.ts';
import { envelopeOf, type Envelope } from '../../analysis/curves/envelope.ts';
import { joinedAtSeam, wrappedTickDeg } from '../../analysis/curves/seam.ts';
import type { Interval } from '../../math/series.ts';
import { clamp, quantile } from '../../math/statistics.ts';
import { tickText } from '../../math/ticks.ts';
import { markup, type Markup, type Part } from '../markup.ts';
import { GUTTER, PLOT_WIDTH, px, xAt, type LegendEntry } from './drawing.ts';
import { panelHeading } from './panel-heading.ts';
import { limitsOf, linearScale, logScale, type Scale } from './scale.ts';

/** A `band` is filled from zero up to its curve. */
export interface Line extends LegendEntry {
  readonly curve: Curve | undefined;
  readonly factor?: number;
  /** Nothing is drawn before this time. */
  readonly fromS?: number;
  /** Nor after this one. */
  readonly untilS?: number;
}

export interface Panel {
  readonly title: string;
  readonly unit: string;
  readonly height: number;
  /** Drawn in this order. */
  readonly lines: readonly Line[];
  /** For an error in degrees: the scale starts at zero, and leaves room for its band. */
  readonly fromZero?: boolean;
  /** The values are angles from −180° to 180°. */
  readonly wraps?: boolean;
  /** The scale covers at least this much. */
  readonly leastSpan?: number;
  /** Makes the scale logarithmic, between these. */
  readonly logRange?: readonly [number, number];
  /** Its lines are named beside its title, and not in the chart's legend. */
  readonly hasOwnLegend?: boolean;
}

interface DrawnLine extends Line {
  readonly points: Envelope;
}

const PIXELS_A_TICK = 17;
/** How far past the lines a band may stretch the scale. */
const BAND_REACH = 2.5;
/** A negligible error is not blown up to fill its panel. */
const NARROWEST_ERROR_DEG = 0.5;
const WIDEST_ERROR_DEG = 180;
const STROKE_WIDTHS = { pale: 2.4, broad: 1.7, usual: 1, fine: 0.7 } as const;

export function hasSamples({ curve }: Line): boolean {
  return curve !== undefined && curve.values.length > 0;
}

/** With its title at the top left. `backdrop` is drawn first, in the plot's own coordinates. */
export function drawPanel(panel: Panel, range: Interval, backdrop: Part): { height: number; drawing: Markup } {
  const { title, unit, height, wraps } = panel;
  const heading = panelHeading(title, unit, panel.hasOwnLegend && panel.lines.length > 1 ? panel.lines : []);
  const drawn = panel.lines.flatMap((line) => drawnLine(line, range));
  const lines = wraps ? joinedAtSeam(drawn, range) : drawn;
  const scale = scaleOf(panel, lines);
  const yAt = (value: number): number => px(height * scale.depthOf(value));
  const ticks = scale.ticks.map(
    (tick) => markup`<path class="grid" d="M0 ${yAt(tick)}h${PLOT_WIDTH}"/>
      <text class="tick" x="-5" y="${yAt(tick) + 3}" text-anchor="end">${tickText(wraps ? wrappedTickDeg(tick) : tick)}${unit === '°' && unit}</text>`,
  );
  const drawing = markup`${heading.drawing}
    <g transform="translate(${GUTTER} ${heading.height})">
      ${backdrop}${ticks}
      <svg width="${PLOT_WIDTH}" height="${height}">${lines.map((line) => drawLine(line, range, yAt))}</svg>
      <rect class="frame" width="${PLOT_WIDTH}" height="${height}"/>
    </g>`;
  return { height: heading.height + height, drawing };
}

function drawnLine(line: Line, range: Interval): DrawnLine[] {
  if (!line.curve) return [];
  const { timeS, values } = envelopeOf(line.curve, range, PLOT_WIDTH);
  const { factor = 1, fromS = -Infinity, untilS = Infinity } = line;
  const drawn = Float64Array.from(values, (value, i) => (timeS[i] < fromS || timeS[i] > untilS ? NaN : factor * value));
  return [{ ...line, points: { timeS, values: drawn } }];
}

function scaleOf({ logRange, fromZero, leastSpan = 0, height, unit }: Panel, lines: readonly DrawnLine[]): Scale {
  const mostTicks = clamp(height / PIXELS_A_TICK, 3, 6);
  if (logRange) return logScale(...logRange, mostTicks);
  const envelopesOf = (band: boolean): Envelope[] =>
    lines.filter(({ style }) => (style === 'band') === band).map(({ points }) => points);
  const [min, max] = limitsOf(envelopesOf(false));
  // An estimator starts out very unsure, which must not flatten all that follows.
  const bandTop = Math.max(0, ...envelopesOf(true).map(({ values }) => 1.5 * quantile(values, 0.85) || 0));
  if (min > max) return linearScale(0, 1, mostTicks, unit);
  const widening = Math.max(0, (leastSpan - (max - min)) / 2);
  if (!fromZero) return linearScale(min - widening, max + widening, mostTicks, unit);
  return linearScale(
    0,
    Math.max(max, NARROWEST_ERROR_DEG, Math.min(bandTop, BAND_REACH * max, WIDEST_ERROR_DEG)),
    mostTicks,
    unit,
  );
}

function drawLine(line: DrawnLine, range: Interval, yAt: (value: number) => number): Markup {
  const strokes = strokesOf(line.points, range, yAt);
  if (line.style === 'band') {
    const areas = strokes.map((points) => `M${points[0][0]},${yAt(0)} ${points.join(' ')}V${yAt(0)}z`);
    return markup`<path class="band" fill="${line.colour}" d="${areas.join('')}"/>`;
  }
  // A stroke that ends where it starts is drawn as a dot.
  const path = strokes.map((points) => `M${points.join(' ')}h0`).join('');
  const { style, colour, weight = 'usual' } = line;
  return markup`<path class="curve ${style} ${weight}" stroke="${colour}" stroke-width="${STROKE_WIDTHS[weight]}" d="${path}"/>`;
}

/** The points of each unbroken piece of the line. */
function strokesOf({ timeS, values }: Envelope, range: Interval, yAt: (value: number) => number): number[][][] {
  const strokes: number[][][] = [[]];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) strokes.push([]);
    else strokes[strokes.length - 1].push([px(xAt(range, timeS[i])), yAt(values[i])]);
  }
  return strokes.filter((points) => points.length > 0);
}
