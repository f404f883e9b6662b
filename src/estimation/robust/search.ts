import { fromEuler } from '../../math/quaternion.ts';
import { matrixFromQuaternion } from '../../math/rotation-matrix.ts';
import { AttitudeFit } from './attitude-fit.ts';
import type { Core } from './core.ts';
import { CHANNEL_COUNT, FIRST_MAG_CHANNEL, OTHER_CHANNEL } from './evidence.ts';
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
    this.nextS = this.fittedS = this.#core.trail.endS;
    this.pauseS = 0;
  }

  settle(): void {
    this.isSettled = true;
    this.rivalTilt = this.rivalHeading = 0;
  }

  /** Whether the filter should jump to `found`. */
  find(): boolean {
    const { kalman, evidence } = this.#core;
    if (evidence.nowS < this.nextS) return false;
    if (kalman.variance(TURN) + kalman.variance(TURN + 1) + kalman.variance(TURN + 2) > square(UNSURE_RAD))
      this.isSettled = false;
    const isFound = this.isSettled ? this.#findWhenLost() : this.#findWhenUnsure();
    this.pauseS = isFound || this.fittedS === evidence.nowS ? SOONEST_S : Math.min(1.3 * this.pauseS + 0.05, LATEST_S);
    this.nextS = evidence.nowS + this.pauseS;
    return isFound;
  }

  #findWhenUnsure(): boolean {
    const { kalman, evidence, alignment, trail } = this.#core;
    const [candidates, scores] = [this.#candidates, this.#scores];
    // However little there is so far, it counts for a second.
    const boost = 1 / Math.min(evidence.nowS - trail.timeS[trail.segmentFirst], 1);
    trail.attitudeAt(evidence.nowS, this.#attitude);
    this.#fit.load(evidence, LONG_SPAN_S);
    let best = 0;
    for (let i = 0; i < candidates.length; i++) {
      candidates[i].set(i === 0 ? alignment.quaternion : SEEDS[i - 1]);
      scores[i] = boost * this.#fit.descend(candidates[i]) + this.#doubt(candidates[i]);
      if (scores[i] < scores[best]) best = i;
    }
    const score =
      boost * evidence.costs(alignment.matrix, LONG_SPAN_S, this.#costs) + this.#doubt(alignment.quaternion);
    const isBetter = scores[best] < Math.min(score - DECISIVE_COST, score / 2) && this.#isFar(candidates[best]);
    this.found.set(isBetter ? candidates[best] : alignment.quaternion);

    this.rivalTilt = this.rivalHeading = 0;
    for (let i = 0; i < candidates.length; i++) {
      if (scores[i] < 1.5 * scores[best] + DECISIVE_COST) this.#noteRival(candidates[i]);
    }
    const variance = kalman.variance(TURN) + kalman.variance(TURN + 1) + kalman.variance(TURN + 2);
    if (!isBetter && boost === 1 && this.rivalTilt + this.rivalHeading === 0 && variance < square(UNSURE_RAD / 3))
      this.settle();
    return isBetter;
  }

  /** Breaks ties: for the attitude that the filter has, and for an aircraft the right way up. */
  #doubt(q: Float64Array): number {
    const [c, g] = [matrixFromQuaternion(q, this.#matrix), this.#attitude];
    const upright = c[6] * g[2] + c[7] * g[5] + c[8] * g[8];
    return 1 - square(agreement(q, this.#core.alignment.quaternion)) + this.#uprightCost * Math.max(0.5 - upright, 0);
  }

  #noteRival(q: Float64Array): void {
    const p = this.found;
    // The turn from `found` to the rival, split into one about the vertical and a tilt.
    const w = agreement(q, p);
    const z = q[3] * p[0] - q[0] * p[3] + q[2] * p[1] - q[1] * p[2];
    if (Math.abs(w) > Math.cos(UNSURE_RAD / 2)) return;
    // It is right half the time.
    this.rivalTilt = Math.max(this.rivalTilt, square(2 * Math.acos(Math.min(Math.hypot(w, z), 1))) / 2);
    this.rivalHeading = Math.max(this.rivalHeading, square(2 * Math.atan2(Math.abs(z), Math.abs(w))) / 2);
  }

  #findWhenLost(): boolean {
    const { evidence, alignment } = this.#core;
    const costs = this.#costs;
    const cost = evidence.costs(alignment.matrix, SHORT_SPAN_S, costs);
    if (cost < 2 * DECISIVE_COST * SHORT_SPAN_S) this.fittedS = evidence.nowS;
    const lostS = evidence.nowS - this.fittedS;
    if (lostS === 0) return false;
    // Five scalars can vouch for each other at once. Fewer need time, and motion.
    const live = costs.reduce((count, value) => count + Number(value > 0), 0);
    const isAccelOff = costs[0] + costs[1] + costs[2] > DECISIVE_COST * SHORT_SPAN_S;
    const isMagOff = costs[3] + costs[4] + costs[5] > DECISIVE_COST * SHORT_SPAN_S;
    if (live >= 5 && ((isAccelOff && isMagOff) || lostS > 2) && this.#isExplainedByTurn(SHORT_SPAN_S, false))
      return true;
    const hasWitness =
      costs[0] + costs[1] + costs[2] > 0 && costs[FIRST_MAG_CHANNEL] + costs[4] + costs[5] + costs[OTHER_CHANNEL] > 0;
    return (
      lostS > LONG_SPAN_S / 2 &&
      this.#isExplainedByTurn(Math.min(lostS, LONG_SPAN_S), !hasWitness && lostS > LONE_PATIENCE_S)
    );
  }

  /** Whether another attitude fits the span well, and better than the present one does without its worst axis. */
  #isExplainedByTurn(spanS: number, isLoneAxisEnough: boolean): boolean {
    const { evidence, alignment } = this.#core;
    const cost = evidence.costs(alignment.matrix, spanS, this.#costs);
    const toBeat = isLoneAxisEnough ? cost : cost - Math.max(...this.#costs);
    if (toBeat < DECISIVE_COST * spanS) return false;
    const candidate = this.#candidates[0];
    let least = Math.min(toBeat / 6, 1.5 * spanS);
    let isFound = false;
    this.#fit.load(evidence, spanS);
    for (let i = 0; i <= SEEDS.length; i++) {
      candidate.set(i === 0 ? alignment.quaternion : SEEDS[i - 1]);
      const candidateCost = this.#fit.descend(candidate);
      if (candidateCost >= least) continue;
      // A farther fit must be clearly better.
      least = candidateCost - spanS / 2;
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
