import type { Progress } from '../../base/progress.ts';
import { collectInto, emptyEstimate, thinnedTimes } from '../../estimation/estimate.ts';
import {
  hasSameField,
  LOOKAHEAD_S,
  type Estimate,
  type Estimator,
  type EstimatorInput,
  type Run,
} from '../../estimation/estimator.ts';
import { indexAtOrAfter, type AttitudeSeries, type Interval } from '../../math/series.ts';
import { strideOf } from '../replay/passes.ts';

/** Replays of one flight that are healthy until their faults begin, and so share all the work up to there. */
export class Branches {
  private readonly estimator: Estimator;
  private readonly input: EstimatorInput;
  private readonly stride: number;
  /** Every branch writes here in turn. */
  private readonly scratch: Estimate;
  private trunk: Run;
  private trunkSample = 0;

  constructor(estimator: Estimator, healthyInput: EstimatorInput) {
    this.estimator = estimator;
    this.input = healthyInput;
    this.stride = strideOf(healthyInput);
    this.scratch = emptyEstimate(thinnedTimes(healthyInput.sensors.gyro.timeS, this.stride));
    this.trunk = estimator.start(healthyInput);
  }

  /** For input that is healthy before `interval`. The attitude is valid only over that, and until the next call. */
  replay(input: EstimatorInput, { startS, endS }: Interval, progress: Progress): AttitudeSeries {
    const { timeS } = input.sensors.gyro;
    const { scratch, stride } = this;
    const endSample = Math.min(indexAtOrAfter(timeS, endS) + stride, timeS.length);
    const collect = collectInto(scratch, stride);
    this.advanceTrunk(startS, progress);
    this.branch(input).advance(
      endSample,
      (block, firstSample) => {
        collect(block, firstSample);
        progress(firstSample / endSample);
      },
      stride,
    );
    return scratch;
  }

  /** Takes the healthy replay as far as a fault at `startS` cannot be seen from. */
  advanceTrunk(startS: number, progress: Progress): void {
    const { timeS } = this.input.sensors.gyro;
    const sample = Math.max(0, indexAtOrAfter(timeS, startS - LOOKAHEAD_S) - 1);
    if (sample < this.trunkSample) [this.trunk, this.trunkSample] = [this.estimator.start(this.input), 0];
    if (sample === this.trunkSample || !this.trunk.fork) return;
    // If it is cancelled on the way, the next call starts afresh.
    this.trunkSample = Infinity;
    this.trunk.advance(sample, (_, firstSample) => progress(firstSample / timeS.length), this.stride);
    this.trunkSample = sample;
  }

  private branch(input: EstimatorInput): Run {
    const isShared = this.trunkSample > 0 && hasSameField(this.input, input);
    return (isShared && this.trunk.fork?.(input)) || this.estimator.start(input);
  }
}
