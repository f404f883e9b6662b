import { valuesWithin } from '../../math/intervals.ts';
import { selectQuantile } from '../../math/select.ts';
import type { Interval } from '../../math/series.ts';
import type { Curve, Values } from './curve.ts';

export interface RangeFigures {
  readonly samples: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  readonly rms: number;
  /** Of the absolute values. */
  readonly p95: number;
}

/** Over the range, or over the parts of it that are named `within`. Null where there is no sample. */
export function rangeFigures(
  { timeS, values }: Curve,
  range: Interval & { readonly within?: readonly Interval[] },
): RangeFigures | null {
  return figuresOf(valuesWithin(timeS, values, range.within ?? [range]));
}

/** Of the finite values; null if there are none. */
export function figuresOf(values: Values): RangeFigures | null {
  const sizes = new Float64Array(values.length);
  let [samples, min, max, sum, squares] = [0, Infinity, -Infinity, 0, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    sum += value;
    squares += value * value;
    sizes[samples++] = Math.abs(value);
  }
  if (samples === 0) return null;
  const p95 = selectQuantile(sizes.subarray(0, samples), 0.95);
  return { samples, min, max, mean: sum / samples, rms: Math.sqrt(squares / samples), p95 };
}
