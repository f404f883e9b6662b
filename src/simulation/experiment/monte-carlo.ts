/** The paper's experiment in pieces: runs are independent of each other, so workers can share them out. */
import { collectInto, emptyEstimate, thinnedTimes } from '../../estimation/estimate.ts';
import type { EstimatorName, Settings } from '../../estimation/estimator.ts';
import { ESTIMATORS } from '../../estimation/estimators.ts';
import { angleBetweenRad } from '../../math/quaternion.ts';
import { quaternionAt } from '../../math/series.ts';
import { quantileOfSorted } from '../../math/statistics.ts';
import { DEGREES_PER_RADIAN } from '../../math/vector.ts';
import { IMU_RATE_HZ, paperMotion, type PaperMotion } from './motion.ts';
import { trialInput, type PaperCase } from './trial.ts';

export interface MonteCarloOptions {
  readonly paperCase: PaperCase;
  readonly estimator: EstimatorName;
  readonly durationS: number;
  readonly seed: number;
  readonly settings: Settings;
}

/** The total error over the runs, ten times a second. */
export interface MonteCarlo extends MonteCarloOptions {
  readonly runs: number;
  readonly timeS: readonly number[];
  readonly meanDeg: readonly number[];
  readonly p5Deg: readonly number[];
  readonly p95Deg: readonly number[];
  readonly maxDeg: readonly number[];
}

const SCORE_STRIDE = IMU_RATE_HZ / 10;

/** Every run has the same motion, and working it out costs more than a run does. */
let lastMotion: { readonly durationS: number; readonly motion: PaperMotion } | undefined;

/** The total error of one run, in degrees. */
export function runTrial(options: MonteCarloOptions, runIndex: number): Float32Array {
  const { paperCase, estimator, durationS, seed, settings } = options;
  if (lastMotion?.durationS !== durationS) lastMotion = { durationS, motion: paperMotion(durationS) };
  const { motion } = lastMotion;
  const estimate = emptyEstimate(thinnedTimes(motion.truth.timeS, SCORE_STRIDE));
  ESTIMATORS[estimator]
    .start(trialInput(motion, paperCase, seed, runIndex, settings))
    .advance(motion.truth.timeS.length, collectInto(estimate, SCORE_STRIDE));
  return Float32Array.from(estimate.timeS, (_, row) => {
    const truth = quaternionAt(motion.truth, row * SCORE_STRIDE);
    return DEGREES_PER_RADIAN * angleBetweenRad(quaternionAt(estimate, row), truth);
  });
}

/** `trials` holds at least one run. */
export function summariseTrials(options: MonteCarloOptions, trials: readonly Float32Array[]): MonteCarlo {
  const atEachTime = Array.from(trials[0], (_, row) => Float64Array.from(trials, (trial) => trial[row]).sort());
  return {
    ...options,
    runs: trials.length,
    timeS: atEachTime.map((_, row) => (row * SCORE_STRIDE) / IMU_RATE_HZ),
    meanDeg: atEachTime.map((errors) => errors.reduce((sum, error) => sum + error) / errors.length),
    p5Deg: atEachTime.map((errors) => quantileOfSorted(errors, 0.05)),
    p95Deg: atEachTime.map((errors) => quantileOfSorted(errors, 0.95)),
    maxDeg: atEachTime.map((errors) => errors[errors.length - 1]),
  };
}
