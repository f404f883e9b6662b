import type { VectorSeries } from '../../../math/series.ts';
import { clamp } from '../../../math/statistics.ts';
import { norm, unit, type Vector3 } from '../../../math/vector.ts';
import type { Core } from '../core/core.ts';
import { FIRST_MAG_CHANNEL } from '../core/evidence.ts';
import { Gate, GATE_SIGMAS } from '../core/gate.ts';
import { beyond, dotAt, followLevel, square } from '../core/running.ts';
import { HARD_IRON, LOCAL_FIELD, MAG_DELAY } from '../core/states.ts';
import type { Tuning } from '../tuning.ts';
import { AxisMeans } from './axis-means.ts';
import { FieldWander } from './field-wander.ts';

/** Here, as everywhere in this file, a field is a share of the Earth's. */
const WILDEST = 1000;
/** σ of the local field at the start. North is taken to be where the compass points there. */
const LOCAL_FIELD_SIGMAS = [0.04, 0.005, 0.04];
const FOLLOWED_IRON = 0.3;
/** How far a sound field strays, as the search for another attitude sees it. */
const SEARCH_SIGMA = 0.04;
const DELAY_S = { sigma: 0.02, least: -0.02, most: 0.2 };
const JITTER_S = 0.001;
/** An error lasts for seconds, so samples add little to each other; unless the gyro remembers for less than that. */
const LASTING_S = 2.5;
const HASTY_LASTING_S = 0.05;
const DISTURBANCE_WEIGHT = 0.3;
/** An axis that stays off for this long has a new offset, which is then learnt. */
const RELEARN_S = 6;
const WHITE_MEMORY_EPOCHS = 60;

/** Each axis is a scalar of its own, against the Earth's field plus a local one and one that the body carries. */
export class Magnetometer {
  readonly gates = [new Gate(), new Gate(), new Gate()];
  readonly means: AxisMeans;
  readonly wander: FieldWander;
  /** When there was last a sample. */
  lastS = 0;
  /** The variance of the part of an innovation that is new each epoch, and from how many it was learnt. */
  whiteVariance = 0;
  whiteCount = 0;
  /** For each axis: its last innovation, and the mean square of the part that neither noise nor the state explains. */
  readonly lastInnovation = new Float64Array(3);
  readonly disturbance = new Float64Array(3);

  readonly #core: Core;
  readonly #tuning: Tuning;
  readonly #earth: Float64Array;
  /** The Earth's field plus the local one, in the world and in the carried frame. */
  readonly #field = new Float64Array(3);
  readonly #carried = new Float64Array(3);
  /** The mean direction of each axis in the world, and its mean reading. */
  readonly #axes = new Float64Array(9);
  readonly #readings = new Float64Array(3);
  /** An unknown heading is set by the first axis, and the next must then not be refused for putting it right. */
  #isHeadingOpen = false;

  constructor(mag: VectorSeries, field: Vector3, core: Core, tuning: Tuning) {
    this.means = new AxisMeans(mag, 1 / norm(field), WILDEST);
    this.wander = new FieldWander(Math.atan2(field[1], field[0]), core, tuning);
    this.#earth = Float64Array.from(unit(field));
    this.#core = core;
    this.#tuning = tuning;
  }

  /** Whether the heading has lately gone where the compass led. */
  get isFollowed(): boolean {
    const { trail, kalman } = this.#core;
    const isAgreed = this.gates.every(({ rejectedS }) => rejectedS < RELEARN_S / 2);
    const isUnforced = dotAt(kalman.state, HARD_IRON, kalman.state, HARD_IRON) < square(FOLLOWED_IRON);
    return this.whiteCount > 0 && trail.endS - this.lastS < 2 && isAgreed && isUnforced;
  }

  restart(): void {
    const { kalman, trail } = this.#core;
    for (let axis = 0; axis < 3; axis++) {
      kalman.restart(HARD_IRON + axis, 0, square(this.#tuning.hardIron));
      kalman.restart(LOCAL_FIELD + axis, 0, square(LOCAL_FIELD_SIGMAS[axis]));
      this.gates[axis].takeBack();
    }
    kalman.restart(MAG_DELAY, 0, square(DELAY_S.sigma));
    this.disturbance.fill(0);
    this.lastInnovation.fill(NaN);
    this.wander.restart();
    this.lastS = trail.endS;
  }

  fuse(): void {
    if (!this.#gather()) return;
    const { endS } = this.#core.trail;
    const stepS = Math.min(endS - this.lastS, 1);
    this.lastS = endS;
    this.#isHeadingOpen = this.#core.kalman.headingVariance > 1;
    this.#learnWhiteNoise();
    this.#keepRecord(stepS);
    if (this.#core.compass.isOverruled) return this.#watchOverruled(stepS);
    this.wander.loosen(this.gates, this.#axes, this.whiteVariance, stepS);
    for (let axis = 0; axis < 3; axis++) {
      if (this.means.live[axis] === 0 || this.gates[axis].isFrozen) this.disturbance[axis] = 0;
      else this.#fuseAxis(axis, stepS);
    }
  }

  #watchOverruled(stepS: number): void {
    let isAgreed = true;
    for (const gate of this.gates) {
      gate.judge(Infinity, stepS);
      isAgreed &&= !(Math.abs(gate.innovation) > this.#tuning.magGate);
    }
    if (this.#core.compass.noteAppeal(isAgreed, stepS)) for (const gate of this.gates) gate.takeBack();
  }

  /** Returns whether the epoch had any sample. */
  #gather(): boolean {
    const { kalman, trail, alignment } = this.#core;
    const { means, gates } = this;
    const { state } = kalman;
    state[MAG_DELAY] = clamp(state[MAG_DELAY], DELAY_S.least, DELAY_S.most);
    for (let i = 0; i < 3; i++) this.#field[i] = this.#earth[i] + state[LOCAL_FIELD + i];
    alignment.toCarried(this.#field, this.#carried);
    means.gather(trail, state[MAG_DELAY], this.#carried, state, HARD_IRON);
    for (let axis = 0; axis < 3; axis++) {
      const gate = gates[axis];
      gate.innovation = means.live[axis] > 0 ? means.residual[axis] : NaN;
      gate.isFrozen = means.texture.isFrozen(axis);
      alignment.toWorld(means.directions, 3 * axis, this.#axes, 3 * axis);
      const expected = dotAt(this.#axes, 3 * axis, this.#field, 0) + state[HARD_IRON + axis];
      this.#readings[axis] = gate.isFrozen ? NaN : expected + gate.innovation;
    }
    return means.live[0] + means.live[1] + means.live[2] > 0;
  }

  /** From the change between epochs, on which a slow disturbance leaves no mark. */
  #learnWhiteNoise(): void {
    for (let axis = 0; axis < 3; axis++) {
      const { innovation, isOpen } = this.gates[axis];
      const variance = square(innovation - this.lastInnovation[axis]) / 2;
      this.lastInnovation[axis] = innovation;
      if (!isOpen || Number.isNaN(variance)) continue;
      // Once there is a level, a sudden step must not raise it.
      const most = this.whiteCount < 6 ? Infinity : 9 * this.whiteVariance + square(this.#tuning.magNoise);
      this.whiteCount = Math.min(this.whiteCount + 1, WHITE_MEMORY_EPOCHS);
      this.whiteVariance += (Math.min(variance, most) - this.whiteVariance) / this.whiteCount;
    }
  }

  #keepRecord(stepS: number): void {
    const { kalman, trail, compass, rateSquared, durationS } = this.#core;
    let expected = 0;
    let headingChangeRad = 0;
    let hasFollowed = true;
    for (let axis = 0; axis < 3; axis++) {
      expected += square(dotAt(this.#axes, 3 * axis, this.#earth, 0));
      headingChangeRad += (trail.swept[axis] * this.#axes[3 * axis + 2] * stepS) / durationS;
      hasFollowed &&= this.gates[axis].isOpen;
    }
    const strength = Math.sqrt(dotAt(this.#readings, 0, this.#readings, 0) / expected);
    const misfit = Math.abs(strength - 1) - 2 * Math.sqrt(this.whiteVariance);
    const iron = Math.sqrt(dotAt(kalman.state, HARD_IRON, kalman.state, HARD_IRON));
    compass.noteStrength(misfit, iron, this.#tuning.hardIron, stepS);
    // The wobble of a hover proves nothing.
    compass.noteTurn(rateSquared > 0.01 ? headingChangeRad : 0, hasFollowed);
  }

  #fuseAxis(axis: number, stepS: number): void {
    const { kalman, evidence, compass } = this.#core;
    const gate = this.gates[axis];
    const weight = stepS / (square(SEARCH_SIGMA) + square(this.#tuning.hardIron) + this.whiteVariance);
    evidence.add(FIRST_MAG_CHANNEL + axis, this.means.directions, 3 * axis, this.#earth, this.#readings[axis], weight);
    this.#projectRow(axis);
    this.#judge(axis, stepS);
    if (gate.isOpen) return kalman.update(gate.innovation, this.#noiseVariance(axis, stepS));

    if (gate.rejectedS < RELEARN_S || compass.isProven) return;
    kalman.addVariance(HARD_IRON + axis, square(gate.innovation) + this.disturbance[axis]);
    this.disturbance[axis] = 0;
    gate.takeBack();
  }

  #projectRow(axis: number): void {
    const { kalman, trail, durationS } = this.#core;
    const axes = this.#axes;
    const next = (axis + 1) % 3;
    const last = (axis + 2) % 3;
    // What the axis would have read a moment earlier: its part of rate × field.
    const sweep =
      trail.swept[next] * dotAt(axes, 3 * last, this.#field, 0) -
      trail.swept[last] * dotAt(axes, 3 * next, this.#field, 0);
    kalman.beginRow();
    kalman.turnSlopes(axes, 3 * axis, this.#field);
    kalman.slopes(LOCAL_FIELD, axes[3 * axis], axes[3 * axis + 1], axes[3 * axis + 2]);
    kalman.slope(HARD_IRON + axis, 1);
    kalman.slope(MAG_DELAY, sweep / durationS);
    kalman.project();
  }

  #judge(axis: number, stepS: number): void {
    const { kalman, compass, gyroDoubt } = this.#core;
    const gate = this.gates[axis];
    // A surprise is the field's fault only as far as the gyro is believed.
    const surprise = (gate.innovation - kalman.rowShift) * (1 - gyroDoubt * (compass.isSound ? 0.8 : 0.6));
    const expected = kalman.rowVariance + this.whiteVariance + (this.#isHeadingOpen ? 1 : 0);
    const unexplained = beyond(square(surprise), 4 * expected);
    this.disturbance[axis] = followLevel(this.disturbance[axis], unexplained, stepS, 0.1, 2);
    gate.sigma = Math.sqrt(expected + square(this.#tuning.magGate / GATE_SIGMAS));
    gate.judge(Math.abs(surprise) / (GATE_SIGMAS * gate.sigma), stepS);
  }

  #noiseVariance(axis: number, stepS: number): number {
    const { gyroDoubt, rateSquared } = this.#core;
    const { disturbance } = this;
    // One axis that strays has a fault of its own; two mean a disturbance, which the third has too.
    const shared = Math.min(disturbance[(axis + 1) % 3], disturbance[(axis + 2) % 3]);
    const disturbed = DISTURBANCE_WEIGHT * Math.max(disturbance[axis], shared);
    const lasting = square(this.#tuning.magNoise) + disturbed + square(JITTER_S) * rateSquared;
    const lastingS = 1 / (1 / LASTING_S + square(gyroDoubt) / HASTY_LASTING_S);
    return this.whiteVariance + lasting * Math.max(lastingS / stepS, 1);
  }
}
