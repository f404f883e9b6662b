import { fromEuler } from '../../math/quaternion.ts';
import { matrixFromQuaternion } from '../../math/rotation-matrix.ts';
import { AttitudeFit } from './attitude-fit.ts';
import type { Core } from './core.ts';
import { CHANNEL_COUNT, FIRST_MAG_CHANNEL } from './evidence.ts';
import { square } from './running.ts';
import { TURN } from './states.ts';

/** Twelve attitudes, spread over all that there are. */
const SEEDS = [0, 1, 2, 3].flatMap((quarter) =>
  [0, 1, 2].map((third) => fromEuler((third * 2 * Math.PI) / 3, 0, (quarter * Math.PI) / 2)),
);
/** Motion tells attitudes apart over the long span. The short one is for a gyro that cannot be trusted for so long. */
const LONG_SPAN_S = 6;
const SHORT_SPAN_S = 0.6;
const SOONEST_S = 0.3;
const LATEST_S = 4;
/** A nearer fit is left to the filter. */
const LEAST_JUMP_RAD = 0.15;
/** Costs are sums of squared misfits in σ, a second; a fit that is worse by this much is ruled out. */
const DECISIVE_COST = 3;
/** With more uncertainty than this, the filter's straight-line view of its errors no longer holds. */
const UNSURE_RAD = 0.5;
/** How long one axis must disagree, with no second sensor to ask, before the attitude gets the blame. */
const LONE_PATIENCE_S = 20;
const HEADING_PATIENCE_S = 1.5;
const GOOD_COST = 3;

/** The filter has `found` what the attitude was all along, or had it and `lost` it, whole or only its heading. */
export type Verdict = 'stay' | 'found' | 'lost' | 'heading lost';

/**
 * A Kalman filter only finds the fit that is nearest. This looks over all attitudes for a better one: while the
 * attitude is still in doubt, and whenever the scalars agree with each other but not with the filter.
 */
export class Search {
  /** Whether one attitude has been singled out. */
  isSettled = false;
  /** The square of the angle to another attitude that fits as well, in tilt and in heading. */
  rivalTilt = 0;
  rivalHeading = 0;
  /** The alignment that `find` proposes. */
  readonly found = new Float64Array(4);
  nextS = 0;
  pauseS = 0;
  /** When the filter last fitted the evidence. */
  fittedS = 0;
  levelS = 0;
  disputedHeading = 0;

  readonly #core: Core;
  readonly #uprightCost: number;
  readonly #fit = new AttitudeFit();
  readonly #candidates = Array.from({ length: SEEDS.length + 1 }, () => new Float64Array(4));
  readonly #scores = new Float64Array(SEEDS.length + 1);
  readonly #costs = new Float64Array(CHANNEL_COUNT);
  readonly #matrix = new Float64Array(9);
  readonly #attitude = new Float64Array(9);

  /** `uprightCost` is what it takes to believe that the vehicle is on its side. */
  constructor(core: Core, uprightCost: number) {
    this.#core = core;
    this.#uprightCost = uprightCost;
  }

  restart(): void {
    this.settle();
    this.isSettled = false;
    this.nextS = this.fittedS = this.levelS = this.#core.trail.endS;
    this.pauseS = 0;
  }

  settle(): void {
    this.isSettled = true;
    this.disputedHeading = 0;
    this.rivalTilt = this.rivalHeading = 0;
  }

  /** The turn about the vertical from the filter's attitude to `found`. */
  get headingErrorRad(): number {
    const { quaternion } = this.#core.alignment;
    return 2 * Math.atan(verticalPart(this.found, quaternion) / agreement(this.found, quaternion));
  }

  find(): Verdict {
    const { evidence } = this.#core;
    if (evidence.nowS < this.nextS) return 'stay';
    if (this.#variance() > square(UNSURE_RAD)) this.isSettled = false;
    const isFound = !this.isSettled && this.#findWhenUnsure();
    const verdict = isFound ? 'found' : this.#findWhenLost();
    if (verdict !== 'stay') this.fittedS = this.levelS = evidence.nowS;
    const isCheap = this.isSettled && this.levelS === evidence.nowS && evidence.nowS - this.fittedS < LONG_SPAN_S;
    this.pauseS = isCheap || verdict !== 'stay' ? SOONEST_S : Math.min(1.2 * this.pauseS + 0.05, LATEST_S);
    this.nextS = evidence.nowS + this.pauseS;
    return verdict;
  }

  #variance(): number {
    const { kalman } = this.#core;
    return kalman.variance(TURN) + kalman.variance(TURN + 1) + kalman.variance(TURN + 2);
  }

  #findWhenUnsure(): boolean {
    const { evidence, alignment, trail, hasGnss } = this.#core;
    const candidates = this.#candidates;
    const scores = this.#scores;
    // However little there is so far, it counts for a second.
    const boost = 1 / Math.min(evidence.nowS - trail.timeS[trail.segmentFirst], 1);
    trail.attitudeAt(evidence.nowS, this.#attitude);
    this.#fit.load(evidence, LONG_SPAN_S, CHANNEL_COUNT);
    let best = 0;
    for (let i = 0; i < candidates.length; i++) {
      candidates[i].set(i === 0 ? alignment.quaternion : SEEDS[i - 1]);
      scores[i] = boost * this.#fit.descend(candidates[i]) + this.#doubt(candidates[i]);
      if (scores[i] < scores[best]) best = i;
    }
    // The filter gets to the nearest fit by itself, and knows better than this search where that is; but not from afar.
    const isAfar = Math.abs(agreement(candidates[0], alignment.quaternion)) < Math.cos(UNSURE_RAD / 2);
    const own = isAfar ? boost * evidence.costs(alignment.matrix, LONG_SPAN_S, this.#costs) : scores[0];
    const isBetter = scores[best] < Math.min(own - DECISIVE_COST, own / 3) && this.#isFar(candidates[best]);
    this.found.set(candidates[isBetter ? best : 0]);

    this.rivalTilt = this.rivalHeading = 0;
    for (let i = 0; i < candidates.length; i++) {
      if (scores[i] < 1.2 * scores[best] + DECISIVE_COST) this.#noteRival(candidates[i]);
    }
    const isAlone = hasGnss || this.rivalTilt + this.rivalHeading === 0;
    if (!isBetter && isAlone && boost === 1 && this.#variance() < square(UNSURE_RAD / 2)) this.settle();
    return isBetter;
  }

  /** Breaks ties: for the attitude that the filter has, and for an aircraft the right way up. */
  #doubt(q: Float64Array): number {
    const c = matrixFromQuaternion(q, this.#matrix);
    const g = this.#attitude;
    const upright = c[6] * g[2] + c[7] * g[5] + c[8] * g[8];
    return 1 - square(agreement(q, this.#core.alignment.quaternion)) + this.#uprightCost * Math.max(0.5 - upright, 0);
  }

  #noteRival(q: Float64Array): void {
    const p = this.found;
    // The turn from `found` to the rival, split into one about the vertical and a tilt.
    const w = agreement(q, p);
    const z = verticalPart(q, p);
    if (Math.abs(w) > Math.cos(UNSURE_RAD / 2)) return;
    // It is right half the time.
    this.rivalTilt = Math.max(this.rivalTilt, square(2 * Math.acos(Math.min(Math.hypot(w, z), 1))) / 2);
    this.rivalHeading = Math.max(this.rivalHeading, square(2 * Math.atan2(Math.abs(z), Math.abs(w))) / 2);
  }

  #findWhenLost(): Verdict {
    const { evidence, alignment, gyroDoubt, isFieldSound, isFieldProven, isTiltVouchedFor } = this.#core;
    const costs = this.#costs;
    const shortS = gyroDoubt > 0.5 ? SHORT_SPAN_S / 3 : SHORT_SPAN_S;
    const cost = evidence.costs(alignment.matrix, shortS, costs);
    const isAccelWhole = costs[0] * costs[1] * costs[2] > 0;
    const isLevel = isTiltVouchedFor || (isAccelWhole && costs[0] + costs[1] + costs[2] < DECISIVE_COST * shortS);
    if (cost < 2 * DECISIVE_COST * shortS) this.fittedS = evidence.nowS;
    if (this.fittedS === evidence.nowS && costs[3] + costs[4] + costs[5] > 0) this.disputedHeading = 0;
    if (isLevel || this.fittedS === evidence.nowS) this.levelS = evidence.nowS;
    if (evidence.nowS - this.fittedS < SHORT_SPAN_S) return 'stay';
    const live = costs.reduce((count, value) => count + Number(value > 0), 0);

    if (isLevel) {
      const lostS = evidence.nowS - this.fittedS;
      if (lostS < HEADING_PATIENCE_S) return 'stay';
      const isTurn = this.#isExplainedByTurn(live >= 5 ? shortS : Math.min(lostS, LONG_SPAN_S), CHANNEL_COUNT);
      if (isTurn && isFieldProven) return 'heading lost';
      // Gyro and compass disagree, and nothing says which is right.
      if (isTurn) this.disputedHeading = Math.max(this.disputedHeading, square(this.headingErrorRad) / 4);
      return 'stay';
    }
    const lostS = evidence.nowS - this.levelS;
    if (lostS < SHORT_SPAN_S) return 'stay';
    if (!isAccelWhole || (isFieldSound && live > 3)) {
      // Five scalars can vouch for each other at once. Fewer need time, and motion.
      const isTurn =
        (live >= 5 && this.#isExplainedByTurn(shortS, CHANNEL_COUNT)) ||
        (lostS > LONG_SPAN_S / 2 && this.#isExplainedByTurn(Math.min(lostS, LONG_SPAN_S), CHANNEL_COUNT));
      return isTurn ? 'lost' : 'stay';
    }
    const isTurn =
      lostS > HEADING_PATIENCE_S && this.#isExplainedByTurn(shortS, FIRST_MAG_CHANNEL, lostS > LONE_PATIENCE_S);
    return isTurn ? 'lost' : 'stay';
  }

  /** Whether another attitude fits the first channels well, and better than the present one without its worst axis. */
  #isExplainedByTurn(spanS: number, channels: number, isLoneAxisEnough = false): boolean {
    const { evidence, alignment } = this.#core;
    evidence.costs(alignment.matrix, spanS, this.#costs);
    const costs = this.#costs.subarray(0, channels);
    const toBeat = costs.reduce((sum, cost) => sum + cost) - (isLoneAxisEnough ? 0 : Math.max(...costs));
    if (toBeat < DECISIVE_COST * spanS) return false;
    const candidate = this.#candidates[0];
    let least = Math.min(toBeat / 4, GOOD_COST * spanS);
    let isFound = false;
    this.#fit.load(evidence, spanS, channels);
    for (let i = 0; i <= SEEDS.length; i++) {
      candidate.set(i === 0 ? alignment.quaternion : SEEDS[i - 1]);
      const cost = this.#fit.descend(candidate);
      if (cost >= least) continue;
      // A farther fit must be clearly better.
      least = cost - spanS / 2;
      isFound = this.#isFar(candidate);
      this.found.set(candidate);
    }
    return isFound;
  }

  #isFar(q: Float64Array): boolean {
    return Math.abs(agreement(q, this.#core.alignment.quaternion)) < Math.cos(LEAST_JUMP_RAD / 2);
  }
}

/** The cosine of half the angle between two attitudes, or its negative. */
function agreement(p: Float64Array, q: Float64Array): number {
  return p[0] * q[0] + p[1] * q[1] + p[2] * q[2] + p[3] * q[3];
}

/** The part about the vertical of the turn from `from` to `to`, as the quaternion's z. */
function verticalPart(to: Float64Array, from: Float64Array): number {
  return to[3] * from[0] - to[0] * from[3] + to[2] * from[1] - to[1] * from[2];
}
