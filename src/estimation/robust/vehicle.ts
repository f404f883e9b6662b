import type { Motion } from '../../flight/flight.ts';
import type { Core } from './core.ts';
import { blend, dotAt, square, UNIT_AXES } from './running.ts';
import { CRUISE, TURN, VELOCITY, WIND } from './states.ts';
import { AXES_AT } from './transition.ts';
import type { Tuning } from './tuning.ts';
import { X } from './x.ts';

/** What this kind of vehicle does with its velocity. Without GNSS, this is all that tells acceleration from tilt. */
export class Vehicle {
  /** The mean square by which the velocity has lately strayed from the model, m²/s². */
  straying = 0;

  readonly #core: Core;
  readonly #tuning: Tuning;
  readonly #motion: Motion;
  /** The velocity midway through the epoch, over the ground and through the air. */
  readonly #ground = new Float64Array(3);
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
    for (let i = 0; i < 3; i++) {
      this.#ground[i] = kalman.state[VELOCITY + i] - velocityChange[i] / 2;
      this.#air[i] = this.#ground[i] - (i < 2 ? kalman.state[WIND + i] : 0);
    }
    for (let i = 0; i < 2; i++) kalman.addVariance(WIND + i, square(X.windWalk * this.#tuning.wind) * durationS);
    kalman.addVariance(CRUISE, square(X.cruiseWalk) * durationS);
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
    const { kalman, agitation, durationS } = this.#core;
    const ground = this.#ground;
    this.straying += (dotAt(ground, 0, ground, 0) / 3 - this.straying) * blend(durationS, 1);
    const density = square(X.velFloor) + square(X.velTau) * agitation;
    for (let i = 0; i < 3; i++) {
      kalman.beginRow();
      kalman.slope(VELOCITY + i, 1);
      kalman.project();
      this.#core.runaway.note(UNIT_AXES, 3 * i, -ground[i], kalman.rowVariance, density, durationS);
      kalman.update(-ground[i], (density + X.velSelf * this.straying) / durationS);
    }
  }

  /** Rotors drag in proportion to the airspeed across them, and the accelerometer's x and y feel it. */
  #dragWithRotors(): void {
    const { kalman, specificForce, agitation, durationS } = this.#core;
    for (let axis = 0; axis < 3; axis++) {
      const isFelt = axis < 2 && !Number.isNaN(specificForce[axis]);
      const residual = (isFelt ? -specificForce[axis] / X.drag : 0) - this.beginAirspeedRow(axis);
      kalman.project();
      if (isFelt)
        this.straying += (Math.max(square(residual) - kalman.rowVariance, 0) - this.straying) * blend(durationS, 2);
      const density = square(isFelt ? X.dragNoise : X.driftNoise) + X.airSide * agitation;
      this.#core.runaway.note(
        this.#core.transition,
        AXES_AT + 3 * axis,
        residual,
        kalman.rowVariance,
        density,
        durationS,
      );
      kalman.update(residual, (density + X.dragAdapt * this.straying) / durationS);
    }
  }

  /** An aeroplane slips and sinks little, and its speed changes slowly. */
  #flyNoseFirst(): void {
    const { kalman, durationS } = this.#core;
    for (let axis = 0; axis < 3; axis++) {
      const residual = (axis === 0 ? kalman.state[CRUISE] : 0) - this.beginAirspeedRow(axis);
      if (axis === 0) kalman.slope(CRUISE, -1);
      kalman.project();
      kalman.update(residual, square(axis === 0 ? X.fwFwd : axis === 1 ? X.fwSide : X.fwUp) / durationS);
    }
  }
}
