/** Series reduced to what the tests look at: block means, lengths and extremes. */
import { indexAtOrAfter, typicalStepS, type Interval, type Series, type VectorSeries } from '../../math/series.ts';
import { median } from '../../math/statistics.ts';

export const NO_SAMPLES: Series = { timeS: new Float64Array(), values: new Float32Array() };

export function spanOf({ timeS }: Pick<Series, 'timeS'>): Interval {
  return { startS: timeS.at(0) ?? 0, endS: timeS.at(-1) ?? 0 };
}

/** The mean of each block of time, at the block's middle; NaN for a block with no sample. */
export function blockMeans({ timeS, values }: Series, { startS, endS }: Interval, blockS = 0.5): Series {
  const length = Math.max(0, Math.ceil((endS - startS) / blockS));
  const means = new Float32Array(length);
  for (let block = 0, i = indexAtOrAfter(timeS, startS); block < length; block++) {
    let [sum, count] = [0, 0];
    for (const untilS = startS + (block + 1) * blockS; i < timeS.length && timeS[i] < untilS; i++) {
      if (Number.isNaN(values[i])) continue;
      sum += values[i];
      count++;
    }
    means[block] = sum / count;
  }
  return { timeS: Float64Array.from({ length }, (_, block) => startS + (block + 0.5) * blockS), values: means };
}

export function meanOf(values: Float32Array, first: number, count: number): number {
  let sum = 0;
  for (let i = first; i < first + count; i++) sum += values[i];
  return sum / count;
}

export function seriesOfAxis({ timeS, axes }: VectorSeries, axis: number): Series {
  return { timeS, values: axes[axis] };
}

/** The greatest length of a vector in each run of `stride` samples, times `gain`. */
export function peakLengths({ timeS, axes: [x, y, z] }: VectorSeries, stride: number, gain = 1): Series {
  const length = Math.ceil(timeS.length / stride);
  const peaks = { timeS: new Float64Array(length), values: new Float32Array(length) };
  for (let row = 0; row < length; row++) {
    let [peak, peakSquare] = [row * stride, NaN];
    for (let i = peak; i < (row + 1) * stride && i < timeS.length; i++) {
      const square = x[i] * x[i] + y[i] * y[i] + z[i] * z[i];
      if (square > peakSquare || Number.isNaN(peakSquare)) [peak, peakSquare] = [i, square];
    }
    peaks.timeS[row] = timeS[peak];
    peaks.values[row] = gain * Math.sqrt(peakSquare);
  }
  return peaks;
}

/** The length of a vector's mean over blocks that are long enough for vibration to cancel, times `gain`. */
export function lastingLengths(series: VectorSeries, gain: number, span = spanOf(series)): Series {
  const blockS = Math.max(0.25, 8 * typicalStepS(series.timeS) || 0);
  const [x, y, z] = [0, 1, 2].map((axis) => blockMeans(seriesOfAxis(series, axis), span, blockS));
  return peakLengths({ timeS: x.timeS, axes: [x.values, y.values, z.values] }, 1, gain);
}

/** The median length of a vector, from a few hundred of its samples. Samples that are all zero are left out. */
export function usualLength({ timeS, axes }: VectorSeries): number {
  const length = Math.min(timeS.length, 500);
  const lengthAt = (i: number): number =>
    Math.hypot(...axes.map((values) => values[Math.floor((i * timeS.length) / length)] || 0)) || NaN;
  return median(Float64Array.from({ length }, (_, i) => lengthAt(i)));
}

/** The least and the greatest of some samples. */
export function extremes(values: Float32Array, first = 0, end = values.length): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let i = first; i < end; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

export function rangeOf(values: Float32Array): number {
  const [low, high] = extremes(values);
  return high - low;
}

/** A series at other times, which rise, by linear interpolation. NaN outside it, and across steps over `gapS`. */
export function resampled({ timeS, values }: Series, atS: Float64Array, gapS = 2.5): Float32Array {
  const result = new Float32Array(atS.length);
  for (let i = 0, next = indexAtOrAfter(timeS, atS[0]); i < atS.length; i++) {
    while (timeS[next] < atS[i]) next++;
    const stepS = timeS[next] - timeS[next - 1];
    const slope = stepS <= gapS ? (values[next] - values[next - 1]) / stepS : NaN;
    result[i] = timeS[next] === atS[i] ? values[next] : values[next] - slope * (timeS[next] - atS[i]);
  }
  return result;
}
