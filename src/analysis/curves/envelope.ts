import { indexAtOrAfter, type Interval } from '../../math/series.ts';
import { FAN_OUT, FAN_OUT_BITS, type Curve, type Values } from './curve.ts';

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
  let span = 0;
  if (first > 0) picked.push(first - 1);
  for (let pixel = 1; pixel <= width; pixel++) {
    const end = indexNear(curve.timeS, startS + ((endS - startS) * pixel) / width, first + span);
    span = Math.max(end - first, 0);
    if (span > 0) pickInPixel(curve, first, end, picked);
    first += span;
  }
  if (first < curve.timeS.length) picked.push(first);
  return polyline(curve, picked);
}

/** At a steady rate each pixel holds as many samples as the last, which spares a search through cold memory. */
function indexNear(timeS: Float64Array, atS: number, guess: number): number {
  for (let i = Math.max(guess - 1, 1); i <= guess + 1 && i < timeS.length; i++) {
    if (timeS[i - 1] < atS && atS <= timeS[i]) return i;
  }
  return indexAtOrAfter(timeS, atS);
}

/** Adds the samples, ascending, that show all that one pixel can. */
function pickInPixel(curve: Curve, first: number, end: number, picked: number[]): void {
  if (end - first <= 2) {
    for (let i = first; i < end; i++) picked.push(i);
    return;
  }
  const [least, greatest] = extremes(curve, first, end);
  const firstBreak = indexAtOrAfter(curve.breaks, first);
  const endBreak = indexAtOrAfter(curve.breaks, end + 1);
  if (firstBreak === endBreak && first > 0 && end < curve.timeS.length) {
    picked.push(Math.min(least, greatest));
    if (least !== greatest) picked.push(Math.max(least, greatest));
    return;
  }
  // A lone point draws nothing, so each end of a line and each extreme brings its neighbours.
  const edges = firstBreak === endBreak ? [] : [curve.breaks[firstBreak], curve.breaks[endBreak - 1]];
  const wanted = new Uint32Array([first, end, least, least + 1, greatest, greatest + 1, ...edges]).sort();
  let next = first;
  for (const after of wanted) {
    for (next = Math.max(next, after - 1); next <= after && next < end; next++) picked.push(next);
  }
}

/** Climbs the pyramid: at each level only the ragged ends of the range are looked at. */
function extremes({ pyramid }: Curve, first: number, end: number): [number, number] {
  let [lowest, lowEntry, lowHeight] = [Infinity, first, 0];
  let [highest, highEntry, highHeight] = [-Infinity, first, 0];
  for (let height = 0; first < end; height++) {
    const { low, high } = pyramid[height];
    while (first < end && ((first | end) & (FAN_OUT - 1)) !== 0) {
      const entry = first & (FAN_OUT - 1) ? first++ : --end;
      if (low[entry] < lowest) {
        lowest = low[entry];
        lowEntry = entry;
        lowHeight = height;
      }
      if (high[entry] > highest) {
        highest = high[entry];
        highEntry = entry;
        highHeight = height;
      }
    }
    first >>= FAN_OUT_BITS;
    end >>= FAN_OUT_BITS;
  }
  return [pyramid[lowHeight].lowAt?.[lowEntry] ?? lowEntry, pyramid[highHeight].highAt?.[highEntry] ?? highEntry];
}

function polyline(curve: Curve, picked: readonly number[]): Envelope {
  const timeS = new Float64Array(2 * picked.length);
  const values = curve.values instanceof Float64Array ? timeS.slice() : new Float32Array(timeS.length);
  let points = 0;
  let nextBreak = -1;
  for (const sample of picked) {
    if (nextBreak <= sample) {
      if (points > 0) {
        timeS[points] = (timeS[points - 1] + curve.timeS[sample]) / 2;
        values[points++] = NaN;
      }
      nextBreak = curve.breaks[indexAtOrAfter(curve.breaks, sample + 1)] ?? Infinity;
    }
    timeS[points] = curve.timeS[sample];
    values[points++] = curve.values[sample];
  }
  return { timeS: timeS.slice(0, points), values: values.slice(0, points) };
}
