import type { VectorSeries } from '../../math/series.ts';
import type { Core } from './core.ts';
import { blend, followLevel, square } from './running.ts';
import { GYRO_BIAS, GYRO_GAIN, STATE_COUNT as N, TURN, VELOCITY } from './states.ts';
import { Texture } from './texture.ts';
import { WILDEST_RATE_RAD_S } from './trail.ts';
import { AXES_AT, DURATION_AT, SWEPT_AT, VELOCITY_AT } from './transition.ts';
import type { Tuning } from './tuning.ts';
import { X } from './x.ts';

/** Below this, a repeated reading is a quiet sensor and not one at its limit. */
const LEAST_CLIPPED_RAD_S = 0.2;
/** The rate that a lost axis is taken to have even when the others are still. */
const LEAST_UNKNOWN_RAD_S = 0.3;
const FAULTY_BIAS_RAD_S = 0.15;
const FAULTY_GAIN = 0.3;

/** The gyro's part in an epoch: how far its errors may have turned the attitude, and its lost axes. */
export class Gyroscope {
  readonly texture = new Texture();
  /** The variance of each axis's noise times the sample step, rad²/s. */
  readonly noiseDensity = new Float64Array(3);
  /** The mean square rate about an axis, rad²/s². */
  ratePower = 0;
  /** How far each axis is suspected of a fault that nobody announced, from 0 to 1. */
  readonly suspicion = new Float64Array(3);
  readonly isLost = [false, false, false];
  /** The bias and its variance that a lost axis had, for when it returns. */
  readonly keptBias = new Float64Array(3);
  readonly keptVariance = new Float64Array(3);

  readonly #gyro: VectorSeries;
  readonly #core: Core;
  readonly #tuning: Tuning;
  readonly #midway = new Float64Array(9);
  readonly #spread = new Float64Array(6);

  constructor(gyro: VectorSeries, core: Core, tuning: Tuning) {
    this.#gyro = gyro;
    this.#core = core;
    this.#tuning = tuning;
  }

  get hasLostAxis(): boolean {
    return this.isLost[0] || this.isLost[1] || this.isLost[2];
  }

  /** Forgets the calibration that was learnt, but for a bias that a sound gyro may have. */
  restart(): void {
    const { kalman } = this.#core;
    const { gyroBias, gyroGain } = this.#tuning;
    for (let axis = 0; axis < 3; axis++) {
      const bias = kalman.state[GYRO_BIAS + axis];
      if (!this.isLost[axis])
        kalman.restart(GYRO_BIAS + axis, Math.abs(bias) < 3 * gyroBias ? bias : 0, square(gyroBias));
    }
    for (let i = 0; i < 9; i++) kalman.restart(GYRO_GAIN + i, 0, square(gyroGain * (i % 4 ? X.crossGain : 1)));
  }

  /** For when the gyro has led the attitude astray: about the vertical alone, or about any axis. */
  suspect(isHeadingOnly: boolean): void {
    const { kalman, transition } = this.#core;
    for (let axis = 0; axis < 3; axis++) {
      const share = isHeadingOnly ? square(transition[AXES_AT + 3 * axis + 2]) : 1;
      const bias = this.isLost[axis] ? 0 : kalman.state[GYRO_BIAS + axis];
      kalman.addVariance(GYRO_BIAS + axis, share * (square(FAULTY_BIAS_RAD_S) + square(bias)));
      kalman.addVariance(GYRO_GAIN + 4 * axis, share * square(FAULTY_GAIN));
      this.suspicion[axis] = Math.max(this.suspicion[axis], share);
    }
  }

  /** Fills in the gyro's part of the transition. */
  measure(): void {
    const core = this.#core;
    const { trail, transition, alignment } = core;
    const durationS = (core.durationS = trail.endS - trail.startS);
    const midway = this.#midway;
    trail.attitudeAt(trail.startS + durationS / 2, midway);
    for (let axis = 0; axis < 3; axis++) {
      for (let i = 0; i < 3; i++) transition[AXES_AT + 3 * axis + i] = midway[3 * i + axis];
      alignment.toWorld(transition, AXES_AT + 3 * axis, transition, AXES_AT + 3 * axis);
      transition[SWEPT_AT + axis] = trail.swept[axis];
    }
    transition[DURATION_AT] = durationS;
    core.rateSquared = (square(trail.swept[0]) + square(trail.swept[1]) + square(trail.swept[2])) / square(durationS);
    this.texture.scan(this.#gyro, trail.epochFrom + 1, trail.next, WILDEST_RATE_RAD_S);

    let power = 0;
    for (let axis = 0; axis < 3; axis++) {
      power += square(trail.swept[axis] / durationS);
    }
    this.ratePower = followLevel(this.ratePower, Math.min(power / 3, 100), durationS, 0.1, 3);
    const { suspicion } = this;
    core.gyroDoubt = this.hasLostAxis ? 1 : Math.max(suspicion[0], suspicion[1], suspicion[2]);
  }

  addNoise(): void {
    const { kalman, trail, durationS, rateSquared } = this.#core;
    const { gyroNoise, gyroBiasWalk } = this.#tuning;
    const stepS = durationS / (trail.next - 1 - trail.epochFrom);
    for (let axis = 0; axis < 3; axis++) {
      const { noiseVariance, missingShare, clippedShare, last } = this.texture.axes[axis];
      const density = noiseVariance * stepS;
      this.noiseDensity[axis] += (density - this.noiseDensity[axis]) * blend(durationS, 1);
      let variance = (square(gyroNoise) + X.roughK * density + square(X.rateNoise) * rateSquared) * durationS;
      this.suspicion[axis] *= 1 - blend(durationS, X.suspS);
      variance +=
        square(this.suspicion[axis]) * (square(X.suspN) * durationS + square(X.suspR * trail.swept[axis]) / durationS);
      if (!this.isLost[axis]) {
        // A held reading misses what the rate did meanwhile, and a clipped one what it did beyond the limit.
        variance += this.ratePower * square(missingShare * durationS);
        if (Math.abs(last) > LEAST_CLIPPED_RAD_S && density > 0) variance += square(clippedShare * last * durationS);
      }
      this.#addTurnNoise(axis, variance + this.#followLoss(axis, stepS));
      kalman.addVariance(
        GYRO_BIAS + axis,
        (square(gyroBiasWalk) + square(X.biasTurn) * Math.min(rateSquared / X.biasSat, 1)) * durationS,
      );
    }
  }

  /** Lets the bias of a lost axis roam as its rate. Returns the variance of the angle missed before that was known. */
  #followLoss(axis: number, stepS: number): number {
    const { kalman, trail, durationS } = this.#core;
    const { missingShare, repeats } = this.texture.axes[axis];
    const isFrozen = this.texture.isFrozen(axis);
    const isLost = isFrozen || missingShare === 1;
    const wasLost = this.isLost[axis];
    if (!isLost && !wasLost) return 0;
    const bias = GYRO_BIAS + axis;
    const power = X.rateWalk * this.ratePower + square(LEAST_UNKNOWN_RAD_S);
    this.isLost[axis] = isLost;
    trail.limit[axis] = isLost ? 0 : WILDEST_RATE_RAD_S;
    if (!isLost) {
      kalman.restart(bias, this.keptBias[axis], this.keptVariance[axis]);
      trail.held[axis] = this.texture.axes[axis].last;
    } else if (wasLost) {
      const share = 1 - blend(durationS, X.rateTau);
      kalman.fade(bias, share);
      kalman.addVariance(bias, power * (1 - share * share));
    } else {
      this.keptBias[axis] = kalman.state[bias];
      this.keptVariance[axis] = kalman.variance(bias);
      kalman.restart(bias, kalman.state[bias] - trail.held[axis], power);
      trail.held[axis] = 0;
      if (isFrozen) return 4 * power * square(repeats * stepS);
    }
    return 0;
  }

  /** A turn of the attitude alone shows in the velocity's error too, since that is taken after the turn. */
  #addTurnNoise(axis: number, variance: number): void {
    const { kalman, transition: F } = this.#core;
    const spread = this.#spread;
    for (let i = 0; i < 3; i++) spread[TURN + i] = F[AXES_AT + 3 * axis + i];
    spread[VELOCITY] = F[VELOCITY_AT + 1] * spread[2] - F[VELOCITY_AT + 2] * spread[1];
    spread[VELOCITY + 1] = F[VELOCITY_AT + 2] * spread[0] - F[VELOCITY_AT] * spread[2];
    spread[VELOCITY + 2] = F[VELOCITY_AT] * spread[1] - F[VELOCITY_AT + 1] * spread[0];
    for (let i = 0; i < 6; i++) {
      for (let j = 0; j < 6; j++) kalman.covariance[i * N + j] += variance * spread[i] * spread[j];
    }
  }
}
