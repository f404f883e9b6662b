import type { VectorSeries } from '../../../math/series.ts';
import { blend } from '../core/running.ts';

/** An axis is frozen once it has repeated itself for as long as this many reversals of noise would have taken. */
const MISSED_REVERSALS = 9;
const REVERSAL_MEMORY_SAMPLES = 200;

/** What the raw samples of one axis say of themselves, with no model of the motion. */
export class AxisTexture {
  /** Of the latest scan: the variance of the noise on a sample, and the shares that were missing and clipped. */
  noiseVariance = 0;
  missingShare = 0;
  clippedShare = 0;
  /** How many samples in a row have been the same. */
  repeats = 0;
  /** How often the signal changes direction: two times in three for noise, and hardly ever for clean motion. */
  reversalShare = 0;
  last = NaN;
  lastChange = NaN;
  peak = 0;

  /** Reads the samples from `first` up to `end`. Those not smaller than `wildest` count as missing. */
  scan(values: Float32Array, first: number, end: number, wildest: number): void {
    let { last, lastChange, repeats, peak } = this;
    let roughness = 0;
    let missing = 0;
    let clipped = 0;
    let reversals = 0;
    for (let i = first; i < end; i++) {
      const value = values[i];
      const size = Math.abs(value);
      if (!(size < wildest)) {
        missing++;
        continue;
      }
      const change = value - last;
      const bend = change - lastChange;
      if (bend === bend) roughness += bend * bend;
      reversals += +(change * lastChange < 0);
      if (size > peak) peak = size;
      if (change !== 0) repeats = 0;
      else {
        repeats++;
        if (size > 0.9 * peak) clipped++;
      }
      last = value;
      lastChange = change;
    }
    const live = end - first - missing;
    // A second difference of white noise has six times its variance.
    this.noiseVariance = live > 0 ? roughness / (6 * live) : 0;
    this.missingShare = end > first ? missing / (end - first) : 1;
    this.clippedShare = live > 0 ? clipped / live : 0;
    if (repeats < live)
      this.reversalShare += (reversals / live - this.reversalShare) * blend(live, REVERSAL_MEMORY_SAMPLES);
    this.last = last;
    this.lastChange = lastChange;
    this.repeats = repeats;
    this.peak = peak;
  }
}

/** The three axes of a sensor. */
export class Texture {
  readonly axes = [new AxisTexture(), new AxisTexture(), new AxisTexture()];

  scan(series: VectorSeries, first: number, end: number, wildest: number): void {
    for (let axis = 0; axis < 3; axis++) this.axes[axis].scan(series.axes[axis], first, end, wildest);
  }

  /** Stuck, dead or held at its limit. It is judged by the noisiest axis, as it may never have been alive itself. */
  isFrozen(axis: number): boolean {
    const { axes } = this;
    const reversalShare = Math.max(axes[0].reversalShare, axes[1].reversalShare, axes[2].reversalShare);
    return axes[axis].repeats * reversalShare > MISSED_REVERSALS;
  }
}
