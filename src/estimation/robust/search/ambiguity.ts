import { matrixFromQuaternion } from '../../../math/rotation-matrix.ts';
import type { Core } from '../core/core.ts';
import { CHANNEL_COUNT } from '../core/evidence.ts';
import { beyond, square } from '../core/running.ts';
import { DECISIVE_COST, LEAST_JUMP_RAD, LONG_SPAN_S, type Fits } from './fits.ts';
import { agreement, headingTurnRad, isFartherThan, tiltTurnRad } from './turns.ts';

/** With more uncertainty than this, the filter's straight-line view of its errors no longer holds. */
const UNSURE_RAD = 0.5;

/** Few scalars fit several attitudes, and only motion tells them apart. This picks one, until the others are ruled out. */
export class Ambiguity {
  /** Since when one attitude has been singled out; infinite while none is. */
  settledS = Infinity;
  hasEverSettled = false;
  /** The variance that another attitude adds by fitting as well, in tilt and in heading. */
  rivalTilt = 0;
  rivalHeading = 0;

  readonly #core: Core;
  readonly #fits: Fits;
  readonly #invertedCost: number;
  readonly #costs = new Float64Array(CHANNEL_COUNT);
  readonly #matrix = new Float64Array(9);
  readonly #carried = new Float64Array(9);

  constructor(core: Core, fits: Fits, invertedCost: number) {
    this.#core = core;
    this.#fits = fits;
    this.#invertedCost = invertedCost;
  }

  get isSettled(): boolean {
    return this.settledS < Infinity;
  }

  restart(): void {
    this.settledS = Infinity;
    this.hasEverSettled = false;
    this.rivalTilt = this.rivalHeading = 0;
  }

  settle(): void {
    this.restart();
    this.settledS = this.#core.trail.endS;
    this.hasEverSettled = true;
  }

  /** A better alignment than the filter's, if the attitude is in doubt and there is one. */
  resolve(): Float64Array | null {
    const { kalman, evidence, alignment, trail, hasGnss } = this.#core;
    const variance = kalman.tiltVariance + kalman.headingVariance;
    if (variance > square(UNSURE_RAD)) this.settledS = Infinity;
    if (this.isSettled) return null;

    // However little there is so far, it counts for a second.
    const boost = 1 / Math.min(trail.endS - trail.timeS[trail.segmentFirst], 1);
    const { alignments, costs: scores } = this.#fits;
    const best = this.#score(boost);
    // The filter gets to the nearest fit by itself, and knows better than this search where that is; but not from afar.
    const isAfar = isFartherThan(UNSURE_RAD, alignments[0], alignment.quaternion);
    const own = isAfar ? boost * evidence.costs(alignment.matrix, LONG_SPAN_S, this.#costs) : scores[0];
    const isDecisive = scores[best] < Math.min(own - DECISIVE_COST, own / 3);
    const isBetter = isDecisive && isFartherThan(LEAST_JUMP_RAD, alignments[best], alignment.quaternion);

    this.#noteRivals(alignments[isBetter ? best : 0], 1.2 * scores[best] + DECISIVE_COST);
    const isAlone = hasGnss || this.rivalTilt + this.rivalHeading === 0;
    if (!isBetter && isAlone && boost === 1 && variance < square(UNSURE_RAD / 2)) this.settle();
    return isBetter ? alignments[best] : null;
  }

  /** Finds the fits and returns the best. Ties go to the attitude that the filter has, and to the right way up. */
  #score(boost: number): number {
    const { evidence, alignment, trail } = this.#core;
    const { alignments, costs: scores } = this.#fits;
    const carried = this.#carried;
    this.#fits.find(evidence, LONG_SPAN_S, CHANNEL_COUNT, alignment.quaternion);
    trail.attitudeAt(trail.endS, carried);
    let best = 0;
    for (let i = 0; i < alignments.length; i++) {
      const fit = matrixFromQuaternion(alignments[i], this.#matrix);
      const upright = fit[6] * carried[2] + fit[7] * carried[5] + fit[8] * carried[8];
      const distance = 1 - square(agreement(alignments[i], alignment.quaternion));
      scores[i] = boost * scores[i] + distance + this.#invertedCost * beyond(0.5, upright);
      if (scores[i] < scores[best]) best = i;
    }
    return best;
  }

  #noteRivals(chosen: Float64Array, mostScore: number): void {
    const { alignments, costs: scores } = this.#fits;
    this.rivalTilt = this.rivalHeading = 0;
    alignments.forEach((rival, i) => {
      if (scores[i] >= mostScore || !isFartherThan(UNSURE_RAD, rival, chosen)) return;
      // It is right half the time.
      this.rivalTilt = Math.max(this.rivalTilt, square(tiltTurnRad(rival, chosen)) / 2);
      this.rivalHeading = Math.max(this.rivalHeading, square(headingTurnRad(rival, chosen)) / 2);
    });
  }
}
