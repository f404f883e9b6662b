/** What the raw samples of one axis say of themselves, with no model of the motion. */
import { CONSTANTS as K } from './robust/model/constants.ts';

export class NoiseStatistics {
  /** Of the last samples read: their mean, how many were there and how many missing, and the noise on one. */
  mean = NaN;
  count = 0;
  missing = 0;
  variance = 0;
  /** The same, or that of the last samples alone if it is less: the memory of an impact lasts for seconds. */
  leastVariance = 0;
  /** How many samples in a row have equalled the one before. */
  repeats = 0;
  /** How often the healthy signal repeats itself, and how often it changes direction, which only noise does often. */
  repeatShare = 1;
  reversalShare = 0;
  seen = 0;
  last = NaN;
  lastChange = NaN;

  copyFrom(other: NoiseStatistics): void {
    Object.assign(this, other);
  }

  /** Stuck, zeroed or clipped: a noisy signal has repeated itself more often than chance allows. */
  get isFrozen(): boolean {
    return this.repeats > 1 && this.repeats >= this.mostRepeats;
  }

  /** The run of equal samples that counts as frozen. */
  get mostRepeats(): number {
    if (this.reversalShare < K.leastReversalShare) return Infinity;
    return K.frozenLogOdds / -Math.log(Math.min(this.repeatShare + K.leastRepeatShare, 1 - K.leastRepeatShare));
  }

  /** Reads the samples from `first` up to `end`. Those not smaller than `largest` count as missing. */
  read(values: Float32Array, first: number, end: number, largest: number): void {
    let { last, lastChange, repeats } = this;
    const wasFrozen = this.isFrozen;
    let sum = 0;
    let roughness = 0;
    let count = 0;
    let repeated = 0;
    let reversals = 0;
    for (let i = first; i < end; i++) {
      const value = values[i];
      if (!(Math.abs(value) < largest)) continue;
      const change = value - last;
      const bend = change - lastChange;
      if (bend === bend) roughness += bend * bend;
      reversals += +(change * lastChange < 0);
      repeats = change === 0 ? repeats + 1 : 0;
      repeated += +(change === 0);
      sum += value;
      count++;
      last = value;
      lastChange = change;
    }
    this.last = last;
    this.lastChange = lastChange;
    this.repeats = repeats;
    this.count = count;
    this.missing = end - first - count;
    this.mean = sum / count;
    if (count === 0 || wasFrozen || repeats >= Math.max(count, 2) || this.isFrozen) return;
    this.seen += count;
    const weight = Math.min(count / Math.min(this.seen, K.statisticsSamples), 1);
    this.repeatShare += (repeated / count - this.repeatShare) * weight;
    this.reversalShare += (reversals / count - this.reversalShare) * weight;
    // A second difference of white noise has six times its variance.
    const latest = roughness / (6 * count);
    this.variance += (latest - this.variance) * Math.min(count / Math.min(this.seen, K.roughnessSamples), 1);
    this.leastVariance = Math.min(this.variance, latest);
  }
}
