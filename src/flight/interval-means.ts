import { longestStepS, type VectorSeries } from '../math/series.ts';

/**
 * Turns gyro readings, in place, into the mean over the whole step before each. A reading covers the last `coveredS` of
 * its step, which is 0 for a snapshot; over the rest the rate is taken to be the mean of the step's two ends.
 */
export function toIntervalMeans(gyro: VectorSeries, coveredS = 0): VectorSeries {
  const { timeS, axes } = gyro;
  const gapS = longestStepS(timeS);
  for (const rates of axes) widen(rates, timeS, coveredS, gapS);
  return gyro;
}

function widen(rates: Float32Array, timeS: Float64Array, coveredS: number, gapS: number): void {
  for (let i = timeS.length - 1; i > 0; i--) {
    const stepS = timeS[i] - timeS[i - 1];
    // The margin leaves alone a step that only jitters.
    if (stepS <= 1.5 * coveredS || stepS > gapS || Number.isNaN(rates[i - 1])) continue;
    rates[i] += ((1 - coveredS / stepS) / 2) * (rates[i - 1] - rates[i]);
  }
}
