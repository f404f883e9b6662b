/** How a sensor's samples behave when nothing is wrong: how often they repeat, and whether they flicker with noise. */
import type { VectorSeries } from '../../../math/series.ts';
import { median, quantile } from '../../../math/statistics.ts';

const BLOCK = 32;
const MOST_BLOCKS = 2000;

export interface Texture {
  /** The share of samples that equal the one before, when the sensor is at its quietest. */
  readonly quietRepeatShare: number;
  /** False for a simulation without noise, in which a sound axis can be exactly constant. */
  readonly flickers: boolean;
}

/** Each figure is that of the middle axis of the three, so one failed axis does not change it. */
export function textureOf({ timeS, axes }: VectorSeries): Texture {
  const stride = BLOCK * Math.ceil(timeS.length / BLOCK / MOST_BLOCKS);
  const repeats: number[][] = [[], [], []];
  const reversals: number[][] = [[], [], []];
  for (let first = 0; first < timeS.length; first += stride) {
    const end = Math.min(first + BLOCK, timeS.length);
    const shares = axes.map((values) => repeatShare(values, first, end));
    if (end - first < Math.min(BLOCK, timeS.length) || shares.every((share) => share === 1)) continue;
    axes.forEach((values, axis) => {
      repeats[axis].push(shares[axis]);
      reversals[axis].push(reversalShare(values, first, end));
    });
  }
  return {
    quietRepeatShare: median(repeats.map((shares) => quantile(shares, 0.9))),
    flickers: median(reversals.map((shares) => quantile(shares, 0.8))) > 0.15,
  };
}

/** NaN with no pair of samples to compare. */
export function repeatShare(values: Float32Array, first: number, end: number): number {
  let [repeats, pairs] = [0, 0];
  for (let i = Math.max(first, 0) + 1; i < Math.min(end, values.length); i++) {
    if (Number.isNaN(values[i] - values[i - 1])) continue;
    pairs++;
    if (values[i] === values[i - 1]) repeats++;
  }
  return repeats / pairs;
}

function reversalShare(values: Float32Array, first: number, end: number): number {
  let [reversals, lastStep] = [0, 0];
  for (let i = first + 1; i < end; i++) {
    const step = values[i] - values[i - 1];
    if (step * lastStep < 0) reversals++;
    lastStep = step || lastStep;
  }
  return reversals / (end - first);
}

/** Calls back with each run of two or more equal samples. */
export function forEachFlatRun(values: Float32Array, visit: (first: number, end: number) => void): void {
  for (let first = 0, end = 1; first < values.length; first = end++) {
    while (values[end] === values[first]) end++;
    if (end - first > 1) visit(first, end);
  }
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

/** The median length of a vector, from a few hundred of its samples. */
export function usualLength({ timeS, axes }: VectorSeries): number {
  const length = Math.min(timeS.length, 500);
  const lengthAt = (i: number): number =>
    Math.hypot(...axes.map((values) => values[Math.floor((i * timeS.length) / length)] || 0));
  return median(Float64Array.from({ length }, (_, i) => lengthAt(i)));
}
