/** How a sensor's samples behave when nothing is wrong: how often they repeat, and how much they scatter. */
import { NoiseStatistics } from '../../../estimation/noise-statistics.ts';
import { typicalStepS, type Interval, type VectorSeries } from '../../../math/series.ts';
import { median, quantile } from '../../../math/statistics.ts';
import { runOf, type Run } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';

const BLOCK = 32;
const MOST_BLOCKS = 2000;
const SCATTER_BLOCK_S = 0.5;
const LEAST_SCATTER_SAMPLES = 8;

export interface UsualNoise {
  /** The share of samples that equal the one before, when the sensor is at its quietest. */
  readonly quietRepeatShare: number;
  /** False for a frozen sensor, and for a simulation without noise, in which a sound axis can be exactly constant. */
  readonly hasNoise: boolean;
}

/** Each figure is that of the middle axis of the three, so one failed axis does not change it. */
export function usualNoiseOf({ timeS, axes }: VectorSeries): UsualNoise {
  const stride = BLOCK * Math.ceil(timeS.length / BLOCK / MOST_BLOCKS);
  const repeats: number[][] = [[], [], []];
  const reversals: number[][] = [[], [], []];
  for (let first = 0; first < timeS.length; first += stride) {
    const end = Math.min(first + BLOCK, timeS.length);
    if (end - first < Math.min(BLOCK, timeS.length)) continue;
    axes.forEach((values, axis) => {
      const share = repeatShare(values, first, end);
      if (!(share < 1)) return;
      repeats[axis].push(share);
      reversals[axis].push(statisticsOf(values, first, end).reversalShare);
    });
  }
  return {
    quietRepeatShare: median(repeats.map((shares) => quantile(shares, 0.9))),
    hasNoise: median(reversals.map((shares) => quantile(shares, 0.8))) > THRESHOLDS.noise.reversalShare,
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

function statisticsOf(values: Float32Array, first: number, end: number): NoiseStatistics {
  const statistics = new NoiseStatistics();
  statistics.read(values, first, end, Infinity);
  return statistics;
}

/** The runs of one value that have at least so many samples, over at least so long. `slack` is how far they may stray. */
export function constantRuns(
  timeS: Float64Array,
  values: Float32Array,
  samples: number,
  spanS: number,
  slack = 0,
): Run[] {
  const runs: Run[] = [];
  for (let first = 0, end = 1; first < values.length; first = end++) {
    while (Math.abs(values[end] - values[first]) <= slack) end++;
    if (end - first >= samples && timeS[end - 1] - timeS[first] >= spanS) runs.push(runOf(timeS, first, end));
  }
  return runs;
}

/** The sample-to-sample noise of each axis, a block of samples at a time. Its times are the blocks' middles. */
export interface Scatter extends VectorSeries {
  readonly blockSamples: number;
  /** The time that some blocks cover. */
  readonly spanOf: (blocks: Pick<Run, 'first' | 'end'>) => Interval;
}

const scatters = new WeakMap<VectorSeries, Scatter>();

/** From the second difference, scaled to equal the deviation of white noise. */
export function scatterOf(series: VectorSeries): Scatter {
  const known = scatters.get(series);
  if (known) return known;
  const { timeS, axes } = series;
  const blockSamples = Math.max(LEAST_SCATTER_SAMPLES, Math.round(SCATTER_BLOCK_S / typicalStepS(timeS)) || 0);
  const length = Math.floor(timeS.length / blockSamples);
  const [x, y, z] = axes.map((values) =>
    Float32Array.from({ length }, (_, block) => {
      const { count, variance } = statisticsOf(values, block * blockSamples, (block + 1) * blockSamples);
      return count > 2 ? Math.sqrt((variance * count) / (count - 2)) : NaN;
    }),
  );
  const scatter: Scatter = {
    timeS: Float64Array.from({ length }, (_, block) => timeS[block * blockSamples + (blockSamples >> 1)]),
    axes: [x, y, z],
    blockSamples,
    spanOf: ({ first, end }) => ({ startS: timeS[first * blockSamples], endS: timeS[end * blockSamples - 1] }),
  };
  scatters.set(series, scatter);
  return scatter;
}
