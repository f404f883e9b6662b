import type { Core } from '../core/core.ts';
import { CHANNEL_COUNT, FIRST_MAG_CHANNEL as MAG } from '../core/evidence.ts';
import { square } from '../core/running.ts';
import { DECISIVE_COST, LEAST_JUMP_RAD, LONG_SPAN_S, type Fits } from './fits.ts';
import { headingTurnRad, isFartherThan } from './turns.ts';

/** Even a faulty gyro holds the evidence together for this long; a lost one for a third of it. */
const SHORT_SPAN_S = 0.6;
/** How long a misfit must last before one sensor alone, or one axis alone, puts the blame on the attitude. */
const SENSOR_PATIENCE_S = 1.5;
const AXIS_PATIENCE_S = 20;
/** This many scalars vouch for each other at once. Fewer need time, and motion. */
const REDUNDANT_SCALARS = 5;

/**
 * Finds the attitude again after the gyro has led it astray, when the gates would else shut out the sound sensors. A
 * jump that is wrong does more harm than none, so the new attitude must fit well, and no single axis be to blame.
 */
export class Recovery {
  /** When the filter last fitted all the evidence, and that of the accelerometer. */
  fittedS = 0;
  levelS = 0;
  /** Whether the last proposal was for the heading alone. */
  isHeadingOnly = false;
  /** The variance of a heading on which gyro and compass disagree, with nothing to say which is right. */
  disputedHeading = 0;

  readonly #core: Core;
  readonly #fits: Fits;
  readonly #costs = new Float64Array(CHANNEL_COUNT);

  constructor(core: Core, fits: Fits) {
    this.#core = core;
    this.#fits = fits;
  }

  /** Whether nothing is amiss that would make another look costly. */
  get isCalm(): boolean {
    const { endS } = this.#core.trail;
    return this.levelS === endS && endS - this.fittedS < LONG_SPAN_S;
  }

  restart(): void {
    this.fittedS = this.levelS = this.#core.trail.endS;
    this.disputedHeading = 0;
  }

  /** A better alignment than the filter's, if that is lost. `isYoung` while the filter's may never have been right. */
  propose(isYoung: boolean): Float64Array | null {
    const { evidence, alignment, gyroDoubt, isTiltVouchedFor } = this.#core;
    const { nowS } = evidence;
    const costs = this.#costs;
    const shortS = gyroDoubt > 0.5 ? SHORT_SPAN_S / 3 : SHORT_SPAN_S;
    const isFitted = evidence.costs(alignment.matrix, shortS, costs) < 2 * DECISIVE_COST * shortS;
    const isAccelWhole = costs[0] > 0 && costs[1] > 0 && costs[2] > 0;
    const isAccelOff = costs[0] + costs[1] + costs[2] > DECISIVE_COST * shortS;
    this.isHeadingOnly = isTiltVouchedFor || (isAccelWhole && !isAccelOff);
    if (isFitted) this.fittedS = nowS;
    if (isFitted || this.isHeadingOnly) this.levelS = nowS;
    if (isFitted && costs[MAG] + costs[MAG + 1] + costs[MAG + 2] > 0) this.disputedHeading = 0;
    if (isFitted) return null;

    const scalars = costs.reduce((count, cost) => count + Number(cost > 0), 0);
    const quickS = scalars >= REDUNDANT_SCALARS ? shortS : null;
    if (this.isHeadingOnly) return this.#proposeHeading(nowS - this.fittedS, quickS);
    const lostS = nowS - this.levelS;
    if (lostS < SHORT_SPAN_S) return null;
    const { isSound, isProven } = this.#core.compass;
    if (isAccelWhole && !(isSound && scalars > 3)) {
      return lostS > SENSOR_PATIENCE_S ? this.#betterFit(shortS, MAG, lostS > AXIS_PATIENCE_S) : null;
    }
    // What is left of a compass cannot show that its field is undisturbed.
    if (!(isYoung || isProven || gyroDoubt > 0.5 || (isAccelOff && quickS))) return null;
    const quickFit = quickS ? this.#betterFit(quickS, CHANNEL_COUNT) : null;
    return quickFit ?? (lostS > LONG_SPAN_S / 2 ? this.#betterFit(Math.min(lostS, LONG_SPAN_S), CHANNEL_COUNT) : null);
  }

  #proposeHeading(lostS: number, quickS: number | null): Float64Array | null {
    const { alignment, compass } = this.#core;
    const fit =
      lostS > SENSOR_PATIENCE_S ? this.#betterFit(quickS ?? Math.min(lostS, LONG_SPAN_S), CHANNEL_COUNT) : null;
    if (!fit || compass.isProven) return fit;
    this.disputedHeading = Math.max(this.disputedHeading, square(headingTurnRad(fit, alignment.quaternion) / 2));
    return null;
  }

  /** One that fits the first channels well, and far better than the filter's does without its worst axis. */
  #betterFit(spanS: number, channels: number, isLoneAxisEnough = false): Float64Array | null {
    const { evidence, alignment } = this.#core;
    evidence.costs(alignment.matrix, spanS, this.#costs);
    const own = this.#costs.subarray(0, channels);
    const toBeat = own.reduce((sum, cost) => sum + cost) - (isLoneAxisEnough ? 0 : Math.max(...own));
    if (toBeat < DECISIVE_COST * spanS) return null;

    const { alignments, costs } = this.#fits;
    this.#fits.find(evidence, spanS, channels, alignment.quaternion);
    // A fit that is not the nearest must be clearly better.
    const best = costs.reduce((chosen, cost, i) => (cost < costs[chosen] - spanS / 2 ? i : chosen), 0);
    const isGood = costs[best] < Math.min(toBeat / 4, DECISIVE_COST * spanS);
    return isGood && isFartherThan(LEAST_JUMP_RAD, alignments[best], alignment.quaternion) ? alignments[best] : null;
  }
}
