import { indexAtOrAfter, typicalStepS, type Interval, type Series, type VectorSeries } from '../../math/series.ts';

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
export function lastingLengths(series: VectorSeries, span: Interval, gain: number): Series {
  const blockS = Math.max(0.25, 8 * typicalStepS(series.timeS) || 0);
  const [x, y, z] = [0, 1, 2].map((axis) => blockMeans(seriesOfAxis(series, axis), span, blockS));
  return peakLengths({ timeS: x.timeS, axes: [x.values, y.values, z.values] }, 1, gain);
}
