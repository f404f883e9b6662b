import type { Core } from '../core/core.ts';
import { GATE_SIGMAS } from '../core/gate.ts';
import { blend, square } from '../core/running.ts';
import { GYRO_BIAS } from '../core/states.ts';
import type { Gyroscope } from './gyroscope.ts';

/** How long the body must have been still before it counts as at rest. */
const SETTLING_S = 1;
/** The most that the rate may waver at rest, beyond its noise; and the largest bias that is believed. */
const WAVER_RAD_S = 0.003;
const MOST_BIAS_RAD_S = 0.035;
const MOST_AGITATION_M_S2 = 0.15;
const MOST_NOISE_RAD_S = 0.02;
const LEAST_NOISE_DENSITY = 1e-8;

/** At rest the gyro reads its own bias, which is the only sight of it about an axis that no scalar shows. */
export class Rest {
  stillS = 0;
  readonly meanRate = new Float64Array(3);

  readonly #core: Core;
  readonly #gyroscope: Gyroscope;

  constructor(core: Core, gyroscope: Gyroscope) {
    this.#core = core;
    this.#gyroscope = gyroscope;
  }

  fuse(): void {
    this.stillS = this.#isStill() ? this.stillS + this.#core.durationS : 0;
    if (this.stillS < SETTLING_S) return;
    for (let axis = 0; axis < 3; axis++) if (!this.#gyroscope.isLost[axis]) this.#fuseAxis(axis);
  }

  #isStill(): boolean {
    const { kalman, trail, durationS, agitation } = this.#core;
    const { noiseDensity, isLost } = this.#gyroscope;
    let isStill = agitation < square(MOST_AGITATION_M_S2);
    for (let axis = 0; axis < 3; axis++) {
      if (isLost[axis]) continue;
      const rate = trail.swept[axis] / durationS + kalman.state[GYRO_BIAS + axis];
      const noise = noiseDensity[axis] / durationS;
      const isSteady = square(rate - this.meanRate[axis]) < square(WAVER_RAD_S) + square(GATE_SIGMAS) * noise;
      isStill &&= isSteady && Math.abs(rate) < MOST_BIAS_RAD_S && noise < square(MOST_NOISE_RAD_S);
      this.meanRate[axis] += (rate - this.meanRate[axis]) * blend(durationS, SETTLING_S / 2);
    }
    return isStill;
  }

  #fuseAxis(axis: number): void {
    const { kalman, trail, durationS } = this.#core;
    const residual = trail.swept[axis] / durationS;
    const noise = (this.#gyroscope.noiseDensity[axis] + LEAST_NOISE_DENSITY) / durationS;
    kalman.beginRow();
    kalman.slope(GYRO_BIAS + axis, 1);
    kalman.project();
    // A slow, smooth turn looks like rest, but for a rate that the known bias cannot explain.
    if (square(residual) < square(GATE_SIGMAS) * (kalman.rowVariance + noise)) kalman.update(residual, noise);
  }
}
