import { longestStepS, type VectorSeries } from '../math/series.ts';

/**
 * Turns gyro readings, in place, into the mean over the whole step before each. A reading covers the last `coveredS` of
 * its step, which is 0 for a snapshot; over the rest the rate is taken to be the mean of the step's two ends.
 */
export function toIntervalMeans(gyro: VectorSeries, coveredS = 0): VectorSeries {
  const { timeS } = gyro;
  const [x, y, z] = gyro.axes;
  const gapS = longestStepS(timeS);
  for (let i = timeS.length - 1; i > 0; i--) {
    const stepS = timeS[i] - timeS[i - 1];
    // The margin leaves alone a step that only jitters.
    if (stepS <= 1.5 * coveredS || stepS > gapS) continue;
    const share = (1 - coveredS / stepS) / 2;
    blendWithPrevious(x, i, share);
    blendWithPrevious(y, i, share);
    blendWithPrevious(z, i, share);
  }
  return gyro;
}

function blendWithPrevious(rates: Float32Array, i: number, share: number): void {
  if (!Number.isNaN(rates[i - 1])) rates[i] += share * (rates[i - 1] - rates[i]);
}
