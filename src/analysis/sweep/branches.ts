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
import { indicesWithin } from '../../math/intervals.ts';
import { indexAtOrAfter, type AttitudeSeries, type Interval } from '../../math/series.ts';

/** Replays of one flight that are healthy until their faults begin, and so share all the work up to there. */
export class Branches {
  private readonly estimator: Estimator;
  private readonly input: EstimatorInput;
  private readonly stride: number;
  /** Every branch writes here in turn. */
  private readonly scratch: Estimate;
  private trunk: Run;
  private trunkSample = 0;

  /** Only every `stride`-th gyro sample is kept. */
  constructor(estimator: Estimator, healthyInput: EstimatorInput, stride: number) {
    this.estimator = estimator;
    this.input = healthyInput;
    this.stride = stride;
    this.scratch = emptyEstimate(thinnedTimes(healthyInput.sensors.gyro.timeS, stride));
    this.trunk = estimator.start(healthyInput);
  }

  /** The attitude over `interval`, for input that is healthy before it. It is valid until the next call. */
  replay(input: EstimatorInput, { startS, endS }: Interval, progress: Progress): AttitudeSeries {
    const { timeS } = input.sensors.gyro;
    const { scratch, stride } = this;
    const endSample = Math.min(indexAtOrAfter(timeS, endS) + 1, timeS.length);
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
    return during(scratch, { startS, endS });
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

/** A view of the samples within `interval`, both ends included. */
export function during({ timeS, quaternions }: AttitudeSeries, interval: Interval): AttitudeSeries {
  const [first, end] = indicesWithin(timeS, interval);
  return { timeS: timeS.subarray(first, end), quaternions: quaternions.subarray(4 * first, 4 * end) };
}
