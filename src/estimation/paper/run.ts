import { inverse, Matrix } from 'ml-matrix';
import type { Segment } from '../../flight/flight.ts';
import { indexAtOrAfter } from '../../math/series.ts';
import { writeBlocks } from '../block-writer.ts';
import type { Estimate, EstimateSink, EstimatorInput, Run } from '../estimator.ts';
import { scaleAt } from '../measurements/noise.ts';
import type { ScalarChannel } from '../scalars.ts';
import { startFromSensors } from '../start.ts';
import { ErrorTracker } from './error-tracker.ts';
import { FLIGHT_NOISE, noiseDensity, type FlightNoise } from './flight-noise.ts';
import { GyroStep, Sample, type GainLaw } from './gain-law.ts';
import { CarriedState, Reading } from './state.ts';

/** In rad² an axis: of a start that was handed in, and of one that no sensor shows. */
const GUESS_VARIANCE = 0.25;
const UNSEEN_VARIANCE = 3.3;
/** After a gap, a sample stands for no more than this. */
const LONGEST_INTERVAL_S = 1;
const SHORTEST_INTERVAL_S = 1e-6;
/** Beyond these, a value is damage in the log and not a reading. */
const MOST_TIMES_SCALE = 1e3;
const MOST_RATE_RAD_S = 1e4;

/** Where the replay stands in one scalar channel. */
class Feed {
  readonly scalar: ScalarChannel;
  readonly isConstant: boolean;
  readonly sample = new Sample();
  next = 0;

  constructor(scalar: ScalarChannel) {
    this.scalar = scalar;
    this.isConstant = scalar.a.stride === 0 && scalar.b.stride === 0;
    this.sample.kind = scalar.kind;
    this.sample.scale = scaleAt(scalar, 0);
  }

  skipThrough(atS: number): void {
    const { timeS } = this.scalar;
    this.next = indexAtOrAfter(timeS, atS);
    while (timeS[this.next] === atS) this.next++;
  }
}

/** A replay by either of the paper's observers. Each scalar is fused at the first gyro sample at or after its time. */
export class PaperRun implements Run {
  private readonly input: EstimatorInput;
  private readonly law: GainLaw;
  private readonly feeds: readonly Feed[];
  private readonly noise: FlightNoise;
  private readonly state = new CarriedState();
  private readonly tracker = new ErrorTracker();
  private readonly step = new GyroStep();
  private readonly reading = new Reading();
  private nextSample = 0;
  private nextSegment = 0;

  constructor(input: EstimatorInput, law: GainLaw) {
    this.input = input;
    this.law = law;
    this.feeds = input.scalars.map((scalar) => new Feed(scalar));
    this.noise = FLIGHT_NOISE[input.motion];
  }

  advance(endSample: number, sink: EstimateSink): void {
    const { timeS } = this.input.sensors.gyro;
    writeBlocks(timeS, this.nextSample, Math.min(endSample, timeS.length), sink, (block) => this.fill(block));
  }

  fork(input: EstimatorInput): Run {
    const fork = new PaperRun(input, this.law.copy());
    fork.state.copyFrom(this.state);
    fork.tracker.copyFrom(this.tracker);
    fork.nextSample = this.nextSample;
    fork.nextSegment = this.nextSegment;
    if (this.nextSample > 0)
      for (const feed of fork.feeds) feed.skipThrough(input.sensors.gyro.timeS[this.nextSample - 1]);
    return fork;
  }

  private fill({ timeS, quaternions, sigmaTiltDeg, sigmaHeadingDeg }: Estimate): void {
    const { segments } = this.input;
    for (let row = 0; row < timeS.length; row++) {
      const sample = this.nextSample++;
      if (this.nextSegment < segments.length && sample === segments[this.nextSegment].firstSample) {
        this.restart(segments[this.nextSegment++]);
      } else {
        this.predict(sample);
        this.update(sample);
      }
      this.state.writeAttitude(quaternions, 4 * row);
      sigmaTiltDeg[row] = this.tracker.sigmaTiltDeg;
      sigmaHeadingDeg[row] = this.tracker.sigmaHeadingDeg;
    }
  }

  private restart(segment: Segment): void {
    const { input } = this;
    if (input.initialAttitude && segment.firstSample === 0) {
      this.state.restart(input.initialAttitude);
      this.tracker.restart(Matrix.eye(3, 3, GUESS_VARIANCE).to1DArray());
    } else {
      const { attitude, information } = startFromSensors(input, segment);
      const withPrior = Matrix.from1DArray(3, 3, information).add(Matrix.eye(3, 3, 1 / UNSEEN_VARIANCE));
      this.state.restart(attitude);
      this.tracker.restart(inverse(withPrior).to1DArray());
    }
    this.law.restart?.();
    for (const feed of this.feeds) feed.skipThrough(input.sensors.gyro.timeS[segment.firstSample]);
  }

  private predict(sample: number): void {
    const { step, state } = this;
    const { timeS, axes } = this.input.sensors.gyro;
    step.durationS = timeS[sample] - timeS[sample - 1];
    step.lostAxes = 0;
    for (let axis = 0; axis < 3; axis++) {
      const isLive = Math.abs(axes[axis][sample]) < MOST_RATE_RAD_S;
      step.turnRad[axis] = isLive ? axes[axis][sample] * step.durationS : 0;
      if (!isLive) step.lostAxes |= 1 << axis;
    }
    state.turn(step.turnRad);
    this.law.predict?.(state, step);
    this.tracker.predict(state, step);
  }

  private update(sample: number): void {
    const { feeds, law, state } = this;
    const nowS = this.input.sensors.gyro.timeS[sample];
    let hasMoved = false;
    for (let i = 0; i < feeds.length; i++) {
      const feed = feeds[i];
      const { timeS } = feed.scalar;
      while (feed.next < timeS.length && timeS[feed.next] <= nowS) hasMoved = this.fuse(feed, feed.next++) || hasMoved;
    }
    if (!hasMoved) return;
    state.project(law.reset);
    law.projected?.(state);
  }

  /** False if there is nothing to fuse at this index. */
  private fuse({ scalar, sample, isConstant }: Feed, index: number): boolean {
    const { state, reading } = this;
    const { timeS, y, a, b } = scalar;
    if (!isConstant) sample.scale = scaleAt(scalar, index);
    if (!(Math.abs(y[index]) < MOST_TIMES_SCALE * sample.scale)) return false;
    const intervalS = index > 0 ? timeS[index] - timeS[index - 1] : this.step.durationS;
    sample.intervalS = Math.min(Math.max(intervalS, SHORTEST_INTERVAL_S), LONGEST_INTERVAL_S);

    state.read(reading, a.values, a.stride * index, b.values, b.stride * index, y[index]);
    this.law.weigh(reading, sample);
    state.correct(reading);
    const density = noiseDensity(this.noise, sample.kind, sample.scale);
    this.tracker.correct(state, reading, (density * density) / sample.intervalS);
    return true;
  }
}
