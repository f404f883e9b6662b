import type { VectorSeries } from '../../../math/series.ts';
import { GRAVITY_M_S2 as G } from '../../../math/vector.ts';
import type { Core } from '../core/core.ts';
import { Gate, GATE_SIGMAS } from '../core/gate.ts';
import { beyond, blend, dotAt, square } from '../core/running.ts';
import { ACCEL_BIAS, VELOCITY } from '../core/states.ts';
import { AXES_AT, DRIVEN_AT, LEAK_AT, VELOCITY_AT } from '../core/transition.ts';
import type { Tuning } from '../tuning.ts';
import { Agitation } from './agitation.ts';
import { AxisMeans } from './axis-means.ts';

const AT_REST = Float64Array.of(0, 0, -G);
const WILDEST_M_S2 = 2000;
/** The misfit of an axis is judged on its mean over this long. */
const GATE_MEMORY_S = 0.4;
/** Vibration mostly cancels in the velocity: the share of its variance that does not. */
const VIBRATION_SHARE = 0.1;
/** The error of scale, as noise on the velocity, in √s. */
const SCALE_NOISE = 0.003;
/** A bias that no sound sensor has is a fault, which may end: its drift, as a share of it, in 1/√s. */
const FAULT_LOOSENESS = 0.1;
/** Along an axis that is not believed: the least acceleration, and for how long one is taken to last. */
const LEAST_UNSEEN_M_S2 = 0.02;
const UNSEEN_LASTING_S = 5;
/** As a direct scalar of tilt: its least error, without GNSS and against it, and for how long that lasts. */
const DIRECT_M_S2 = 0.1;
const DIRECT_GNSS_M_S2 = 0.5;
const DIRECT_LASTING_S = 0.1;
/** A start is calm below this rate of turn; its tilt is then brought to this σ, allowing for this acceleration. */
const CALM = { rateRadS: 0.08, tiltRad: 0.1, unseenMS2: 0.5 };

/**
 * Each axis that is believed drives the velocity along itself. Along one that is not, the acceleration is unknown.
 * Tilt then shows as a velocity that runs away from GNSS, or from what this kind of vehicle does.
 */
export class Accelerometer {
  readonly gates = [new Gate(), new Gate(), new Gate()];
  readonly means: AxisMeans;
  readonly agitation = new Agitation();
  /** The running mean of each axis's innovation. */
  readonly misfit = new Float64Array(3);

  readonly #core: Core;
  readonly #tuning: Tuning;
  /** The specific force at rest, in the carried frame; and that expected, in the world. */
  readonly #atRest = new Float64Array(3);
  readonly #expected = new Float64Array(3);
  readonly #pull = new Float64Array(3);
  /** What this epoch adds to the variance of the velocity along each axis. */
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
    }
    this.misfit.fill(0);
  }

  /** Moves the velocity on, and fills in the accelerometer's part of the transition. */
  measure(): void {
    const core = this.#core;
    const { kalman, trail, alignment, transition, velocityChange, specificForce, gnssAcceleration } = core;
    // A sample is the mean over the step before it, so it belongs half a step back.
    alignment.toCarried(AT_REST, this.#atRest);
    this.means.gather(trail, trail.stepS / 2, this.#atRest, kalman.state, ACCEL_BIAS);
    for (let i = 0; i < 3; i++) {
      this.#expected[i] = AT_REST[i] + gnssAcceleration[i];
      velocityChange[i] = this.#variance[i] = 0;
      transition[DRIVEN_AT + i] = transition[LEAK_AT + 2 * i] = transition[LEAK_AT + 2 * i + 1] = 0;
    }

    core.believedAccelAxes = 0;
    for (let axis = 0; axis < 3; axis++) {
      specificForce[axis] = this.#judge(axis);
      if (Number.isNaN(specificForce[axis])) this.#coast(axis);
      else this.#drive(axis);
    }
    for (let i = 0; i < 3; i++) transition[VELOCITY_AT + i] = kalman.state[VELOCITY + i] += velocityChange[i];
    if (core.believedAccelAxes > 0) this.agitation.follow(velocityChange, core.believedAccelAxes, core.durationS);
    core.agitation = this.agitation.level;
  }

  addNoise(): void {
    const { kalman, transition, durationS } = this.#core;
    const { accelBias, accelBiasWalk } = this.#tuning;
    for (let axis = 0; axis < 3; axis++) {
      kalman.addVarianceAlong(VELOCITY, transition, AXES_AT + 3 * axis, this.#variance[axis]);
      const faulty = beyond(Math.abs(kalman.state[ACCEL_BIAS + axis]), 4 * accelBias + 0.1);
      kalman.addVariance(ACCEL_BIAS + axis, (square(accelBiasWalk) + square(FAULT_LOOSENESS * faulty)) * durationS);
    }
  }

  /**
   * Each axis is also a scalar of tilt where there is no time to wait for the velocity: while the gyro is in doubt, and
   * at a calm start, when a poor compass would else be the first to set the tilt.
   */
  fuse(): void {
    const { kalman, gyroDoubt, rateSquared, believedAccelAxes, hasGnss, durationS } = this.#core;
    const isCalm = believedAccelAxes === 3 && !hasGnss && rateSquared < square(CALM.rateRadS);
    if (gyroDoubt > 0.1) {
      const unseen = hasGnss ? DIRECT_GNSS_M_S2 : this.#tuning.sustainedAcceleration;
      this.#fuseAsTilt(unseen, Math.max(DIRECT_LASTING_S / square(gyroDoubt) / durationS, 1));
    } else if (isCalm && kalman.tiltVariance > square(CALM.tiltRad)) this.#fuseAsTilt(CALM.unseenMS2, 1);
  }

  /** `unseen` is the acceleration that is not allowed for, and `repeats` how many epochs share one error. */
  #fuseAsTilt(unseen: number, repeats: number): void {
    const { kalman, transition, specificForce, agitation } = this.#core;
    for (let axis = 0; axis < 3; axis++) {
      if (Number.isNaN(specificForce[axis])) continue;
      kalman.beginRow();
      kalman.turnSlopes(transition, AXES_AT + 3 * axis, this.#expected);
      kalman.slope(ACCEL_BIAS + axis, 1);
      kalman.project();
      kalman.update(this.gates[axis].innovation, (square(DIRECT_M_S2) + square(unseen) + agitation) * repeats);
    }
  }

  /** Returns the axis's mean reading less its bias, or NaN if it is not believed. */
  #judge(axis: number): number {
    const { kalman, transition, evidence, gnssAcceleration, hasGnss, agitation, durationS } = this.#core;
    const { accelGate, sustainedAcceleration } = this.#tuning;
    const { means, misfit } = this;
    const gate = this.gates[axis];
    gate.innovation = NaN;
    if (means.live[axis] === 0) return NaN;

    // The limit allows for the vehicle's motion, and for how unsure the tilt is.
    const allowed = hasGnss ? accelGate : Math.max(accelGate, 3 * sustainedAcceleration);
    const tiltVariance = G * G * kalman.tiltVariance;
    const wasOpen = gate.isOpen;
    gate.innovation = means.residual[axis] - dotAt(transition, AXES_AT + 3 * axis, gnssAcceleration, 0);
    gate.sigma = Math.sqrt(square(allowed / GATE_SIGMAS) + agitation + tiltVariance);
    gate.isFrozen = means.texture.isFrozen(axis);
    misfit[axis] += (gate.innovation - misfit[axis]) * blend(durationS, GATE_MEMORY_S);
    gate.judge(
      Math.abs(misfit[axis]) / Math.sqrt(square(allowed) + 6 * agitation + 9 * tiltVariance + 2 * this.#core.misturned),
      durationS,
    );
    // The velocity has already taken in what it took to notice.
    if (wasOpen && !gate.isOpen) this.#variance[axis] = square(3 * GATE_MEMORY_S * misfit[axis]);
    if (gate.isFrozen) return NaN;

    // GNSS sees a manoeuvre late, so against it the agitation counts twice.
    const force = means.residual[axis] + dotAt(means.directions, 3 * axis, this.#atRest, 0);
    const noise = means.texture.axes[axis].noiseVariance / means.live[axis];
    const weight = durationS / (square(allowed / 3) + (hasGnss ? 2 : 1) * agitation + this.#core.misturned + noise);
    evidence.add(axis, means.directions, 3 * axis, this.#expected, force + kalman.state[ACCEL_BIAS + axis], weight);
    return gate.isOpen ? force : NaN;
  }

  #drive(axis: number): void {
    const { alignment, transition, velocityChange, agitation, durationS } = this.#core;
    const { means } = this;
    alignment.toWorld(means.pull, 3 * axis, this.#pull, 0);
    for (let i = 0; i < 3; i++) velocityChange[i] += this.#pull[i] * durationS;
    transition[DRIVEN_AT + axis] = durationS;
    this.#leakGravity(axis);
    this.#core.believedAccelAxes++;

    const { noiseVariance, clippedShare, missingShare, last } = means.texture.axes[axis];
    const vibration = (VIBRATION_SHARE * noiseVariance * durationS) / means.count;
    const density = square(this.#tuning.accelNoise) + vibration + square(SCALE_NOISE * means.residual[axis]);
    const clipped = noiseVariance > 0 && Math.abs(last) > 1.2 * G ? clippedShare * last : 0;
    this.#variance[axis] += density * durationS + (square(clipped) + missingShare * agitation) * square(durationS);
  }

  /** An aircraft feels little force across its thrust or its lift. Else the best guess is no acceleration. */
  #coast(axis: number): void {
    const { transition, velocityChange, agitation, durationS } = this.#core;
    const quietForce = this.#tuning.quietForces[axis];
    const sustained = quietForce || this.#tuning.sustainedAcceleration;
    const density = UNSEEN_LASTING_S * (agitation + square(LEAST_UNSEEN_M_S2)) + square(sustained);
    this.#variance[axis] += density * durationS;
    if (quietForce === 0) return;
    const at = AXES_AT + 3 * axis;
    for (let i = 0; i < 3; i++) velocityChange[i] += transition[at + i] * transition[at + 2] * G * durationS;
    this.#leakGravity(axis);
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
}
