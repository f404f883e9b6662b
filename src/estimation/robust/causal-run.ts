import { uncalibrated } from '../../math/strapdown.ts';
import { writeBlocks } from '../block-writer.ts';
import type { Estimate, EstimateSink, EstimatorInput, Run } from '../estimator.ts';
import { Bank } from './hypotheses/bank.ts';
import { setupOf, type Setup } from './setup.ts';
import { Trajectory } from './trajectory.ts';
import { sigmaDeg, unmodelledHeading, unmodelledTilt } from './uncertainty.ts';

/** Each sample gets the correction of the last epoch that ended before it. */
export class CausalRun implements Run {
  readonly #setup: Setup;
  readonly #trajectory = new Trajectory();
  #bank: Bank | null = null;
  /** The next sample to give out, and where the attitudes in the trajectory end. */
  #next = 0;
  #end = 0;
  #tiltDeg = NaN;
  #headingDeg = NaN;

  constructor(input: EstimatorInput) {
    this.#setup = setupOf(input);
  }

  advance(endSample: number, sink: EstimateSink, stride = 1): void {
    writeBlocks(this.#setup.sensors.gyro.timeS, this.#next, endSample, sink, (block, firstSample) => {
      const blockEnd = firstSample + block.timeS.length;
      while (this.#next < blockEnd) {
        if (this.#next === this.#end) this.#step();
        this.#write(block, firstSample, Math.min(this.#end, blockEnd), stride);
      }
    });
  }

  fork(input: EstimatorInput): Run {
    const fork = new CausalRun(input);
    fork.#trajectory.copyFrom(this.#trajectory);
    fork.#bank = this.#bank?.fork(fork.#setup) ?? null;
    fork.#next = this.#next;
    fork.#end = this.#end;
    fork.#tiltDeg = this.#tiltDeg;
    fork.#headingDeg = this.#headingDeg;
    return fork;
  }

  #step(): void {
    const setup = this.#setup;
    const isStart = !this.#bank || this.#bank.leader.isDone;
    if (!this.#bank || isStart) {
      const segment = setup.input.segments.findLast(({ firstSample }) => firstSample <= this.#next);
      this.#bank = Bank.start(setup, segment ?? setup.input.segments[0], null);
    }
    const { leader } = this.#bank;
    const { tiltSpread, headingSpread } = this.#bank.ranking;
    const { kalman } = leader;
    const tiltVariance = kalman.at(0, 0) + kalman.at(1, 1) + tiltSpread + unmodelledTilt(leader);
    this.#tiltDeg = sigmaDeg(tiltVariance, setup.tuning.sigmaScale);
    this.#headingDeg = sigmaDeg(kalman.at(2, 2) + headingSpread + unmodelledHeading(leader), setup.tuning.sigmaScale);
    if (isStart) this.#trajectory.begin(setup.sensors.gyro, uncalibrated(), this.#next, leader.state.attitude);
    else this.#bank.step(this.#trajectory);
    this.#end = leader.epoch.gyro.end;
  }

  #write(
    { quaternions, sigmaTiltDeg, sigmaHeadingDeg }: Estimate,
    firstSample: number,
    end: number,
    stride: number,
  ): void {
    const carried = this.#trajectory.quaternions;
    const offset = this.#trajectory.offsetOf(firstSample);
    for (let row = Math.ceil(this.#next / stride) * stride - firstSample; row < end - firstSample; row += stride) {
      for (let at = 4 * row; at < 4 * row + 4; at++) quaternions[at] = carried[offset + at];
      sigmaTiltDeg[row] = this.#tiltDeg;
      sigmaHeadingDeg[row] = this.#headingDeg;
    }
    this.#next = end;
  }
}
