import { indexAtOrAfter, longestStepS, typicalStepS } from '../math/series.ts';
import type { ObservedChannel } from './channels.ts';

/** Which sample of a sensor speaks for a given time. A channel counts by this, so its rate does not matter. */
export class SampleFinder {
  readonly stepS: number;
  private readonly timeS: Float64Array;
  private readonly longestStepS: number;

  constructor(timeS: Float64Array) {
    this.timeS = timeS;
    this.stepS = typicalStepS(timeS) || 0;
    this.longestStepS = longestStepS(timeS);
  }

  /** For each of the rising times, the nearest sample; or -1 in a gap, and more than a step outside the samples. */
  nearest(atS: Float64Array): Int32Array {
    const { timeS } = this;
    const samples = new Int32Array(atS.length);
    for (let i = 0, next = indexAtOrAfter(timeS, atS[0]); i < atS.length; i++) {
      while (next < timeS.length && timeS[next] < atS[i]) next++;
      const sinceS = next > 0 ? atS[i] - timeS[next - 1] : Infinity;
      const untilS = next < timeS.length ? timeS[next] - atS[i] : Infinity;
      const isLive = sinceS + untilS <= this.longestStepS || Math.min(sinceS, untilS) <= this.stepS;
      samples[i] = isLive ? (sinceS < untilS ? next - 1 : next) : -1;
    }
    return samples;
  }
}

/** `nearest` with -1 wherever the channel has no value or is in an outage. */
export function withoutDeadTime(
  { y, outages = [] }: ObservedChannel,
  atS: Float64Array,
  nearest: Int32Array,
): Int32Array {
  const live = nearest.slice();
  for (let i = 0; i < live.length; i++) if (live[i] >= 0 && !Number.isFinite(y[live[i]])) live[i] = -1;
  for (const { startS, endS } of outages) live.fill(-1, indexAtOrAfter(atS, startS), indexAtOrAfter(atS, endS));
  return live;
}
