import type { Fault } from '../../faults/fault.ts';
import { eigenvalues3 } from '../../math/symmetric-eigen.ts';
import type { Vector3 } from '../../math/vector.ts';
import type { ObservedChannels } from '../channels.ts';
import type { Help, ModelChannel } from '../result.ts';
import type { Timeline, Window } from '../timeline.ts';
import { accuracyDegOf, weakestOf, type Weakest } from '../weakest.ts';
import { modelGramians } from './gramian.ts';
import { Jacobians, type Linearisation, type LiveChannel, type MeasuredChannel } from './jacobians.ts';
import type { NoiseModel } from './noise.ts';

/** A channel is named as a help only if it leaves at most this share of the error. */
const WORTHWHILE_SHARE = 0.8;

export interface ExplainedWindow extends Weakest {
  readonly channels: readonly ModelChannel[];
  readonly wouldHelp: Omit<Help, 'leastEigenvalue'> | null;
}

/** Grades the windows of one flight by the estimator's model, under one set of faults after another. */
export class ModelObserver {
  readonly timeline: Timeline;
  private readonly unused: readonly string[];
  private readonly noise: NoiseModel;
  private readonly jacobians: Jacobians;

  constructor(timeline: Timeline, channels: ObservedChannels, noise: NoiseModel) {
    [this.timeline, this.noise] = [timeline, noise];
    this.unused = channels.unused.map(({ id }) => id);
    this.jacobians = new Jacobians(timeline, channels, noise);
  }

  grade(faults: readonly Fault[], windows: readonly Window[]): Weakest[] {
    return modelGramians(this.timeline, windows, this.jacobians.under(faults), this.noise).map(weakestOf);
  }

  /** Every window, with what each channel gives and which other would help most. */
  explain(faults: readonly Fault[]): ExplainedWindow[] {
    const { windows } = this.timeline;
    const model = this.jacobians.under(faults);
    const graded = modelGramians(this.timeline, windows, model, this.noise).map(weakestOf);
    const channels = windows.map((window, i) => this.channelsIn(window, model, graded[i].weakestAxis));

    const helps: ExplainedWindow['wouldHelp'][] = windows.map(() => null);
    for (const channel of [...(channels.at(0) ?? []).map((used) => used.channel), ...this.unused]) {
      const isWhole = (i: number): boolean => channels[i].some((one) => one.channel === channel && one.liveShare === 1);
      const lacking = windows.flatMap((_, i) => (isWhole(i) ? [] : [i]));
      if (lacking.length === 0) continue;
      const restored = this.jacobians.under(faults, channel);
      const lackingWindows = lacking.map((i) => windows[i]);
      modelGramians(this.timeline, lackingWindows, restored, this.noise).forEach((gramian, rank) => {
        const [i, accuracyDeg] = [lacking[rank], accuracyDegOf(eigenvalues3(gramian)[0])];
        const toBeatDeg = helps[i]?.accuracyDeg ?? WORTHWHILE_SHARE * graded[i].accuracyDeg[0];
        if (accuracyDeg < toBeatDeg) helps[i] = { channel, accuracyDeg };
      });
    }
    return graded.map((weakest, i) => ({ ...weakest, channels: channels[i], wouldHelp: helps[i] }));
  }

  private channelsIn(window: Window, model: Linearisation, axis: Vector3): ModelChannel[] {
    const { measured, gyro, gnss, profile } = model;
    const [first, end] = [this.timeline.binStarts[window.firstBin], this.timeline.binStarts[window.endBin]];
    const entry = ({ channel, samples }: LiveChannel, weakestShare: number | null): ModelChannel => {
      let live = 0;
      for (let node = first; node < end; node++) if (samples[node] >= 0) live++;
      return { channel, liveShare: live / (end - first), weakestShare };
    };
    const along = measured.map((channel) => informationAlong(axis, channel, first, end));
    const ofProfile = profile.reduce((sum, channel) => sum + informationAlong(axis, channel, first, end), 0);
    const total = along.reduce((sum, part) => sum + part, ofProfile);
    // What rounding leaves about an axis that nothing measures has no shares.
    const shareOf = (information: number): number => (total > 1e-6 ? information / total : 0);
    return [
      ...measured.map((channel, i) => entry(channel, shareOf(along[i]))),
      ...(gnss ? [entry(gnss, ofProfile > 0 ? shareOf(ofProfile) : null)] : []),
      ...gyro.map((channel) => entry(channel, null)),
    ];
  }
}

function informationAlong(axis: Vector3, { samples, rows }: MeasuredChannel, first: number, end: number): number {
  const [north, east, down] = axis;
  let sum = 0;
  for (let node = first; node < end; node++)
    if (samples[node] >= 0)
      sum += (north * rows[3 * node] + east * rows[3 * node + 1] + down * rows[3 * node + 2]) ** 2;
  return sum;
}
