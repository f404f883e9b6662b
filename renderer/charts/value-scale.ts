import { indexAtOrAfter, type Interval } from '../../src/math/series.ts';
import { quantile } from '../../src/math/statistics.ts';
import { multiplesBetween, ticksBetween } from '../../src/math/ticks.ts';
import type { DrawnCurve } from './curve.ts';

export interface ValueScale {
  readonly min: number;
  readonly max: number;
  readonly ticks: readonly number[];
}

export interface ScaleOptions {
  readonly fromZero?: boolean;
  /** Makes the scale logarithmic. Smaller values, zero among them, are drawn at this floor. */
  readonly logFloor?: number;
  /** The scale covers at least this much. */
  readonly leastSpan?: number;
  readonly unit?: string;
}

const PIXELS_A_TICK = 24;
/** A band is widest while the estimator starts, so the scale holds only this share of it. */
const BAND_SHARE = 0.85;
/** How far past the lines a band may stretch the scale. */
const BAND_REACH = 3;

/** With the point past each end, which the line runs to. */
function valuesInSight({ points: { timeS, values } }: DrawnCurve, { startS, endS }: Interval): number[] {
  const [first, end] = [Math.max(indexAtOrAfter(timeS, startS) - 1, 0), indexAtOrAfter(timeS, endS) + 1];
  return [...values.subarray(first, end)].filter(Number.isFinite);
}

function extentOf(curves: readonly DrawnCurve[], range: Interval): [number, number] {
  let [min, max, bandTop] = [Infinity, -Infinity, -Infinity];
  for (const curve of curves) {
    const values = valuesInSight(curve, range);
    min = values.reduce((least, value) => Math.min(least, value), min);
    if (curve.style !== 'band') max = values.reduce((most, value) => Math.max(most, value), max);
    else if (values.length) bandTop = Math.max(bandTop, 1.25 * quantile(values, BAND_SHARE));
  }
  max = Math.max(max, max > 0 ? Math.min(bandTop, BAND_REACH * max) : bandTop);
  return min > max ? [0, 1] : [min, max];
}

/** The vertical scale that fits what is in sight, with ticks on round values. */
export function valueScale(
  curves: readonly DrawnCurve[],
  range: Interval,
  heightPx: number,
  { fromZero, logFloor, leastSpan = 0, unit }: ScaleOptions,
): ValueScale {
  const mostTicks = Math.min(Math.max(heightPx / PIXELS_A_TICK, 2.5), 7);
  const [least, most] = extentOf(curves, range);

  if (logFloor) {
    const [low, high] = [Math.log10(logFloor), Math.log10(Math.max(most, 1))];
    const powers = multiplesBetween(low, high, Math.ceil((high - low) / (mostTicks + 1)));
    return { min: logFloor / 2, max: 2 * 10 ** high, ticks: powers.map((power) => 10 ** power) };
  }

  const bottom = fromZero ? Math.min(least, 0) : least;
  const margin = Math.max(0.06 * (most - bottom), (leastSpan - (most - bottom)) / 2) || 0.05 * Math.abs(most) || 1;
  const [min, max] = [fromZero && bottom === 0 ? 0 : bottom - margin, most + margin];
  return { min, max, ticks: ticksBetween(min, max, mostTicks, unit) };
}
