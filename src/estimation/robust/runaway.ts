import type { Core } from './core.ts';
import { blend, dotAt, square } from './running.ts';
import { ACCEL_BIAS, GYRO_BIAS, TURN, VELOCITY } from './states.ts';
import { AXES_AT } from './transition.ts';
import { X } from './x.ts';

/**
 * Watches for a velocity that runs away from what holds it. Then the bias of the accelerometer or of the gyro has
 * jumped, too little for a gate to see. Both are let loose, and the filter finds out which it was.
 */
export class Runaway {
  /** The running mean of the velocity's innovations in the world, and the variance that chance would give it. */
  readonly misfit = new Float64Array(3);
  chance = 0;

  readonly #core: Core;
  readonly #direction = new Float64Array(3);

  constructor(core: Core) {
    this.#core = core;
  }

  restart(): void {
    this.misfit.fill(0);
    this.chance = 0;
  }

  /** Takes an innovation of the velocity along a unit direction. Each step brings three. */
  note(
    directions: Float64Array,
    at: number,
    innovation: number,
    stateVariance: number,
    noiseDensity: number,
    stepS: number,
  ): void {
    const share = blend(stepS, X.runTau);
    const change = share * (innovation - dotAt(this.misfit, 0, directions, at));
    for (let i = 0; i < 3; i++) this.misfit[i] += change * directions[at + i];
    const chance = stateVariance + noiseDensity / (2 * X.runTau);
    this.chance = Math.max(chance, this.chance * (1 - share / 3));
  }

  loosen(): void {
    const { kalman, transition, durationS } = this.#core;
    const { misfit } = this;
    const power = dotAt(misfit, 0, misfit, 0);
    const excess = power - X.runZ * this.chance - square(X.runFloor);
    if (!(excess > 0)) return;
    const variance = (Math.min(excess, 25) / power) * durationS;
    kalman.addVarianceAlong(VELOCITY, misfit, 0, X.runV * variance);
    // One axis fails at a time, so each is let loose by its own share.
    const tilt = this.#direction;
    tilt[0] = misfit[1];
    tilt[1] = -misfit[0];
    kalman.addVarianceAlong(TURN, tilt, 0, (X.runT + 0.02 * this.#core.gyroDoubt) * variance);
    for (let axis = 0; axis < 3; axis++) {
      kalman.addVariance(
        ACCEL_BIAS + axis,
        X.runA * (1 - this.#core.gyroDoubt) * variance * square(dotAt(transition, AXES_AT + 3 * axis, misfit, 0)),
      );
      kalman.addVariance(GYRO_BIAS + axis, X.runG * variance * square(dotAt(transition, AXES_AT + 3 * axis, tilt, 0)));
    }
  }
}
