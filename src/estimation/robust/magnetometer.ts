import type { VectorSeries } from '../../math/series.ts';
import { clamp } from '../../math/statistics.ts';
import { norm, unit, type Vector3 } from '../../math/vector.ts';
import { AxisMeans } from './axis-means.ts';
import type { Core } from './core.ts';
import { FIRST_MAG_CHANNEL } from './evidence.ts';
import { Gate } from './gate.ts';
import { blend, dotAt, followLevel, square } from './running.ts';
import { GYRO_BIAS, HARD_IRON, LOCAL_FIELD, MAG_DELAY, TURN } from './states.ts';
import type { Tuning } from './tuning.ts';
import { X } from './x.ts';

/** Here, as everywhere in this file, a field is a share of the Earth's. */
const WILDEST = 1000;
const DELAY_RANGE_S = [-0.02, 0.2];
const GATE_SIGMAS = 4;
/** How far a sound field strays, as the search for another attitude sees it. */
const SEARCH_SIGMA = 0.04;

/** Each axis is a scalar of its own, against the Earth's field plus a local one and one that the body carries. */
export class Magnetometer {
  readonly gates = [new Gate(), new Gate(), new Gate()];
  readonly means: AxisMeans;
  lastS = 0;
  blemish = 0;
  followedRad = 0;
  isOverruled = false;
  /** The most that the field's strength has lately been off, which no turn of the attitude explains. */
  strengthMisfit = 0;
  /** When an axis was last refused. */
  refusedS = -Infinity;
  /** The variance of an epoch's innovation that is new each time. */
  whiteVariance = 0;
  whiteCount = 0;
  /** For each axis: its last innovation, and the mean square of the part that neither noise nor the state explains. */
  readonly lastInnovation = new Float64Array(3).fill(NaN);
  readonly disturbance = new Float64Array(3);
  /** The running mean of the innovations, in the world and in the body. */
  readonly worldMisfit = new Float64Array(3);
  readonly bodyMisfit = new Float64Array(3);

  readonly #core: Core;
  readonly #tuning: Tuning;
  readonly #earth: Float64Array;
  /** The direction of magnetic north. */
  readonly #north: number;
  readonly #east: number;
  readonly #field = new Float64Array(3);
  readonly #carried = new Float64Array(3);
  readonly #axes = new Float64Array(9);

  constructor(mag: VectorSeries, field: Vector3, core: Core, tuning: Tuning) {
    this.means = new AxisMeans(mag, 1 / norm(field), WILDEST);
    this.#earth = Float64Array.from(unit(field));
    this.#north = Math.cos(Math.atan2(field[1], field[0]));
    this.#east = Math.sin(Math.atan2(field[1], field[0]));
    this.#core = core;
    this.#tuning = tuning;
  }

  /** Whether the heading has lately gone where the compass led. */
  get isFollowed(): boolean {
    const { endS } = this.#core.trail;
    return this.whiteCount > 0 && endS - this.lastS < 2 && endS - this.refusedS > 10;
  }

  restart(): void {
    const { kalman, trail } = this.#core;
    for (let axis = 0; axis < 3; axis++) {
      kalman.restart(HARD_IRON + axis, 0, square(this.#tuning.hardIron));
      kalman.restart(LOCAL_FIELD + axis, 0, square(axis === 1 ? X.fieldEast : X.fieldPrior));
      this.gates[axis].takeBack();
      this.disturbance[axis] = this.worldMisfit[axis] = this.bodyMisfit[axis] = 0;
      this.lastInnovation[axis] = NaN;
    }
    kalman.restart(MAG_DELAY, 0, square(X.delayPrior));
    this.lastS = trail.endS;
  }

  /** For when another sensor has shown that the field is not what it was taken for. */
  overrule(): void {
    this.isOverruled = true;
    for (let i = 0; i < 3; i++) {
      this.#core.kalman.addVariance(HARD_IRON + i, square(0.3));
      this.#core.kalman.addVariance(LOCAL_FIELD + i, square(0.3));
    }
  }

  fuse(): void {
    const { kalman, trail, alignment } = this.#core;
    const { means, gates } = this;
    const delayS = (kalman.state[MAG_DELAY] = clamp(kalman.state[MAG_DELAY], DELAY_RANGE_S[0], DELAY_RANGE_S[1]));
    this.#locateField();
    means.gather(trail, delayS, this.#carried, kalman.state, HARD_IRON);
    for (let axis = 0; axis < 3; axis++) gates[axis].innovation = means.live[axis] > 0 ? means.residual[axis] : NaN;
    if (means.live[0] + means.live[1] + means.live[2] === 0) return;

    const stepS = Math.min(trail.endS - this.lastS, 1);
    this.lastS = trail.endS;
    for (let axis = 0; axis < 3; axis++) {
      alignment.toWorld(means.directions, 3 * axis, this.#axes, 3 * axis);
      gates[axis].isFrozen = means.texture.isFrozen(axis);
    }
    this.#learnWhiteNoise();
    this.#watchStrength(stepS);
    this.#letFieldsWander(stepS);
    for (let axis = 0; axis < 3; axis++) {
      if (means.live[axis] === 0) this.disturbance[axis] = 0;
      else this.#fuseAxis(axis, stepS);
    }
  }

  #locateField(): void {
    const { kalman, alignment } = this.#core;
    for (let i = 0; i < 3; i++) this.#field[i] = this.#earth[i] + kalman.state[LOCAL_FIELD + i];
    alignment.toCarried(this.#field, this.#carried);
  }

  #watchStrength(stepS: number): void {
    const core = this.#core;
    let [measured, expected] = [0, 0];
    for (let axis = 0; axis < 3; axis++) {
      if (this.gates[axis].isFrozen) return;
      measured += square(this.#reading(axis));
      expected += square(dotAt(this.#axes, 3 * axis, this.#earth, 0));
    }
    const misfit = Math.abs(Math.sqrt(measured / expected) - 1) - 2 * Math.sqrt(this.whiteVariance);
    if (Number.isFinite(misfit)) this.strengthMisfit = followLevel(this.strengthMisfit, misfit, stepS, 0.3, 20);
    const { state } = core.kalman;
    const most = 0.05 + this.#tuning.hardIron;
    core.isFieldSound =
      !this.isOverruled && this.strengthMisfit < most && dotAt(state, HARD_IRON, state, HARD_IRON) < square(2 * most);
    const rate = Math.sqrt(core.rateSquared);
    const { gates } = this;
    let headingTurn = 0;
    for (let axis = 0; axis < 3; axis++) headingTurn += core.trail.swept[axis] * this.#axes[3 * axis + 2];
    if (!core.isFieldSound) this.followedRad = 0;
    else if (!core.isFieldProven && !(gates[0].isOpen && gates[1].isOpen && gates[2].isOpen)) this.followedRad = 0;
    else if (rate > 0.1) this.followedRad += (Math.abs(headingTurn) * stepS) / core.durationS;
    this.blemish = Math.max(
      this.blemish,
      this.strengthMisfit,
      0.6 * Math.sqrt(dotAt(state, HARD_IRON, state, HARD_IRON)),
    );
    core.isFieldProven = core.isFieldSound && (this.followedRad > X.proof || this.blemish < 0.05);
  }

  /** The epoch's mean of an axis, as it was read. */
  #reading(axis: number): number {
    const expected = dotAt(this.means.directions, 3 * axis, this.#carried, 0);
    return this.gates[axis].innovation + expected + this.#core.kalman.state[HARD_IRON + axis];
  }

  /** From the change between epochs, on which a slow disturbance leaves no mark. */
  #learnWhiteNoise(): void {
    for (let axis = 0; axis < 3; axis++) {
      const { innovation, isOpen } = this.gates[axis];
      const variance = square(innovation - this.lastInnovation[axis]) / 2;
      this.lastInnovation[axis] = innovation;
      if (!isOpen || Number.isNaN(variance)) continue;
      const most = this.whiteCount < 6 ? Infinity : 9 * this.whiteVariance + square(this.#tuning.magNoise);
      this.whiteCount = Math.min(this.whiteCount + 1, 60);
      this.whiteVariance += (Math.min(variance, most) - this.whiteVariance) / this.whiteCount;
    }
  }

  /**
   * The local field changes as the body moves through it. Its strength and dip can be seen to change; its direction
   * cannot, so it is let change as much as they do, and the gyro holds the heading meanwhile.
   */
  #letFieldsWander(stepS: number): void {
    const { kalman, agitation } = this.#core;
    const { worldMisfit, bodyMisfit, gates } = this;
    const share = blend(stepS, X.fieldLp);
    const chance = X.chance * share * this.whiteVariance + square(X.deadband);
    for (let i = 0; i < 3; i++) worldMisfit[i] *= 1 - share;
    for (let axis = 0; axis < 3; axis++) {
      const { isOpen, innovation } = gates[axis];
      const misfit =
        isOpen && Math.abs(innovation) < this.#tuning.magGate ? innovation * (1 - this.#core.gyroDoubt) : 0;
      for (let i = 0; i < 3; i++) worldMisfit[i] += share * misfit * this.#axes[3 * axis + i];
      bodyMisfit[axis] += share * (misfit - bodyMisfit[axis]);
    }
    const unturned = square(worldMisfit[0] * this.#north + worldMisfit[1] * this.#east) + square(worldMisfit[2]);
    const turned = square(worldMisfit[1] * this.#north - worldMisfit[0] * this.#east);
    for (let axis = 0; axis < 3; axis++) {
      const seen = Math.max(
        Math.min(square(bodyMisfit[axis]), this.#core.isFieldProven ? X.ironCap * unturned : 1) -
          chance -
          square(X.ironDead),
        0,
      );
      const walk =
        square(this.#tuning.hardIronWalk) + X.ironAdapt * seen + square(X.ironLoose * kalman.state[HARD_IRON + axis]);
      kalman.addVariance(HARD_IRON + axis, walk * stepS);
    }
    const adrift = turned - X.adriftK * unturned - 4 * chance - square(X.adriftDead);
    if (adrift > 0 && this.#core.isFieldProven) {
      kalman.addVariance(TURN + 2, X.adriftT * adrift * stepS);
      for (let axis = 0; axis < 3; axis++)
        kalman.addVariance(GYRO_BIAS + axis, X.adriftG * adrift * square(this.#axes[3 * axis + 2]) * stepS);
    }
    const seen = Math.max(unturned - chance, 0);
    const moving = agitation / (agitation + X.moveHalf);
    const density = moving * (square(this.#tuning.fieldWalk) + X.fieldAdapt * Math.min(seen, square(X.fieldCap)));
    for (let i = 0; i < 3; i++) kalman.addVariance(LOCAL_FIELD + i, (i === 1 ? X.eastK : 1) * density * stepS);
    kalman.fade(LOCAL_FIELD + 1, 1 - blend(stepS * moving, X.fieldTau));
  }

  #fuseAxis(axis: number, stepS: number): void {
    const { kalman, evidence, rateSquared } = this.#core;
    const { means, disturbance } = this;
    const gate = this.gates[axis];
    this.#writeRow(axis);
    const innovation = gate.innovation - kalman.rowShift;
    const expected = kalman.rowVariance + this.whiteVariance;
    // A surprise is the field's fault only as far as the gyro is believed.
    const trust = this.#core.isFieldSound ? 1 - 0.8 * this.#core.gyroDoubt : 1 - X.doubtK * this.#core.gyroDoubt;
    const unexplained = gate.isFrozen ? 0 : Math.max(square(trust * innovation) - X.expK * expected, 0);
    disturbance[axis] = followLevel(disturbance[axis], unexplained, stepS, X.magAttack, X.magRelease);
    gate.sigma = Math.sqrt(expected + square(this.#tuning.magGate / GATE_SIGMAS));
    gate.judge((trust * Math.abs(innovation)) / (GATE_SIGMAS * gate.sigma), stepS);
    if (gate.isFrozen) return;

    const weight = stepS / (square(SEARCH_SIGMA) + square(this.#tuning.hardIron) + this.whiteVariance);
    if (!this.isOverruled)
      evidence.add(FIRST_MAG_CHANNEL + axis, means.directions, 3 * axis, this.#earth, this.#reading(axis), weight);
    if (!gate.isOpen) this.refusedS = this.lastS;
    if (gate.rejectedS > X.relearnS && !this.#core.isFieldProven) {
      // An offset that lasts is learnt, and the axis is of use again.
      kalman.addVariance(HARD_IRON + axis, square(innovation) + disturbance[axis]);
      disturbance[axis] = 0;
      gate.takeBack();
    } else if (gate.isOpen) {
      // One axis that strays has a fault of its own; two mean a disturbance, which the third has too.
      const shared = Math.min(disturbance[(axis + 1) % 3], disturbance[(axis + 2) % 3]);
      const lastingS = 1 / (1 / X.magTau + square(this.#core.gyroDoubt) / X.hasteS);
      const lasting =
        square(this.#tuning.magNoise) + X.distK * Math.max(disturbance[axis], shared) + square(X.magRate) * rateSquared;
      kalman.update(gate.innovation, this.whiteVariance + lasting * Math.max(lastingS / stepS, 1));
    }
  }

  #writeRow(axis: number): void {
    const { kalman, trail, durationS } = this.#core;
    const a = this.#axes;
    const b = this.#field;
    const north = a[3 * axis];
    const east = a[3 * axis + 1];
    const down = a[3 * axis + 2];
    const next = (axis + 1) % 3;
    const last = (axis + 2) % 3;
    const sweep = trail.swept[next] * dotAt(a, 3 * last, b, 0) - trail.swept[last] * dotAt(a, 3 * next, b, 0);
    kalman.beginRow();
    kalman.slopes(TURN, east * b[2] - down * b[1], down * b[0] - north * b[2], north * b[1] - east * b[0]);
    kalman.slopes(LOCAL_FIELD, north, east, down);
    kalman.slope(HARD_IRON + axis, 1);
    kalman.slope(MAG_DELAY, sweep / durationS);
    kalman.project();
  }
}
