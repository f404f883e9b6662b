import type { Segment } from '../../../flight/flight.ts';
import { conjugate, multiply, toRotationVector } from '../../../math/quaternion.ts';
import { turnQuaternion } from '../../../math/rotation-matrix.ts';
import { quaternionAt } from '../../../math/series.ts';
import { uncalibrated } from '../../../math/strapdown.ts';
import { scaled, type Vector3 } from '../../../math/vector.ts';
import { writeBlocks } from '../../block-writer.ts';
import type { Estimate, EstimateSink, EstimatorInput, Run } from '../../estimator.ts';
import { Bank } from '../hypotheses/bank.ts';
import { calibrateGyro } from '../model/gyro.ts';
import { setupOf, type Setup } from '../setup.ts';
import { Trajectory } from '../trajectory.ts';
import { sigmaDeg } from '../uncertainty.ts';
import { smoothBack, type SmoothedEpoch } from './backward-pass.ts';
import { Tape } from './tape.ts';

/** The most epochs that are held at once. Each window gives out all but its overlap, which only informs the rest. */
const WINDOW_EPOCHS = 4000;
const OVERLAP_EPOCHS = 500;

const calibration = uncalibrated();
const attitude = new Float64Array(4);
const turnBetween = (from: Float64Array, to: Float64Array): Vector3 =>
  toRotationVector(multiply(quaternionAt({ quaternions: to }, 0), conjugate(quaternionAt({ quaternions: from }, 0))));

/** Runs the bank ahead and the backward pass behind it, in overlapping windows, so that memory stays bounded. */
export class SmoothedRun implements Run {
  readonly #setup: Setup;
  readonly #trajectory = new Trajectory();
  #bank: Bank | null = null;
  #epochs: SmoothedEpoch[] = [];
  /** The epoch from whose middle on samples are being given out. */
  #index = -1;
  #next = 0;
  #end = 0;
  /** The turn a sample that brings the gyro's path from that middle onto the next epoch's attitude. */
  #closure: readonly number[] = [0, 0, 0];
  #middle = 0;
  #tiltDeg = NaN;
  #headingDeg = NaN;

  constructor(input: EstimatorInput) {
    this.#setup = setupOf(input);
  }

  advance(endSample: number, sink: EstimateSink, stride = 1): void {
    writeBlocks(this.#setup.sensors.gyro.timeS, this.#next, endSample, sink, (block, firstSample) => {
      const blockEnd = firstSample + block.timeS.length;
      while (this.#next < blockEnd) {
        if (this.#next === this.#end) this.#enterEpoch();
        this.#write(block, firstSample, Math.min(this.#end, blockEnd), stride);
      }
    });
  }

  #enterEpoch(): void {
    const { input, sensors, tuning } = this.#setup;
    const segment = input.segments.findLast(({ firstSample }) => firstSample <= this.#next) ?? input.segments[0];
    this.#index++;
    const isWindowOver = !this.#bank?.leader.isDone && this.#index >= this.#epochs.length - OVERLAP_EPOCHS;
    if (this.#next === segment.firstSample || isWindowOver) this.#smoothWindow(segment);
    const epoch = this.#epochs[this.#index];
    const next = this.#epochs.at(this.#index + 1);
    const trajectory = this.#trajectory;
    const to = next?.middle ?? epoch.lastSample;
    calibrateGyro(epoch.vector, epoch.lostAxes, calibration);
    trajectory.begin(sensors.gyro, calibration, epoch.middle, epoch.attitude, this.#next);
    trajectory.extend(sensors.gyro, calibration, epoch.lastSample);
    this.#closure = [0, 0, 0];
    if (next) {
      calibrateGyro(epoch.vector, next.lostAxes, calibration);
      trajectory.extend(sensors.gyro, calibration, to);
      trajectory.read(to, attitude);
      this.#closure = scaled(turnBetween(attitude, next.attitude), 1 / (to - epoch.middle));
    }
    this.#middle = epoch.middle;
    this.#end = next ? to : to + 1;
    // What is still ambiguous at the end of the window was so all along.
    const { tiltSpread = 0, headingSpread = 0 } = this.#bank?.ranking ?? {};
    this.#tiltDeg = sigmaDeg(epoch.tiltVariance + tiltSpread, tuning.sigmaScale);
    this.#headingDeg = sigmaDeg(epoch.headingVariance + headingSpread, tuning.sigmaScale);
  }

  #smoothWindow(segment: Segment): void {
    const isStart = this.#next === segment.firstSample;
    const bank = (this.#bank = this.#bank && !isStart ? this.#bank : Bank.start(this.#setup, segment, new Tape()));
    const overlap = isStart ? [] : this.#epochs.slice(this.#index).map((epoch) => epoch.attitude);
    // They refer to the pages of the last window.
    this.#epochs = [];
    for (const { tape } of bank.ranking.candidates) tape?.dropBefore(this.#next);
    for (let count = 0; count < WINDOW_EPOCHS - OVERLAP_EPOCHS && !bank.leader.isDone; count++) bank.step();
    this.#epochs = smoothBack(bank.ranking.candidates[0].tape?.last ?? null, this.#next);
    if (this.#epochs.length === 0) this.#epochs = [unsmoothed(bank)];
    this.#index = 0;
    // The last window fades out over its overlap, so that there is no step between the two.
    overlap.forEach((earlier, k) => {
      const later = this.#epochs[k].attitude;
      const [north, east, down] = scaled(turnBetween(later, earlier), 1 - k / overlap.length);
      turnQuaternion(later, north, east, down);
    });
  }

  #write(
    { quaternions, sigmaTiltDeg, sigmaHeadingDeg }: Estimate,
    firstSample: number,
    end: number,
    stride: number,
  ): void {
    const [north, east, down] = this.#closure;
    for (let sample = Math.ceil(this.#next / stride) * stride; sample < end; sample += stride) {
      const row = sample - firstSample;
      const steps = Math.max(sample - this.#middle, 0);
      this.#trajectory.read(sample, attitude);
      turnQuaternion(attitude, steps * north, steps * east, steps * down);
      for (let i = 0; i < 4; i++) quaternions[4 * row + i] = attitude[i];
      sigmaTiltDeg[row] = this.#tiltDeg;
      sigmaHeadingDeg[row] = this.#headingDeg;
    }
    this.#next = end;
  }
}

/** A segment of one sample has no epoch. */
function unsmoothed({ leader: { state, kalman, epoch } }: Bank): SmoothedEpoch {
  const { middle } = epoch;
  const [tiltVariance, headingVariance] = [kalman.at(0, 0) + kalman.at(1, 1), kalman.at(2, 2)];
  return { ...state, middle, lastSample: middle, lostAxes: 0, tiltVariance, headingVariance };
}
