import type { Envelope } from '../../src/analysis/curves/envelope.ts';
import type { Colour } from '../../src/base/palette.ts';
import { indexAtOrAfter, type Interval } from '../../src/math/series.ts';
import type { CurveRef } from '../../src/service/protocol.ts';

export interface ChartCurve {
  readonly label: string;
  /** Lets a curve whose label changes keep its points until new ones come. */
  readonly id?: string;
  readonly colour: Colour;
  /** A curve that the service cuts to the range in sight, or one that is ready. A NaN breaks the line. */
  readonly source: CurveRef | Envelope;
  /**
   * A wide line is pale, and still shows under the curves that agree with it. A band is filled down to the axis, and
   * does not stretch the scale far past the lines that it lies behind.
   */
  readonly style?: 'line' | 'wide' | 'thin' | 'dashed' | 'band';
  /** Added to the curve's own times. */
  readonly offsetS?: number;
  /** It is not drawn before the one time, nor after the other. */
  readonly fromS?: number;
  readonly untilS?: number;
  /** The legend calls a value of this size "unknown". */
  readonly unknownFrom?: number;
  /** Multiplies its values. */
  readonly scale?: number;
  /** Where it is not the chart's. */
  readonly unit?: string;
  /** Of its value in the legend, where four digits would be too many. */
  readonly decimals?: number;
  /** Drawn until the service answers. */
  readonly placeholder?: Envelope;
}

/** A curve with its points, on the chart's clock and scale. */
export interface DrawnCurve extends ChartCurve {
  readonly points: Envelope;
}

/** An interval that is tinted behind the curves. */
export interface Shade extends Interval {
  readonly colour: Colour;
  readonly label?: string;
}

export const NO_POINTS: Envelope = { timeS: new Float64Array(), values: new Float32Array() };

export const isRef = (source: ChartCurve['source']): source is CurveRef => 'kind' in source;

export function placed(points: Envelope, curve: ChartCurve): Envelope {
  const { offsetS = 0, scale = 1, fromS = -Infinity, untilS = Infinity } = curve;
  const [first, end] = [fromS, untilS].map((atS) => indexAtOrAfter(points.timeS, atS - offsetS));
  const [timeS, values] = [points.timeS.subarray(first, end), points.values.subarray(first, end)];
  return {
    timeS: offsetS === 0 ? timeS : timeS.map((atS) => atS + offsetS),
    values: scale === 1 ? values : values.map((value) => value * scale),
  };
}

/** The value of the nearest point. NaN in a gap, and further than `reachS` past either end. */
export function valueAt({ timeS, values }: Envelope, atS: number, reachS: number): number {
  const after = indexAtOrAfter(timeS, atS);
  const before = after - 1;
  const nearest = after === timeS.length || atS - timeS[before] < timeS[after] - atS ? before : after;
  const onLine = Number.isFinite(values[before] + values[after]);
  return onLine || Math.abs(timeS[nearest] - atS) <= reachS ? values[nearest] : NaN;
}

/** A measured value in a few digits, with a true minus sign. */
export function valueText(value: number, unit = '', decimals?: number): string {
  if (Number.isNaN(value)) return '–';
  const size = Math.abs(value);
  let digits: string;
  if (decimals !== undefined) digits = value.toFixed(decimals);
  else if (unit === '°') digits = value.toFixed(size < 10 ? 2 : 1);
  else if (Number.isInteger(value) && size < 1e12) digits = String(value);
  else if (size < 1e-3 || size >= 1e12) digits = value.toExponential(1);
  else digits = size < 1000 ? value.toPrecision(4) : value.toFixed(1);
  return digits.replace(/^-(?=[0.]*$)/, '').replaceAll('-', '−') + (['°', '%', ''].includes(unit) ? unit : ` ${unit}`);
}
