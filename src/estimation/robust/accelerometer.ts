import type { VectorSeries } from '../../math/series.ts';
import { GRAVITY_M_S2 as G } from '../../math/vector.ts';
import { AxisMeans } from './axis-means.ts';
import type { Core } from './core.ts';
import { Gate } from './gate.ts';
import { blend, dotAt, followLevel, square } from './running.ts';
import { ACCEL_BIAS, TURN, VELOCITY } from './states.ts';
import { AXES_AT, DRIVEN_AT, LEAK_AT, VELOCITY_AT } from './transition.ts';
import type { Tuning } from './tuning.ts';
import { X } from './x.ts';

const AT_REST = Float64Array.of(0, 0, -G);
const WILDEST_M_S2 = 2000;
/** The misfit of an axis is judged on its mean over this long. */
const GATE_MEMORY_S = 0.4;

/**
 * Each axis that is believed drives the velocity along itself. Along one that is not, the acceleration is unknown.
 * Tilt then shows as a velocity that runs away from GNSS, or from what this kind of vehicle does.
 */
export class Accelerometer {
  readonly gates = [new Gate(), new Gate(), new Gate()];
  readonly means: AxisMeans;
  /** Running means: of each axis's innovation, and of the acceleration in the world. */
  readonly misfit = new Float64Array(3);
  readonly acceleration = new Float64Array(3);
  readonly slowAcceleration = new Float64Array(3);

  readonly #core: Core;
  readonly #tuning: Tuning;
  readonly #carried = new Float64Array(3);
  readonly #world = new Float64Array(3);
  /** Of the velocity along each axis, in this epoch. */
  readonly #variance = new Float64Array(3);

  constructor(accel: VectorSeries, core: Core, tuning: Tuning) {
    this.means = new AxisMeans(accel, 1, WILDEST_M_S2);
    this.#core = core;
    this.#tuning = tuning;
  }

  restart(): void {
    for (let axis = 0; axis < 3; axis++) {
      this.#core.kalman.restart(ACCEL_BIAS + axis, 0, square(this.#tuning.accelBias));
      this.gates[axis].takeBack();
      this.misfit[axis] = 0;
    }
  }

  /** Moves the velocity on, and fills in the accelerometer's part of the transition. */
  measure(): void {
    const { kalman, trail, alignment, transition, velocityChange, durationS } = this.#core;
    // A sample is the mean over the step before it.
    const delayS = durationS / (2 * (trail.next - 1 - trail.epochFrom));
    alignment.toCarried(AT_REST, this.#carried);
    this.means.gather(trail, delayS, this.#carried, kalman.state, ACCEL_BIAS);

    for (let i = 0; i < 3; i++) velocityChange[i] = transition[LEAK_AT + 2 * i] = transition[LEAK_AT + 2 * i + 1] = 0;
    let believed = 0;
    for (let axis = 0; axis < 3; axis++) {
      this.#variance[axis] = transition[DRIVEN_AT + axis] = 0;
      this.#core.specificForce[axis] = NaN;
      if (this.#judge(axis)) {
        this.#drive(axis);
        believed++;
      } else this.#coast(axis);
    }
    for (let i = 0; i < 3; i++) transition[VELOCITY_AT + i] = kalman.state[VELOCITY + i] += velocityChange[i];
    if (believed > 0) this.#followAgitation(believed);
  }

  addNoise(): void {
    const { kalman, transition, durationS } = this.#core;
    for (let axis = 0; axis < 3; axis++) {
      kalman.addVarianceAlong(VELOCITY, transition, AXES_AT + 3 * axis, this.#variance[axis]);
      kalman.addVariance(
        ACCEL_BIAS + axis,
        (square(X.accWalk) +
          square(
            X.accLoose * Math.max(Math.abs(kalman.state[ACCEL_BIAS + axis]) - 4 * this.#tuning.accelBias - 0.1, 0),
          )) *
          durationS,
      );
    }
  }

  /** While the gyro is in doubt there is no time to wait for the velocity: each axis is also a scalar of tilt. */
  fuse(): void {
    const { kalman, transition: F, gnssAcceleration, gyroDoubt, agitation, hasGnss, durationS } = this.#core;
    if (gyroDoubt < 0.1) return;
    const [north, east, down] = [gnssAcceleration[0], gnssAcceleration[1], gnssAcceleration[2] - G];
    const variance = 0.01 + agitation + (hasGnss ? 0.25 : square(this.#tuning.sustainedAcceleration));
    for (let axis = 0; axis < 3; axis++) {
      if (Number.isNaN(this.#core.specificForce[axis])) continue;
      const at = AXES_AT + 3 * axis;
      kalman.beginRow();
      kalman.slopes(
        TURN,
        F[at + 1] * down - F[at + 2] * east,
        F[at + 2] * north - F[at] * down,
        F[at] * east - F[at + 1] * north,
      );
      kalman.slope(ACCEL_BIAS + axis, 1);
      kalman.project();
      kalman.update(this.gates[axis].innovation, variance * Math.max(X.hasteAcc / square(gyroDoubt) / durationS, 1));
    }
  }

  #judge(axis: number): boolean {
    const { kalman, transition, evidence, gnssAcceleration, hasGnss, agitation, durationS } = this.#core;
    const { means } = this;
    const gate = this.gates[axis];
    gate.innovation = NaN;
    if (means.live[axis] === 0) return false;

    const at = AXES_AT + 3 * axis;
    const sustained = hasGnss
      ? this.#tuning.accelGate
      : Math.max(this.#tuning.accelGate, 3 * this.#tuning.sustainedAcceleration);
    const tiltVariance = G * G * (kalman.variance(TURN) + kalman.variance(TURN + 1));
    const limitSquared = square(sustained) + X.agitGate * agitation + 9 * tiltVariance;
    const wasOpen = gate.isOpen;
    gate.innovation = means.residual[axis] - dotAt(transition, at, gnssAcceleration, 0);
    gate.sigma = Math.sqrt(square(sustained / 4) + agitation + tiltVariance);
    gate.isFrozen = means.texture.isFrozen(axis);
    this.misfit[axis] += (gate.innovation - this.misfit[axis]) * blend(durationS, X.gateMem);
    gate.judge(Math.abs(this.misfit[axis]) / Math.sqrt(limitSquared), durationS);
    // The velocity has already taken in what it took to notice.
    if (wasOpen && !gate.isOpen) this.#variance[axis] = square(3 * GATE_MEMORY_S * this.misfit[axis]);
    if (gate.isFrozen) return false;

    const reading = means.residual[axis] + dotAt(means.directions, 3 * axis, this.#carried, 0);
    for (let i = 0; i < 3; i++) this.#world[i] = AT_REST[i] + gnssAcceleration[i];
    const variance =
      square(sustained / 3) + (hasGnss ? 2 : 1) * agitation + means.texture.axes[axis].noiseVariance / means.live[axis];
    evidence.add(
      axis,
      means.directions,
      3 * axis,
      this.#world,
      reading + kalman.state[ACCEL_BIAS + axis],
      durationS / variance,
    );
    if (gate.isOpen) this.#core.specificForce[axis] = reading;
    return gate.isOpen;
  }

  #drive(axis: number): void {
    const { alignment, transition, velocityChange, durationS } = this.#core;
    const { means } = this;
    const pull = this.#world;
    alignment.toWorld(means.pull, 3 * axis, pull, 0);
    for (let i = 0; i < 3; i++) velocityChange[i] += pull[i] * durationS;
    transition[DRIVEN_AT + axis] = durationS;
    this.#leakGravity(axis);

    const { noiseVariance, clippedShare, missingShare, last } = means.texture.axes[axis];
    const density =
      square(X.accNoise) +
      (X.accRough * noiseVariance * durationS) / means.count +
      square(X.accScale * means.residual[axis]);
    const clipped = noiseVariance > 0 && Math.abs(last) > 1.2 * G ? clippedShare * last : 0;
    this.#variance[axis] +=
      density * durationS + (square(clipped) + missingShare * this.#core.agitation) * square(durationS);
  }

  /** An aircraft feels little force across its thrust or its lift. Else the best guess is no acceleration. */
  #coast(axis: number): void {
    const { transition, velocityChange, agitation, durationS } = this.#core;
    const { sustainedAcceleration, quietAxes } = this.#tuning;
    let density = X.missTau * (agitation + square(X.missFloor));
    if (quietAxes[axis]) {
      const at = AXES_AT + 3 * axis;
      for (let i = 0; i < 3; i++) velocityChange[i] += transition[at + i] * transition[at + 2] * G * durationS;
      this.#leakGravity(axis);
      density += square(X.quietN);
    } else density += square(sustainedAcceleration);
    this.#variance[axis] += density * durationS;
  }

  /** Tilt leaks `g × turn` into the velocity, of which an axis passes on the part along itself. */
  #leakGravity(axis: number): void {
    const { transition: F, durationS } = this.#core;
    const at = AXES_AT + 3 * axis;
    for (let i = 0; i < 3; i++) {
      F[LEAK_AT + 2 * i] += F[at + i] * F[at + 1] * G * durationS;
      F[LEAK_AT + 2 * i + 1] -= F[at + i] * F[at] * G * durationS;
    }
  }

  #followAgitation(believed: number): void {
    const core = this.#core;
    const { velocityChange, durationS } = core;
    let power = 0;
    for (let i = 0; i < 3; i++) {
      this.acceleration[i] += (velocityChange[i] / durationS - this.acceleration[i]) * Math.min(durationS / 0.08, 1);
      const quick = this.acceleration[i] - this.slowAcceleration[i];
      this.slowAcceleration[i] += quick * blend(durationS, X.agitHp);
      power += quick * quick;
    }
    core.agitation = followLevel(core.agitation, power / believed, durationS, X.agitAttack, X.agitRelease);
  }
}
