import type { Core } from '../core/core.ts';
import { Ambiguity } from './ambiguity.ts';
import { Fits } from './fits.ts';
import { Recovery } from './recovery.ts';

/** A look that finds nothing puts the next one off, so that a doubt which lasts costs little. */
const SOONEST_S = 0.3;
const LATEST_S = 4;
/** For this long after it was singled out, an attitude may yet prove to have been the wrong one. */
const YOUNG_S = 20;

export interface Jump {
  readonly alignment: Float64Array;
  /** The attitude was in `doubt`, or the gyro had led all of it or only its `heading` astray. */
  readonly cause: 'doubt' | 'attitude' | 'heading';
}

/**
 * A Kalman filter only finds the fit that is nearest. This looks over all attitudes for a better one: while the
 * attitude is in doubt, and whenever the scalars agree with each other but not with the filter.
 */
export class Search {
  readonly ambiguity: Ambiguity;
  readonly recovery: Recovery;
  nextS = 0;
  pauseS = 0;
  readonly #core: Core;

  constructor(core: Core, invertedCost: number) {
    const fits = new Fits();
    this.ambiguity = new Ambiguity(core, fits, invertedCost);
    this.recovery = new Recovery(core, fits);
    this.#core = core;
  }

  restart(): void {
    this.ambiguity.restart();
    this.recovery.restart();
    this.nextS = this.#core.trail.endS;
    this.pauseS = 0;
  }

  find(): Jump | null {
    const { endS } = this.#core.trail;
    if (endS < this.nextS) return null;
    const jump = this.#look();
    if (jump) this.recovery.restart();
    const isCheap = this.ambiguity.isSettled && this.recovery.isCalm;
    this.pauseS = jump || isCheap ? SOONEST_S : Math.min(1.2 * this.pauseS + 0.05, LATEST_S);
    this.nextS = endS + this.pauseS;
    return jump;
  }

  #look(): Jump | null {
    const { ambiguity, recovery } = this;
    const resolved = ambiguity.resolve();
    if (resolved) return { alignment: resolved, cause: 'doubt' };
    const recovered = recovery.propose(this.#core.trail.endS - ambiguity.settledS < YOUNG_S);
    return recovered && { alignment: recovered, cause: recovery.isHeadingOnly ? 'heading' : 'attitude' };
  }
}
