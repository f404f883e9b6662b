import { fromEuler } from '../../../math/quaternion.ts';
import type { Evidence } from '../core/evidence.ts';
import { AttitudeFit } from './attitude-fit.ts';

/** Motion tells attitudes apart over this long, and a sound gyro holds them together. */
export const LONG_SPAN_S = 6;
/** Costs are sums of squared misfits in σ, a second; a fit that is worse by this much is ruled out. */
export const DECISIVE_COST = 3;
/** A nearer fit is left to the filter. */
export const LEAST_JUMP_RAD = 0.15;

/** Twelve attitudes, spread over all that there are. */
const SEEDS = [0, 1, 2, 3].flatMap((quarter) =>
  [0, 1, 2].map((third) => fromEuler((third * 2 * Math.PI) / 3, 0, (quarter * Math.PI) / 2)),
);

/** Every alignment that fits the evidence better than its neighbours. The first is the one nearest the filter's. */
export class Fits {
  readonly alignments = Array.from({ length: SEEDS.length + 1 }, () => new Float64Array(4));
  readonly costs = new Float64Array(SEEDS.length + 1);
  readonly #fit = new AttitudeFit();

  /** Over the last `spanS` of the first `channels` channels. */
  find(evidence: Evidence, spanS: number, channels: number, own: Float64Array): void {
    this.#fit.load(evidence, spanS, channels);
    this.alignments.forEach((alignment, i) => {
      alignment.set(i === 0 ? own : SEEDS[i - 1]);
      this.costs[i] = this.#fit.descend(alignment);
    });
  }
}
