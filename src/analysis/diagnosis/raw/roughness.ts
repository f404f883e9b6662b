import { typicalStepS, type Interval, type VectorSeries } from '../../../math/series.ts';
import { median } from '../../../math/statistics.ts';
import { samplesIn, timesOf } from '../intervals.ts';

const BLOCK_S = 0.5;
const LEAST_BLOCK_SAMPLES = 8;

/** The sample-to-sample noise of each axis, a block of samples at a time. Its times are the blocks' middles. */
export interface Roughness extends VectorSeries {
  readonly blockSamples: number;
  readonly sampleTimeS: Float64Array;
}

/** The mean size of the second difference, scaled to equal the deviation of white noise. A lone jump adds little. */
export function roughnessOf({ timeS, axes }: VectorSeries): Roughness {
  const blockSamples = Math.max(LEAST_BLOCK_SAMPLES, Math.round(BLOCK_S / typicalStepS(timeS)) || 0);
  const length = Math.floor(timeS.length / blockSamples);
  const [x, y, z] = axes.map((values) =>
    Float32Array.from({ length }, (_, block) => {
      let sum = 0;
      for (let i = block * blockSamples + 2; i < (block + 1) * blockSamples; i++) {
        sum += Math.abs(values[i] - 2 * values[i - 1] + values[i - 2]);
      }
      return (sum / (blockSamples - 2)) * Math.sqrt(Math.PI / 12);
    }),
  );
  const middlesS = Float64Array.from({ length }, (_, block) => timeS[block * blockSamples + (blockSamples >> 1)]);
  return { timeS: middlesS, axes: [x, y, z], blockSamples, sampleTimeS: timeS };
}

export function timesOfBlocks({ sampleTimeS, blockSamples }: Roughness, first: number, end: number): Interval {
  return timesOf(sampleTimeS, first * blockSamples, end * blockSamples);
}

export function usualRoughness({ timeS, axes }: Roughness, axis: number, interval: Interval): number {
  return median(axes[axis].subarray(...samplesIn(timeS, interval)));
}
