import type { Motion } from '../../../flight/flight.ts';
import type { Core } from '../core/core.ts';
import { beyond, blend, dotAt, square, UNIT_AXES } from '../core/running.ts';
import { CRUISE, TURN, VELOCITY, WIND } from '../core/states.ts';
import { AXES_AT } from '../core/transition.ts';
import type { Tuning } from '../tuning.ts';

/** Each model's noises are densities on the velocity, in m/√s; `agitation` and `straying` weigh those levels. */
const HAND = { noise: 0.01, agitation: 0.09, straying: 0.1 };
const ROTORS = { noise: 0.3, unfeltNoise: 5, agitation: 1, straying: 1.5 };
/** Along the nose, the wing and the fin. */
const WING_NOISES = [3, 2, 3];
/** The drift of the wind as a share of its size, in 1/√s; and of an aeroplane's speed, in m/s/√s. */
const WIND_WALK = 0.02;
const CRUISE_WALK = 1.5;

/** What this kind of vehicle does with its velocity. Without GNSS, this is all that tells acceleration from tilt. */
export class Vehicle {
  /** The mean square by which the velocity has lately strayed from the model, m²/s². */
  straying = 0;

  readonly #core: Core;
  readonly #tuning: Tuning;
  readonly #motion: Motion;
  /** The velocity through the air midway through the epoch, in the world. */
  readonly #air = new Float64Array(3);

  constructor(motion: Motion, core: Core, tuning: Tuning) {
    this.#motion = motion;
    this.#core = core;
    this.#tuning = tuning;
  }

  restart(): void {
    const { kalman } = this.#core;
    const { speed, wind } = this.#tuning;
    for (let i = 0; i < 3; i++) kalman.restart(VELOCITY + i, 0, square(speed));
    for (let i = 0; i < 2; i++) kalman.restart(WIND + i, 0, square(wind));
    kalman.restart(CRUISE, 0, square(speed));
    this.straying = 0;
  }

  fuse(): void {
    const { kalman, velocityChange, hasGnss, durationS } = this.#core;
    const { state } = kalman;
    for (let i = 0; i < 3; i++) this.#air[i] = state[VELOCITY + i] - velocityChange[i] / 2;
    for (let i = 0; i < 2; i++) {
      this.#air[i] -= state[WIND + i];
      kalman.addVariance(WIND + i, square(WIND_WALK * this.#tuning.wind) * durationS);
    }
    kalman.addVariance(CRUISE, square(CRUISE_WALK) * durationS);
    if (hasGnss) return;
    if (this.#motion === 'handheld') this.#stayInPlace();
    else if (this.#motion === 'multirotor') this.#dragWithRotors();
    else this.#flyNoseFirst();
  }

  /** Begins the row of the airspeed along a body axis, and returns what the filter expects of it. */
  beginAirspeedRow(axis: number): number {
    const { kalman, transition: F, hasGnss } = this.#core;
    const at = AXES_AT + 3 * axis;
    const north = kalman.state[WIND];
    const east = kalman.state[WIND + 1];
    kalman.beginRow();
    kalman.slopes(VELOCITY, F[at], F[at + 1], F[at + 2]);
    // With nothing to tie the velocity to the ground, the wind must not seem to show heading.
    if (hasGnss) kalman.slopes(TURN, F[at + 2] * east, -F[at + 2] * north, F[at + 1] * north - F[at] * east);
    kalman.slope(WIND, -F[at]);
    kalman.slope(WIND + 1, -F[at + 1]);
    return dotAt(F, at, this.#air, 0);
  }

  /** A hand goes to and fro, as fast as its acceleration says, and gets nowhere. */
  #stayInPlace(): void {
    const { kalman, runaway, agitation, durationS } = this.#core;
    const velocity = this.#air;
    const density = square(HAND.noise) + HAND.agitation * agitation;
    this.straying += (dotAt(velocity, 0, velocity, 0) / 3 - this.straying) * blend(durationS, 1);
    for (let i = 0; i < 3; i++) {
      kalman.beginRow();
      kalman.slope(VELOCITY + i, 1);
      kalman.project();
      runaway.note(UNIT_AXES, 3 * i, -velocity[i], density, durationS);
      kalman.update(-velocity[i], (density + HAND.straying * this.straying) / durationS);
    }
  }

  /** Rotors drag in proportion to the airspeed across them, and the accelerometer's x and y feel it. */
  #dragWithRotors(): void {
    const { kalman, runaway, transition, specificForce, agitation, durationS } = this.#core;
    for (let axis = 0; axis < 3; axis++) {
      const isFelt = axis < 2 && !Number.isNaN(specificForce[axis]);
      const airspeed = isFelt ? -specificForce[axis] * this.#tuning.dragTime : 0;
      const residual = airspeed - this.beginAirspeedRow(axis);
      kalman.project();
      const unexpected = beyond(square(residual), kalman.rowVariance);
      if (isFelt) this.straying += (unexpected - this.straying) * blend(durationS, 2);
      const density = square(isFelt ? ROTORS.noise : ROTORS.unfeltNoise) + ROTORS.agitation * agitation;
      runaway.note(transition, AXES_AT + 3 * axis, residual, density, durationS);
      kalman.update(residual, (density + ROTORS.straying * this.straying) / durationS);
    }
  }

  /** An aeroplane slips and sinks little, and its speed changes slowly. */
  #flyNoseFirst(): void {
    const { kalman, durationS } = this.#core;
    for (let axis = 0; axis < 3; axis++) {
      const residual = (axis === 0 ? kalman.state[CRUISE] : 0) - this.beginAirspeedRow(axis);
      if (axis === 0) kalman.slope(CRUISE, -1);
      kalman.project();
      kalman.update(residual, square(WING_NOISES[axis]) / durationS);
    }
  }
}
