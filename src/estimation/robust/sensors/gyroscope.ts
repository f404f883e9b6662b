import type { VectorSeries } from '../../../math/series.ts';
import type { Core } from '../core/core.ts';
import { blend, dotAt, followLevel, square } from '../core/running.ts';
import { GYRO_BIAS, GYRO_GAIN, STATE_COUNT, TURN, VELOCITY } from '../core/states.ts';
import { WILDEST_RATE_RAD_S } from '../core/trail.ts';
import { AXES_AT, DURATION_AT, SWEPT_AT, VELOCITY_AT } from '../core/transition.ts';
import type { Tuning } from '../tuning.ts';
import { Texture } from './texture.ts';

const N = STATE_COUNT;
/** A rough signal also holds motion that its samples miss, so it counts for more than its noise. */
const ROUGHNESS_WEIGHT = 2;
/** The error that calibration leaves, as noise for each rad/s, in √s. */
const RATE_NOISE = 2e-4;
/** The bias depends on where gravity pulls, so it moves while the body turns: its drift, and from what rate. */
const TURNING_WALK = 1.6e-4;
const TURNING_RAD_S = 0.55;
/** Below this, a repeated reading is a quiet sensor and not one at its limit. */
const LEAST_CLIPPED_RAD_S = 0.2;
/** The rate of a lost axis: the least and the most that is expected of it, and for how long it persists. */
const UNKNOWN = { leastRadS: 0.3, mostRadS: 10, memoryS: 0.5 };
/** A suspect axis: how far off its bias and gain may be, its noise in rad/√s and √s, and when it is forgiven. */
const SUSPECT = { biasRadS: 0.15, gain: 0.3, noise: 0.02, rateNoise: 0.05, memoryS: 8 };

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

  /** Whether it has learnt a bias or a gain that no sound gyro has. */
  get hasLearntFault(): boolean {
    const { state } = this.#core.kalman;
    return this.isLost.some((isLost, axis) => {
      const isBiased = !isLost && Math.abs(state[GYRO_BIAS + axis]) > SUSPECT.biasRadS / 2;
      return isBiased || Math.abs(state[GYRO_GAIN + 4 * axis]) > SUSPECT.gain / 2;
    });
  }

  /** Forgets the calibration that was learnt, but for a bias that a sound gyro may have. */
  restart(): void {
    const { kalman } = this.#core;
    const { gyroBias, gyroGain } = this.#tuning;
    for (let axis = 0; axis < 3; axis++) {
      if (this.isLost[axis]) continue;
      const bias = kalman.state[GYRO_BIAS + axis];
      kalman.restart(GYRO_BIAS + axis, Math.abs(bias) < 3 * gyroBias ? bias : 0, square(gyroBias));
    }
    for (let i = 0; i < 9; i++) kalman.restart(GYRO_GAIN + i, 0, square(gyroGain));
  }

  /** For when the gyro has led the attitude astray: about the vertical alone, or about any axis. */
  suspect(isHeadingOnly: boolean): void {
    const { kalman, transition } = this.#core;
    for (let axis = 0; axis < 3; axis++) {
      const share = isHeadingOnly ? square(transition[AXES_AT + 3 * axis + 2]) : 1;
      const bias = this.isLost[axis] ? 0 : kalman.state[GYRO_BIAS + axis];
      kalman.addVariance(GYRO_BIAS + axis, share * (square(SUSPECT.biasRadS) + square(bias)));
      kalman.addVariance(GYRO_GAIN + 4 * axis, share * square(SUSPECT.gain));
      this.suspicion[axis] = Math.max(this.suspicion[axis], share);
    }
  }

  /** Fills in the gyro's part of the transition. */
  measure(): void {
    const core = this.#core;
    const { trail, transition, alignment } = core;
    const { suspicion } = this;
    const durationS = trail.endS - trail.startS;
    trail.attitudeAt(trail.startS + durationS / 2, this.#midway);
    for (let axis = 0; axis < 3; axis++) {
      for (let i = 0; i < 3; i++) transition[AXES_AT + 3 * axis + i] = this.#midway[3 * i + axis];
      alignment.toWorld(transition, AXES_AT + 3 * axis, transition, AXES_AT + 3 * axis);
      transition[SWEPT_AT + axis] = trail.swept[axis];
      suspicion[axis] *= 1 - blend(durationS, SUSPECT.memoryS);
    }
    core.durationS = transition[DURATION_AT] = durationS;
    core.rateSquared = dotAt(trail.swept, 0, trail.swept, 0) / square(durationS);
    core.gyroDoubt = this.hasLostAxis ? 1 : Math.max(suspicion[0], suspicion[1], suspicion[2]);

    this.texture.scan(this.#gyro, trail.epochFrom + 1, trail.next, WILDEST_RATE_RAD_S);
    const power = Math.min(core.rateSquared / 3, square(UNKNOWN.mostRadS));
    this.ratePower = followLevel(this.ratePower, power, durationS, 0.1, 3);
  }

  addNoise(): void {
    const { kalman, durationS, rateSquared } = this.#core;
    const turning = Math.min(rateSquared / square(TURNING_RAD_S), 1);
    const biasDensity = square(this.#tuning.gyroBiasWalk) + square(TURNING_WALK) * turning;
    for (let axis = 0; axis < 3; axis++) {
      this.#addTurnNoise(axis, this.#angleVariance(axis) + this.#followLoss(axis));
      kalman.addVariance(GYRO_BIAS + axis, biasDensity * durationS);
    }
  }

  #angleVariance(axis: number): number {
    const { trail, durationS, rateSquared } = this.#core;
    const { noiseVariance, missingShare, clippedShare, last } = this.texture.axes[axis];
    const measured = noiseVariance * trail.stepS;
    this.noiseDensity[axis] += (measured - this.noiseDensity[axis]) * blend(durationS, 1);
    const sound = square(this.#tuning.gyroNoise) + ROUGHNESS_WEIGHT * measured + square(RATE_NOISE) * rateSquared;
    const faulty = square(SUSPECT.noise) + square((SUSPECT.rateNoise * trail.swept[axis]) / durationS);
    const variance = (sound + square(this.suspicion[axis]) * faulty) * durationS;
    if (this.isLost[axis]) return variance;
    // A held reading misses what the rate did meanwhile, and a clipped one what it did beyond the limit.
    const clipped = measured > 0 && Math.abs(last) > LEAST_CLIPPED_RAD_S ? clippedShare * last : 0;
    return variance + (this.ratePower * square(missingShare) + square(clipped)) * square(durationS);
  }

  /** Lets the bias of a lost axis roam as its rate. Returns the variance of the angle missed before that was known. */
  #followLoss(axis: number): number {
    const { kalman, trail, durationS } = this.#core;
    const { missingShare, repeats, last } = this.texture.axes[axis];
    const isFrozen = this.texture.isFrozen(axis);
    const isLost = isFrozen || missingShare === 1;
    const wasLost = this.isLost[axis];
    const bias = GYRO_BIAS + axis;
    const power = this.ratePower + square(UNKNOWN.leastRadS);
    this.isLost[axis] = isLost;
    trail.limit[axis] = isLost ? 0 : WILDEST_RATE_RAD_S;
    if (isLost && wasLost) {
      const share = 1 - blend(durationS, UNKNOWN.memoryS);
      kalman.fade(bias, share);
      kalman.addVariance(bias, power * (1 - share * share));
    } else if (wasLost) {
      kalman.restart(bias, this.keptBias[axis], this.keptVariance[axis]);
      trail.held[axis] = last;
    } else if (isLost) {
      this.keptBias[axis] = kalman.state[bias];
      this.keptVariance[axis] = kalman.variance(bias);
      kalman.restart(bias, kalman.state[bias] - trail.held[axis], power);
      trail.held[axis] = 0;
    }
    return isFrozen && !wasLost ? power * square(2 * repeats * trail.stepS) : 0;
  }

  /** A turn of the attitude alone shows in the velocity's error too, since that is taken after the turn. */
  #addTurnNoise(axis: number, variance: number): void {
    const { kalman, transition: F } = this.#core;
    const P = kalman.covariance;
    const spread = this.#spread;
    for (let i = 0; i < 3; i++) spread[TURN + i] = F[AXES_AT + 3 * axis + i];
    spread[VELOCITY] = F[VELOCITY_AT + 1] * spread[2] - F[VELOCITY_AT + 2] * spread[1];
    spread[VELOCITY + 1] = F[VELOCITY_AT + 2] * spread[0] - F[VELOCITY_AT] * spread[2];
    spread[VELOCITY + 2] = F[VELOCITY_AT] * spread[1] - F[VELOCITY_AT + 1] * spread[0];
    for (let i = 0; i < 6; i++) {
      for (let j = 0; j <= i; j++) P[j * N + i] = P[i * N + j] += variance * spread[i] * spread[j];
    }
  }
}
