import { inverse, Matrix } from 'ml-matrix';
import type { Segment } from '../../flight/flight.ts';
import { writeBlocks } from '../block-writer.ts';
import type { Estimate, EstimateSink, EstimatorInput, Run } from '../estimator.ts';
import { startFromSensors } from '../start.ts';
import { ErrorTracker } from './error-tracker.ts';
import { Feed } from './feed.ts';
import { FLIGHT_NOISE } from './flight-noise.ts';
import type { GainLaw } from './gain-law.ts';
import { GyroStep } from './readings.ts';
import { CarriedState } from './state.ts';

/** In rad² an axis: of a start that was handed in, and of one that no sensor shows. */
const GUESS_VARIANCE = 0.25;
const UNSEEN_VARIANCE = 3.3;
/** A faster rate is damage in the log. */
const MOST_RATE_RAD_S = 1e4;

/** A replay by either of the paper's observers. Each scalar is fused at the first gyro sample at or after its time. */
export class PaperRun implements Run {
  private readonly input: EstimatorInput;
  private readonly law: GainLaw;
  private readonly feeds: readonly Feed[];
  private readonly state: CarriedState;
  private readonly tracker: ErrorTracker;
  private readonly step = new GyroStep();
  private nextSample = 0;
  private nextSegment = 0;

  constructor(input: EstimatorInput, law: GainLaw) {
    this.input = input;
    this.law = law;
    this.state = new CarriedState(law.reset);
    this.feeds = input.scalars.map((scalar) => new Feed(scalar, law.noise));
    this.tracker = new ErrorTracker(FLIGHT_NOISE[input.motion], input.field);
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
    for (const feed of this.nextSample > 0 ? fork.feeds : []) {
      feed.skipThrough(input.sensors.gyro.timeS[this.nextSample - 1]);
      Object.assign(feed.batch, this.feeds.find(({ scalar }) => scalar.id === feed.scalar.id)?.batch);
    }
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
    for (const feed of this.feeds) {
      feed.skipThrough(input.sensors.gyro.timeS[segment.firstSample]);
      feed.batch.clear();
    }
  }

  private predict(sample: number): void {
    const { step, state } = this;
    const { timeS, axes } = this.input.sensors.gyro;
    const durationS = (step.durationS = timeS[sample] - timeS[sample - 1]);
    const x = axes[0][sample];
    const y = axes[1][sample];
    const z = axes[2][sample];
    const lost = (step.lostAxes = lostBit(x) | (lostBit(y) << 1) | (lostBit(z) << 2));
    step.turnX = lost & 1 ? 0 : x * durationS;
    step.turnY = lost & 2 ? 0 : y * durationS;
    step.turnZ = lost & 4 ? 0 : z * durationS;
    state.turn(step);
    this.law.predict?.(state, step);
    this.tracker.predict(state, step);
  }

  /** False if the feed's next sample has no value. */
  private fuse(feed: Feed): boolean {
    const { state, law } = this;
    const { reading, batch } = feed;
    if (!feed.take()) return false;
    state.read(reading);
    law.weigh(reading);
    state.correct(reading);
    if (batch.add(reading)) this.tracker.correct(state, reading, batch);
    return true;
  }

  private update(sample: number): void {
    const { feeds, law, state } = this;
    const nowS = this.input.sensors.gyro.timeS[sample];
    let hasMoved = false;
    for (let i = 0; i < feeds.length; i++) {
      const feed = feeds[i];
      while (feed.nextS <= nowS) if (this.fuse(feed)) hasMoved = true;
    }
    if (!hasMoved) return;
    state.project();
    law.projected?.(state);
  }
}

function lostBit(rateRadS: number): number {
  return Math.abs(rateRadS) < MOST_RATE_RAD_S ? 0 : 1;
}
