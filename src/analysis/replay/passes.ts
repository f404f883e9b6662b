import type { Progress } from '../../base/progress.ts';
import { collectInto, emptyEstimate, thinnedTimes } from '../../estimation/estimate.ts';
import {
  hasSameField,
  LOOKAHEAD_S,
  type Estimate,
  type EstimateSink,
  type Estimator,
  type EstimatorInput,
  type Run,
} from '../../estimation/estimator.ts';
import { typicalStepS } from '../../math/series.ts';

/** A longer flight keeps every second, third… sample for charts and figures. An export still gets them all. */
const MOST_ROWS = 500_000;
const CHECKPOINTS = 32;
/** Two replays of one gyro drift apart slowly, so comparing them more often than this tells nothing new. */
const COST_STEP_S = 0.04;

interface Checkpoint {
  readonly sample: number;
  readonly run: Run;
}

/** An estimator's way through a whole flight, with places from which a what-if can branch off. */
export interface Pass {
  readonly input: EstimatorInput;
  readonly estimate: Estimate;
  readonly checkpoints: readonly Checkpoint[];
}

export function fullPass(estimator: Estimator, input: EstimatorInput, progress: Progress, tap?: EstimateSink): Pass {
  const { timeS } = input.sensors.gyro;
  const estimate = emptyEstimate(thinnedTimes(timeS, strideOf(input)));
  const sink = keepIn(estimate, input, progress, tap);
  const run = estimator.start(input);
  const checkpoints: Checkpoint[] = [];
  for (let piece = 1; run.fork && piece < CHECKPOINTS; piece++) {
    const sample = Math.floor((timeS.length * piece) / CHECKPOINTS);
    run.advance(sample, sink);
    checkpoints.push({ sample, run: run.fork(input) });
  }
  run.advance(timeS.length, sink);
  return { input, estimate, checkpoints };
}

/** The estimate for input that equals the healthy pass's until `faultS`, without repeating the work before it. */
export function branchFrom(
  healthy: Pass,
  faultS: number,
  estimator: Estimator,
  input: EstimatorInput,
  progress: Progress,
): Estimate {
  const { timeS } = input.sensors.gyro;
  const shared = hasSameField(healthy.input, input) ? healthy.checkpoints : [];
  const checkpoint = shared.findLast(({ sample }) => timeS[sample] + LOOKAHEAD_S < faultS);
  const estimate: Estimate = {
    timeS: healthy.estimate.timeS,
    quaternions: healthy.estimate.quaternions.slice(),
    sigmaTiltDeg: healthy.estimate.sigmaTiltDeg.slice(),
    sigmaHeadingDeg: healthy.estimate.sigmaHeadingDeg.slice(),
  };
  const run = checkpoint?.run.fork?.(input) ?? estimator.start(input);
  run.advance(timeS.length, keepIn(estimate, input, progress));
  return estimate;
}

/** A what-if is compared with the replay as logged at every so many rows of a pass. */
export function costStrideOf(input: EstimatorInput): number {
  return Math.round(COST_STEP_S / (strideOf(input) * typicalStepS(input.sensors.gyro.timeS))) || 1;
}

/** A pass keeps every so many gyro samples. */
export function strideOf(input: EstimatorInput): number {
  return Math.ceil(input.sensors.gyro.timeS.length / MOST_ROWS);
}

function keepIn(estimate: Estimate, input: EstimatorInput, progress: Progress, tap?: EstimateSink): EstimateSink {
  const collect = collectInto(estimate, strideOf(input));
  return (block, firstSample) => {
    collect(block, firstSample);
    tap?.(block, firstSample);
    progress(firstSample / input.sensors.gyro.timeS.length);
  };
}
