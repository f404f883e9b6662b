import { indexAtOrAfter, type Interval } from '../../math/series.ts';
import type { Curve } from './curve.ts';

/** The nearest sample to each of `count` evenly spaced times from start to end; NaN in a gap or off the curve. */
export function samplesOf({ timeS, values, gapS }: Curve, { startS, endS }: Interval, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, step) => {
    const atS = count === 1 ? startS : startS + ((endS - startS) * step) / (count - 1);
    const after = indexAtOrAfter(timeS, atS);
    const earlier = after === timeS.length || (after > 0 && atS - timeS[after - 1] < timeS[after] - atS);
    const nearest = earlier ? after - 1 : after;
    return Math.abs(timeS[nearest] - atS) <= gapS / 2 ? values[nearest] : NaN;
  });
}
