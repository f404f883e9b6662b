import type { Core } from '../core/core.ts';
import type { Gate } from '../core/gate.ts';
import { beyond, blend, square } from '../core/running.ts';
import { GYRO_BIAS, HARD_IRON, LOCAL_FIELD, TURN } from '../core/states.ts';
import type { Tuning } from '../tuning.ts';

/** Fields are shares of the Earth's. A misfit is the mean innovation over this long. */
const MISFIT_MEMORY_S = 0.5;
const LEAST_MISFIT = 0.005;
/** For each cause: the misfit from which it is suspected, and the variance a second for each squared unit beyond. */
const LOCAL = { gain: 0.12, most: 0.05 };
const IRON = { from: 0.02, gain: 0.05 };
const DRIFT = { from: 0.035, headingGain: 5, biasGain: 0.1 };
/** A misfit is taken for a turn where that explains this many times more of its square than is left. */
const TURN_ODDS = 6;
/** A large hard iron comes from something that may move or switch off: its drift, as a share of it, in 1/√s. */
const IRON_LOOSENESS = 0.03;
/** The agitation at which the body is as likely to be moving as not, m²/s⁴. */
const MOVING_AGITATION = 0.05;
/** Over this much motion, the field's direction is on average the Earth's. */
const NORTH_MEMORY_S = 200;

/** Lets loose whichever state would explain a lasting misfit of the magnetometer: local field, hard iron or heading. */
export class FieldWander {
  readonly worldMisfit = new Float64Array(3);
  readonly bodyMisfit = new Float64Array(3);

  readonly #core: Core;
  readonly #tuning: Tuning;
  readonly #declinationCosine: number;
  readonly #declinationSine: number;

  constructor(declinationRad: number, core: Core, tuning: Tuning) {
    this.#core = core;
    this.#tuning = tuning;
    this.#declinationCosine = Math.cos(declinationRad);
    this.#declinationSine = Math.sin(declinationRad);
  }

  restart(): void {
    this.worldMisfit.fill(0);
    this.bodyMisfit.fill(0);
  }

  /** `axes` are the body's in the world, a row each, and `whiteVariance` is the noise on an innovation. */
  loosen(gates: readonly Gate[], axes: Float64Array, whiteVariance: number, stepS: number): void {
    const share = blend(stepS, MISFIT_MEMORY_S);
    this.#follow(gates, axes, share);
    const misfit = this.worldMisfit;
    const along = misfit[0] * this.#declinationCosine + misfit[1] * this.#declinationSine;
    const across = misfit[1] * this.#declinationCosine - misfit[0] * this.#declinationSine;
    // The part that no error of heading explains, and what noise alone would give.
    const unturned = square(along) + square(misfit[2]);
    const chance = 4 * share * whiteVariance + square(LEAST_MISFIT);

    const { isProven } = this.#core.compass;
    this.#loosenLocalField(beyond(unturned, chance), stepS);
    this.#loosenHardIron(isProven ? (TURN_ODDS + 3) * unturned : Infinity, chance, stepS);
    if (isProven) this.#loosenHeading(square(across) - TURN_ODDS * unturned - 4 * chance, axes, stepS);
  }

  #follow(gates: readonly Gate[], axes: Float64Array, share: number): void {
    const { worldMisfit, bodyMisfit } = this;
    for (let i = 0; i < 3; i++) worldMisfit[i] *= 1 - share;
    for (let axis = 0; axis < 3; axis++) {
      const { isOpen, innovation } = gates[axis];
      const isUsable = isOpen && Math.abs(innovation) < this.#tuning.magGate;
      const misfit = isUsable ? innovation * (1 - this.#core.gyroDoubt) : 0;
      for (let i = 0; i < 3; i++) worldMisfit[i] += share * misfit * axes[3 * axis + i];
      bodyMisfit[axis] += share * (misfit - bodyMisfit[axis]);
    }
  }

  /**
   * The field changes as the body moves through it. Its strength and dip can be seen to change; its direction cannot,
   * so it is let change as much as they do, and the gyro holds the heading meanwhile.
   */
  #loosenLocalField(power: number, stepS: number): void {
    const { kalman, agitation } = this.#core;
    const movingS = (stepS * agitation) / (agitation + MOVING_AGITATION);
    const density = square(this.#tuning.fieldWalk) + LOCAL.gain * Math.min(power, square(LOCAL.most));
    for (let i = 0; i < 3; i++) kalman.addVariance(LOCAL_FIELD + i, density * movingS);
    kalman.fade(LOCAL_FIELD + 1, 1 - blend(movingS, NORTH_MEMORY_S));
  }

  #loosenHardIron(mostPower: number, chance: number, stepS: number): void {
    const { kalman } = this.#core;
    for (let axis = 0; axis < 3; axis++) {
      const seen = beyond(Math.min(square(this.bodyMisfit[axis]), mostPower), chance + square(IRON.from));
      const loose = square(IRON_LOOSENESS * kalman.state[HARD_IRON + axis]);
      kalman.addVariance(HARD_IRON + axis, (square(this.#tuning.hardIronWalk) + IRON.gain * seen + loose) * stepS);
    }
  }

  /** A good compass that is off in direction alone means that the gyro is drifting. */
  #loosenHeading(power: number, axes: Float64Array, stepS: number): void {
    const { kalman } = this.#core;
    const seen = beyond(power, square(DRIFT.from)) * stepS;
    kalman.addVariance(TURN + 2, DRIFT.headingGain * seen);
    for (let axis = 0; axis < 3; axis++) {
      kalman.addVariance(GYRO_BIAS + axis, DRIFT.biasGain * seen * square(axes[3 * axis + 2]));
    }
  }
}
