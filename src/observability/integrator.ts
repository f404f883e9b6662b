import type { ScalarChannel } from '../estimation/scalars.ts';
import type { AttitudeSeries, Interval } from '../math/series.ts';
import type { ObservedChannel } from './channels.ts';
import { SampleFinder, withoutDeadTime } from './liveness.ts';
import { emptyMoments, rotationGramian, RunningMoments, type Moments } from './moments.ts';
import { buildTimeline, type BinSpan, type Timeline } from './timeline.ts';

/** One channel, summed along the flight. `moments` and `rotation` are those of the window last moved to. */
export class ChannelIntegral {
  readonly scalar: ScalarChannel;
  /** The time between its samples. */
  readonly stepS: number;
  readonly moments: Moments = emptyMoments();
  /** Its part of the rotation Gramian. */
  readonly rotation = new Float64Array(9);
  private readonly running: RunningMoments;

  constructor(scalar: ScalarChannel, stepS: number, running: RunningMoments) {
    this.scalar = scalar;
    this.stepS = stepS;
    this.running = running;
  }

  moveTo(span: BinSpan): void {
    rotationGramian(this.running.over(span, this.moments), this.rotation);
  }
}

export interface KnownWindow extends Interval, BinSpan {}

/** Sums channels over one set of windows, along one attitude. */
export class Integrator {
  /** Those of the windows in which the attitude is known. */
  readonly windows: readonly KnownWindow[];
  readonly attitudeFrom: 'reference' | 'estimate';
  private readonly timeline: Timeline;
  private readonly sensors = new Map<Float64Array, { readonly stepS: number; readonly nearest: Int32Array }>();

  constructor(windows: readonly Interval[], reference: AttitudeSeries | null, estimate: AttitudeSeries | null) {
    this.timeline = buildTimeline(windows, [reference, estimate]);
    this.attitudeFrom = this.timeline.firstShare >= 0.5 || !estimate ? 'reference' : 'estimate';
    this.windows = windows
      .map((window, i) => ({ ...window, ...this.timeline.spans[i] }))
      .filter(({ knownS }) => knownS > 0);
  }

  /** Counts the channel for the time that it is live. */
  integrate(channel: ObservedChannel): ChannelIntegral {
    const { stepS, nearest } = this.sensorAt(channel.timeS);
    const samples = withoutDeadTime(channel, this.timeline.nodeTimeS, nearest);
    return new ChannelIntegral(channel, stepS, new RunningMoments(channel, this.timeline, samples));
  }

  /** What the channel could have given: an axis of a vector sensor needs no samples for that. */
  integrateWhole(scalar: ScalarChannel): ChannelIntegral {
    if (scalar.kind !== 'accel' && scalar.kind !== 'mag') return this.integrate(scalar);
    const always = new Int32Array(this.timeline.nodeTimeS.length);
    return new ChannelIntegral(
      scalar,
      this.sensorAt(scalar.timeS).stepS,
      new RunningMoments(scalar, this.timeline, always),
    );
  }

  private sensorAt(timeS: Float64Array): { readonly stepS: number; readonly nearest: Int32Array } {
    let sensor = this.sensors.get(timeS);
    if (!sensor) {
      const finder = new SampleFinder(timeS);
      sensor = { stepS: finder.stepS, nearest: finder.nearest(this.timeline.nodeTimeS) };
      this.sensors.set(timeS, sensor);
    }
    return sensor;
  }
}
