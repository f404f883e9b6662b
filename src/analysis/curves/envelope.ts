import { indexAtOrAfter, type Interval } from '../../math/series.ts';
import { FAN_OUT, type Curve, type Values } from './curve.ts';

/**
 * A polyline of at most a few points a pixel, which keeps every pixel's minimum and maximum, and reaches one sample
 * past each end of the range. A NaN value breaks the line: at a gap, or where an angle wraps.
 */
export interface Envelope {
  readonly timeS: Float64Array;
  readonly values: Values;
}

export function envelopeOf(curve: Curve, { startS, endS }: Interval, width: number): Envelope {
  const picked: number[] = [];
  let first = indexAtOrAfter(curve.timeS, startS);
  if (first > 0) picked.push(first - 1);
  for (let pixel = 1; pixel <= width; pixel++) {
    const end = indexAtOrAfter(curve.timeS, startS + ((endS - startS) * pixel) / width);
    if (end > first) picked.push(...pickInPixel(curve, first, end));
    first = Math.max(first, end);
  }
  if (first < curve.timeS.length) picked.push(first);
  return polyline(curve, picked);
}

/** The samples, ascending, that show all that one pixel can. */
function pickInPixel(curve: Curve, first: number, end: number): number[] {
  if (end - first <= 2) return end - first === 1 ? [first] : [first, first + 1];
  const [least, greatest] = extremes(curve, first, end);
  const firstBreak = indexAtOrAfter(curve.breaks, first);
  const endBreak = indexAtOrAfter(curve.breaks, end + 1);
  const touchesEnd = first === 0 || end === curve.timeS.length;
  if (firstBreak === endBreak && !touchesEnd) {
    return least === greatest ? [least] : [Math.min(least, greatest), Math.max(least, greatest)];
  }
  // A lone point draws nothing, so each end of a line and each extreme brings its neighbours.
  const edges = firstBreak === endBreak ? [] : [curve.breaks[firstBreak], curve.breaks[endBreak - 1]];
  const wanted = [first, end, least, least + 1, greatest, greatest + 1, ...edges].flatMap((i) => [i - 1, i]);
  return [...new Set(wanted)].filter((i) => i >= first && i < end).sort((a, b) => a - b);
}

/** Climbs the pyramid: at each level only the ragged ends of the range are looked at. */
function extremes({ values, pyramid }: Curve, first: number, end: number): [number, number] {
  let least = first;
  let greatest = first;
  for (let height = -1; first < end; height++) {
    const level = height < 0 ? null : pyramid[height];
    while (first < end && (first % FAN_OUT !== 0 || end % FAN_OUT !== 0)) {
      const entry = first % FAN_OUT !== 0 ? first++ : --end;
      const low = level ? level.least[entry] : entry;
      const high = level ? level.greatest[entry] : entry;
      if (values[low] < values[least]) least = low;
      if (values[high] > values[greatest]) greatest = high;
    }
    first /= FAN_OUT;
    end /= FAN_OUT;
  }
  return [least, greatest];
}

function polyline(curve: Curve, picked: readonly number[]): Envelope {
  const timeS: number[] = [];
  const values: number[] = [];
  let nextBreak = -1;
  for (const sample of picked) {
    if (nextBreak <= sample) {
      if (nextBreak >= 0) {
        timeS.push((timeS[timeS.length - 1] + curve.timeS[sample]) / 2);
        values.push(NaN);
      }
      nextBreak = curve.breaks[indexAtOrAfter(curve.breaks, sample + 1)] ?? Infinity;
    }
    timeS.push(curve.timeS[sample]);
    values.push(curve.values[sample]);
  }
  const precise = curve.values instanceof Float64Array;
  return { timeS: Float64Array.from(timeS), values: precise ? Float64Array.from(values) : Float32Array.from(values) };
}
