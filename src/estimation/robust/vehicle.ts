import type { Motion } from '../../flight/flight.ts';
import type { Core } from './core.ts';
import { blend, dotAt, square } from './running.ts';
import { AIR_GAIN, TURN, VELOCITY, WIND } from './states.ts';
import { AXES_AT } from './transition.ts';
import type { Tuning } from './tuning.ts';
import { X } from './x.ts';

/** What this kind of vehicle does with its velocity. Without GNSS, this is all that tells acceleration from tilt. */
export class Vehicle {
  /** The mean square of the velocity along an axis, m²/s². */
  speedPower = 0;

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
    if (this.#motion === 'multirotor') kalman.restart(AIR_GAIN, X.drag, square(X.dragSd));
    else kalman.restart(AIR_GAIN, 0, square(0.1));
  }

  fuse(): void {
    const { kalman, velocityChange, hasGnss, durationS } = this.#core;
    for (let i = 0; i < 3; i++)
      this.#air[i] = kalman.state[VELOCITY + i] - velocityChange[i] / 2 - (i < 2 ? kalman.state[WIND + i] : 0);
    if (this.#motion === 'handheld') {
      if (!hasGnss) this.#stayInPlace();
      return;
    }
    for (let i = 0; i < 2; i++) kalman.addVariance(WIND + i, square(X.windWalk) * durationS);
    if (hasGnss && !X.dragWithGnss) return;
    if (this.#motion === 'multirotor') this.#dragWithRotors();
    else this.#flyNoseFirst();
  }

  /** Airspeed along the nose. Returns the measurement less its prediction, with the row projected. */
  projectAirspeed(airspeed: number): number {
    const { kalman, transition } = this.#core;
    const forward = dotAt(transition, AXES_AT, this.#air, 0);
    this.#beginAirRow(0);
    if (this.#motion !== 'multirotor') kalman.slope(AIR_GAIN, -airspeed);
    kalman.project();
    return airspeed * (this.#motion === 'multirotor' ? 1 : 1 + kalman.state[AIR_GAIN]) - forward;
  }

  /** A hand goes to and fro, as fast as its acceleration says, and gets nowhere. */
  #stayInPlace(): void {
    const { kalman, agitation, durationS } = this.#core;
    const air = this.#air;
    this.speedPower += (dotAt(air, 0, air, 0) / 3 - this.speedPower) * blend(durationS, 1);
    const density = square(X.velFloor) + square(X.velTau) * agitation + X.velSelf * this.speedPower;
    for (let i = 0; i < 3; i++) {
      kalman.beginRow();
      kalman.slope(VELOCITY + i, 1);
      kalman.project();
      kalman.update(-air[i], density / durationS);
    }
  }

  /** Rotors drag in proportion to the airspeed across them, and the accelerometer's x and y feel it. */
  #dragWithRotors(): void {
    const { kalman, transition, specificForce, agitation, durationS } = this.#core;
    for (let axis = 0; axis < 3; axis++) {
      const drag = axis < 2 ? specificForce[axis] : NaN;
      const isFelt = !Number.isNaN(drag);
      const expected = isFelt ? -kalman.state[AIR_GAIN] * drag : 0;
      this.#beginAirRow(axis);
      if (isFelt) kalman.slope(AIR_GAIN, drag);
      kalman.project();
      const density = square(isFelt ? X.dragNoise : 3 * X.dragNoise) * (0.05 + X.airSide * agitation);
      kalman.update(expected - dotAt(transition, AXES_AT + 3 * axis, this.#air, 0), density / durationS);
    }
  }

  /** An aeroplane slips and sinks little, whatever its speed. */
  #flyNoseFirst(): void {
    const { kalman, transition, durationS } = this.#core;
    for (let axis = 0; axis < 3; axis++) {
      const along = dotAt(transition, AXES_AT + 3 * axis, this.#air, 0);
      this.#beginAirRow(axis);
      kalman.project();
      kalman.update(-along, square(axis === 0 ? X.fwFwd : axis === 1 ? X.fwSide : X.fwUp) / durationS);
    }
  }

  /** The slopes of the airspeed along a body axis. */
  #beginAirRow(axis: number): void {
    const { kalman, transition: F } = this.#core;
    const at = AXES_AT + 3 * axis;
    const [windNorth, windEast] = [kalman.state[WIND], kalman.state[WIND + 1]];
    kalman.beginRow();
    kalman.slopes(VELOCITY, F[at], F[at + 1], F[at + 2]);
    if (!this.#core.hasGnss) {
      kalman.slope(WIND, -F[at]);
      kalman.slope(WIND + 1, -F[at + 1]);
      return;
    }
    kalman.slopes(TURN, F[at + 2] * windEast, -F[at + 2] * windNorth, F[at + 1] * windNorth - F[at] * windEast);
    kalman.slope(WIND, -F[at]);
    kalman.slope(WIND + 1, -F[at + 1]);
  }
}
