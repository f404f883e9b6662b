import type { Quaternion } from './quaternion.ts';
import { selectQuantile } from './select.ts';
import type { Vector3 } from './vector.ts';

/** Samples in rising time. NaN means that there is no sample. Arrays are shared between series, and never changed. */
export interface Series {
  readonly timeS: Float64Array;
  readonly values: Float32Array;
}

/** Each axis is a scalar of its own: any of them can be NaN alone. */
export interface VectorSeries {
  readonly timeS: Float64Array;
  readonly axes: readonly [Float32Array, Float32Array, Float32Array];
}

/** Unit quaternions, body to world, as w, x, y, z a sample. */
export interface AttitudeSeries {
  readonly timeS: Float64Array;
  readonly quaternions: Float32Array;
}

export interface Interval {
  readonly startS: number;
  readonly endS: number;
}

export function lengthOf({ startS, endS }: Interval): number {
  return endS - startS;
}

export function totalS(intervals: readonly Interval[]): number {
  return intervals.reduce((sum, interval) => sum + lengthOf(interval), 0);
}

/** The first index whose time is at or after `atS`; the length if there is none. */
export function indexAtOrAfter(timeS: ArrayLike<number>, atS: number): number {
  let [low, high] = [0, timeS.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (timeS[middle] < atS) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The median step, from at most a few thousand steps spread over the series. NaN with fewer than two times. */
export function typicalStepS(timeS: Float64Array): number {
  const stride = Math.ceil(timeS.length / 4001);
  const steps = new Float64Array(Math.min(timeS.length, 4001));
  let count = 0;
  for (let i = 1; i < timeS.length; i += stride) if (timeS[i] > timeS[i - 1]) steps[count++] = timeS[i] - timeS[i - 1];
  // Of an even number, the upper of the middle two.
  return selectQuantile(steps.subarray(0, count), ((count >> 1) + 0.5) / (count || 1));
}

/** The longest step that is not yet a gap in these samples. */
export function longestStepS(timeS: Float64Array): number {
  return Math.max(5 * (typicalStepS(timeS) || 0), 0.25);
}

export function vectorAt({ axes: [x, y, z] }: VectorSeries, index: number): Vector3 {
  return [x[index], y[index], z[index]];
}

export function quaternionAt({ quaternions }: { readonly quaternions: ArrayLike<number> }, index: number): Quaternion {
  const at = 4 * index;
  return [quaternions[at], quaternions[at + 1], quaternions[at + 2], quaternions[at + 3]];
}
