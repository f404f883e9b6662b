import { indexAtOrAfter, type Interval } from '../../src/math/series.ts';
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
  readonly unit?: string;
}

const PIXELS_A_TICK = 24;

/** How far past the lines a band may stretch the scale. */
const BAND_REACH = 3;

export function extentOf(curves: readonly DrawnCurve[], range: Interval): [number, number] {
  let [min, max] = [Infinity, -Infinity];
  for (const { timeS, values } of curves.map((curve) => curve.points)) {
    const end = Math.min(indexAtOrAfter(timeS, range.endS) + 1, timeS.length);
    for (let i = Math.max(indexAtOrAfter(timeS, range.startS) - 1, 0); i < end; i++) {
      if (!Number.isFinite(values[i])) continue;
      min = Math.min(min, values[i]);
      max = Math.max(max, values[i]);
    }
  }
  return [min, max];
}

/** The vertical scale that fits what is in sight, with ticks on round values. */
export function valueScale(
  curves: readonly DrawnCurve[],
  range: Interval,
  heightPx: number,
  { fromZero, logFloor, unit }: ScaleOptions,
): ValueScale {
  const mostTicks = Math.min(Math.max(heightPx / PIXELS_A_TICK, 2.5), 7);
  const lines = curves.filter((curve) => curve.style !== 'band');
  let [min, max] = extentOf(curves, range);
  const [, linesMax] = extentOf(lines, range);
  if (linesMax > 0) max = Math.min(max, BAND_REACH * linesMax);
  if (min > max) [min, max] = [0, 1];

  if (logFloor) {
    const [low, high] = [Math.log10(logFloor), Math.log10(Math.max(max, 1))];
    const powers = multiplesBetween(low, high, Math.ceil((high - low) / (mostTicks + 1)));
    return { min: logFloor / 2, max: 2 * 10 ** high, ticks: powers.map((power) => 10 ** power) };
  }

  if (fromZero) min = Math.min(min, 0);
  const margin = 0.06 * (max - min) || 0.05 * Math.abs(max) || 1;
  [min, max] = [fromZero && min === 0 ? 0 : min - margin, max + margin];
  return { min, max, ticks: ticksBetween(min, max, mostTicks, unit) };
}

export { tickText } from '../../src/math/ticks.ts';
