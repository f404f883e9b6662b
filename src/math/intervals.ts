import { indexAtOrAfter, lengthOf, type Interval } from './series.ts';

/** The parts of `intervals` that lie in `bounds`. */
export function overlap(intervals: readonly Interval[], bounds: Interval): Interval[] {
  return intervals
    .map(({ startS, endS }) => ({ startS: Math.max(startS, bounds.startS), endS: Math.min(endS, bounds.endS) }))
    .filter((part) => lengthOf(part) > 0);
}

export function longestOf(intervals: readonly Interval[]): Interval {
  return intervals.reduce((longest, next) => (lengthOf(next) > lengthOf(longest) ? next : longest));
}

/** The first index in an interval and the one past it. Both its ends are included. */
export function indicesWithin(timeS: Float64Array, { startS, endS }: Interval): [first: number, end: number] {
  const next = indexAtOrAfter(timeS, endS);
  return [indexAtOrAfter(timeS, startS), timeS[next] === endS ? next + 1 : next];
}

/** The values whose times lie in the intervals, one interval after another. */
export function valuesWithin(
  timeS: Float64Array,
  values: Float32Array | Float64Array,
  intervals: readonly Interval[],
): Float32Array | Float64Array {
  const parts = intervals.map((interval) => values.subarray(...indicesWithin(timeS, interval)));
  if (parts.length === 1) return parts[0];
  const joined = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
