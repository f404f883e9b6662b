import { noProgress, type Progress } from '../base/progress.ts';
import { typicalStepS } from '../math/series.ts';
import type { Estimate, EstimateSink, Estimator, EstimatorInput } from './estimator.ts';

export function emptyEstimate(timeS: Float64Array): Estimate {
  return {
    timeS,
    quaternions: new Float32Array(4 * timeS.length),
    sigmaTiltDeg: new Float32Array(timeS.length),
    sigmaHeadingDeg: new Float32Array(timeS.length),
  };
}

/** Every `stride`-th time; the same array for a stride of 1. */
export function thinnedTimes(timeS: Float64Array, stride: number): Float64Array {
  if (stride === 1) return timeS;
  const thinned = new Float64Array(Math.ceil(timeS.length / stride));
  for (let row = 0; row < thinned.length; row++) thinned[row] = timeS[row * stride];
  return thinned;
}

/** A sink that keeps every `stride`-th gyro sample in `target`. */
export function collectInto(target: Estimate, stride = 1): EstimateSink {
  return (block, firstSample) => {
    let row = Math.ceil(firstSample / stride);
    if (stride === 1) {
      target.quaternions.set(block.quaternions, 4 * row);
      target.sigmaTiltDeg.set(block.sigmaTiltDeg, row);
      target.sigmaHeadingDeg.set(block.sigmaHeadingDeg, row);
      return;
    }
    for (let i = row * stride - firstSample; i < block.timeS.length; i += stride, row++) {
      for (let part = 0; part < 4; part++) target.quaternions[4 * row + part] = block.quaternions[4 * i + part];
      target.sigmaTiltDeg[row] = block.sigmaTiltDeg[i];
      target.sigmaHeadingDeg[row] = block.sigmaHeadingDeg[i];
    }
  };
}

/** Runs an estimator over all of its input. It keeps every sample, or with `stepS` only about one in that time. */
export function estimateAll(
  estimator: Estimator,
  input: EstimatorInput,
  progress: Progress = noProgress,
  stepS = 0,
): Estimate {
  const { timeS } = input.sensors.gyro;
  const stride = Math.max(1, Math.floor(stepS / typicalStepS(timeS)) || 1);
  const estimate = emptyEstimate(thinnedTimes(timeS, stride));
  const collect = collectInto(estimate, stride);
  const sink: EstimateSink = (block, firstSample) => {
    collect(block, firstSample);
    progress(firstSample / timeS.length);
  };
  estimator.start(input).advance(timeS.length, sink, stride);
  return estimate;
}
