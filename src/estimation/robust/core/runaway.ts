import type { Kalman } from './kalman.ts';
import { blend, dotAt, square } from './running.ts';
import { ACCEL_BIAS, GYRO_BIAS, TURN, VELOCITY } from './states.ts';

const MEMORY_S = 0.7;
/** A misfit is no accident once its square is this many times chance's, and it is more than the least. */
const SIGNIFICANCE = 12;
const LEAST_M_S = 0.3;
const MOST_M_S = 5;
/** The variance that each state gets, a second, for each m²/s² of misfit. */
const GAINS = { velocity: 3, accelBias: 3, gyroBias: 1e-4, tilt: 1e-3, tiltInDoubt: 0.02 };

/**
 * Watches for a velocity that runs away from what holds it. Then the bias of the accelerometer or of the gyro has
 * jumped, too little for a gate to see. Both are let loose, and the filter finds out which it was.
 */
export class Runaway {
  /** The running mean of the velocity's innovations in the world, and the variance that chance would give it. */
  readonly misfit = new Float64Array(3);
  chance = 0;

  readonly #kalman: Kalman;
  readonly #tilt = new Float64Array(3);

  constructor(kalman: Kalman) {
    this.#kalman = kalman;
  }

  restart(): void {
    this.misfit.fill(0);
    this.chance = 0;
  }

  /** Takes the innovation of the row that was just projected: a velocity along the unit vector at `at`. */
  note(directions: Float64Array, at: number, innovation: number, noiseDensity: number, stepS: number): void {
    const share = blend(stepS, MEMORY_S);
    const change = share * (innovation - dotAt(this.misfit, 0, directions, at));
    for (let i = 0; i < 3; i++) this.misfit[i] += change * directions[at + i];
    const chance = this.#kalman.rowVariance + noiseDensity / (2 * MEMORY_S);
    this.chance = Math.max(chance, this.chance * (1 - share / 3));
  }

  /** `axes` are the body's in the world, a row each. */
  loosen(axes: Float64Array, gyroDoubt: number, stepS: number): void {
    const { misfit } = this;
    const kalman = this.#kalman;
    const power = dotAt(misfit, 0, misfit, 0);
    const excess = power - SIGNIFICANCE * this.chance - square(LEAST_M_S);
    if (!(excess > 0)) return;
    const scale = (Math.min(excess, square(MOST_M_S)) / power) * stepS;
    const tilt = this.#tilt;
    tilt[0] = misfit[1];
    tilt[1] = -misfit[0];
    kalman.addVarianceAlong(VELOCITY, misfit, 0, GAINS.velocity * scale);
    kalman.addVarianceAlong(TURN, tilt, 0, (GAINS.tilt + GAINS.tiltInDoubt * gyroDoubt) * scale);
    // One axis fails at a time, so each is let loose by its own share.
    for (let axis = 0; axis < 3; axis++) {
      const along = square(dotAt(axes, 3 * axis, misfit, 0));
      kalman.addVariance(ACCEL_BIAS + axis, GAINS.accelBias * (1 - gyroDoubt) * scale * along);
      kalman.addVariance(GYRO_BIAS + axis, GAINS.gyroBias * scale * square(dotAt(axes, 3 * axis, tilt, 0)));
    }
  }
}
