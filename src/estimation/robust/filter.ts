/** The error-state Kalman filter of one hypothesis. Each step takes in one epoch. */
import type { Segment } from '../../flight/flight.ts';
import type { Quaternion } from '../../math/quaternion.ts';
import { matrixFromQuaternion } from '../../math/rotation-matrix.ts';
import { square } from '../../math/statistics.ts';
import { uncalibrated } from '../../math/strapdown.ts';
import { Accelerometer } from './aiding/accelerometer.ts';
import { Airspeed } from './aiding/airspeed.ts';
import { Gnss } from './aiding/gnss.ts';
import { Magnetometer } from './aiding/magnetometer.ts';
import { Rest } from './aiding/rest.ts';
import { fuseScalars } from './aiding/scalars.ts';
import { CHANNEL, type Linearisation, type Updater } from './aiding/source.ts';
import { Epoch } from './epoch.ts';
import { GyroNoise } from './gyro-noise.ts';
import { Kalman, Transition, type Measurement } from './kalman.ts';
import { leastManoeuvreVariance } from './model/acceleration.ts';
import { CONSTANTS as K } from './model/constants.ts';
import { calibrateGyro, GyroIntegral, isLost } from './model/gyro.ts';
import { writePrior } from './model/prior.ts';
import { propagateMotion, propagateNoise } from './model/process.ts';
import type { Regime } from './model/profiles.ts';
import * as S from './model/states.ts';
import type { Setup } from './setup.ts';
import type { Trajectory } from './trajectory.ts';

/** Is told every matrix that a step uses. The arguments are reused once a call returns. */
export interface Observer {
  predicted(transition: Transition): void;
  /** `crossCovariance` is `P Hᵀ`. `variance` is the `S` of the update, which is wider than expected for an outlier. */
  updated(
    channel: number,
    measurement: Measurement,
    crossCovariance: Float64Array,
    innovation: number,
    variance: number,
  ): void;
  completed(filter: Filter): void;
  /** Nothing links the next step to the last. */
  restarted?(): void;
}

const transition = new Transition();
const calibration = uncalibrated();
const turn = new GyroIntegral();
const rate = new GyroIntegral();
const nextRotation = new Float64Array(9);

export class Filter implements Updater {
  readonly setup: Setup;
  readonly segment: Segment;
  readonly epoch: Epoch;
  readonly state = S.emptyState();
  readonly kalman = new Kalman();
  readonly gyroNoise = new GyroNoise();
  readonly accelerometer = new Accelerometer();
  readonly magnetometer = new Magnetometer();
  readonly gnss = new Gnss();
  readonly #airspeed = new Airspeed();
  readonly #rest = new Rest();
  /** Of all innovations so far, less the cost of each fault that was assumed. */
  logLikelihood = 0;
  /** The magnetometer's part of it. */
  compassLogLikelihood = 0;
  usesCompass: boolean;
  /** What each channel that is monitored added to it in the last step; else NaN. */
  readonly logDensities = new Array<number>(CHANNEL.airspeed).fill(NaN);
  /** `|ω|²` in the last step. */
  rateSquared = 0;
  /** Without, every measurement is fused at its full weight, as the likelihood ratio of a fault assumes. */
  rejectsOutliers = true;
  observer: Observer | null = null;

  constructor(setup: Setup, segment: Segment) {
    this.setup = setup;
    this.segment = segment;
    this.usesCompass = setup.sensors.mag !== null;
    this.epoch = new Epoch(setup.sensors, segment);
  }

  /** A filter at the segment's first sample. `covariance` is the attitude's, 3×3. */
  static start(setup: Setup, segment: Segment, attitude: Quaternion, covariance: ArrayLike<number>): Filter {
    const filter = new Filter(setup, segment);
    filter.restart(attitude, covariance);
    return filter;
  }

  get isDone(): boolean {
    return this.epoch.gyro.end >= this.segment.endSample;
  }

  get #hasGnss(): boolean {
    return this.epoch.endS - this.gnss.lastS < K.gnssLossS;
  }

  /** An independent copy with no observer, which goes on with that setup. */
  fork(setup = this.setup): Filter {
    const fork = new Filter(setup, this.segment);
    fork.epoch.copyFrom(this.epoch);
    S.copyState(this.state, fork.state);
    fork.kalman.copyFrom(this.kalman);
    fork.gyroNoise.copyFrom(this.gyroNoise);
    fork.accelerometer.copyFrom(this.accelerometer);
    fork.magnetometer.copyFrom(this.magnetometer);
    fork.gnss.copyFrom(this.gnss);
    fork.#airspeed.copyFrom(this.#airspeed);
    fork.#rest.copyFrom(this.#rest);
    fork.logLikelihood = this.logLikelihood;
    fork.compassLogLikelihood = this.compassLogLikelihood;
    fork.usesCompass = this.usesCompass;
    fork.rateSquared = this.rateSquared;
    return fork;
  }

  /** Forgets the estimate, and goes on from this attitude and the prior. */
  restart(attitude: Quaternion, covariance: ArrayLike<number>): void {
    const { setup, state, kalman } = this;
    state.attitude.set(attitude);
    matrixFromQuaternion(attitude, state.rotation);
    state.vector.fill(0);
    kalman.reset(covariance);
    writePrior(setup, state.vector, kalman);
    this.magnetometer.disturbance = square(Math.max(K.firstDisturbance, setup.tuning.magNoise));
    this.observer?.restarted?.();
  }

  /** Leaves in `trajectory` the attitude at each sample of the epoch, as the gyro carried it from the last step. */
  step(trajectory: Trajectory): void {
    const { setup, state, epoch, kalman } = this;
    this.logDensities.fill(NaN);
    const regime = this.#predict(trajectory);
    const at: Linearisation = {
      setup,
      state,
      epoch,
      regime,
      rate,
      rateSquared: this.rateSquared,
      hasGnss: this.#hasGnss,
    };
    this.accelerometer.fuse(at, trajectory, this);
    const before = this.logLikelihood;
    const magTestRatio = this.usesCompass ? this.magnetometer.fuse(at, trajectory, this) : NaN;
    this.compassLogLikelihood += this.logLikelihood - before;
    if (epoch.lostAxes) this.gyroNoise.widenLostRate(magTestRatio, epoch.durationS);
    fuseScalars(at, trajectory, this);
    this.#rest.fuse(at, this);
    S.correct(state, kalman.error);
    // A late fix is compared through this epoch's acceleration, which is known only now.
    this.gnss.fuse(at, this);
    this.#airspeed.fuse(at, this);
    S.correct(state, kalman.error);
    kalman.settle();
    if (this.gyroNoise.excess > 0) this.logLikelihood -= (K.costNoiseRate * epoch.durationS) / K.temper;
    this.observer?.completed(this);
  }

  /**
   * Innovations follow Student's t with `n` degrees of freedom: `log p = −½ log S − ½ (n + 1) log(1 + ν² / nS)`.
   * So an outlier is fused with `S` widened by `(n + ν²/S) / (n + 1)`.
   */
  update(channel: number, measurement: Measurement): number {
    const { kalman } = this;
    const innovation = measurement.innovation - measurement.jacobian.dot(kalman.error);
    const expected = kalman.project(measurement.jacobian) + measurement.variance + Number.EPSILON;
    const testRatio = square(innovation) / expected;
    const logDensity = -(Math.log(expected) + (K.tails + 1) * Math.log(1 + testRatio / K.tails)) / 2;
    if (channel < CHANNEL.airspeed) this.logDensities[channel] = logDensity;
    // The zero rate is left out when it does not fit, so it cannot judge a hypothesis.
    if (channel < CHANNEL.rest || channel >= CHANNEL.scalars) this.logLikelihood += logDensity;
    // With a gyro axis lost, an outlier is a sudden turn, and to leave it out would lose the attitude.
    const rejects = this.rejectsOutliers && !(this.epoch.lostAxes && channel < CHANNEL.gnss);
    const isGaussian = !rejects && measurement.outlierState < 0 && channel < CHANNEL.rest;
    if (!isGaussian && square(innovation) > square(measurement.gate) + square(K.gateSigmas) * expected)
      return testRatio;

    const variance = isGaussian ? expected : expected * Math.max((K.tails + testRatio) / (K.tails + 1), 1);
    if (measurement.outlierState >= 0) kalman.inflateProjected(measurement.outlierState, variance - expected);
    this.observer?.updated(channel, measurement, kalman.crossCovariance, innovation, variance);
    kalman.update(innovation, variance);
    return testRatio;
  }

  /** From the middle of the last epoch to the middle of the next. */
  #predict(trajectory: Trajectory): Regime {
    const { setup, segment, epoch, state, gyroNoise } = this;
    const { sensors, tuning } = setup;
    const { gyro } = sensors;
    const x = state.vector;
    const fromS = gyro.timeS[epoch.middle];
    const departure = {
      regime: setup.regimeAt(epoch.endS, this.#hasGnss),
      rate,
      durationS: epoch.durationS,
    };
    rate.clear().add(epoch, 1);
    turn.clear().add(epoch, epoch.endS - fromS);
    let earliest = epoch.middle;
    while (earliest > segment.firstSample && gyro.timeS[earliest] > epoch.endS - x[S.MAG_DELAY]) earliest--;
    calibrateGyro(x, epoch.lostAxes, calibration);
    trajectory.begin(gyro, calibration, epoch.middle, state.attitude, earliest);
    trajectory.extend(gyro, calibration, epoch.gyro.end - 1);

    epoch.advance(sensors, segment, tuning.epoch, setup.fieldStrength);
    const toS = gyro.timeS[epoch.middle];
    turn.add(epoch, toS - epoch.startS);
    calibrateGyro(x, epoch.lostAxes, calibration);
    trajectory.extend(gyro, calibration, epoch.gyro.end - 1);
    trajectory.read(epoch.middle, state.attitude);
    propagateMotion(state, departure, matrixFromQuaternion(state.attitude, nextRotation), turn, transition);

    const regime = setup.regimeAt(epoch.endS, this.#hasGnss);
    const { manoeuvre } = this.accelerometer;
    rate.clear().add(epoch, 1);
    this.rateSquared = 0;
    for (let i = 0; i < 3; i++) {
      const omega = rate.angle(x, i);
      this.rateSquared += square(omega);
      // Should the axis be lost, its rate starts from the last reading.
      if (!isLost(epoch.lostAxes, i)) x[S.LOST_RATE + i] = omega;
      manoeuvre[i] = Math.max(manoeuvre[i], leastManoeuvreVariance(state, regime, i));
    }
    this.#rest.detect(epoch);
    gyroNoise.follow(epoch, this.rateSquared, tuning);
    const { disturbance } = this.magnetometer;
    const { isAtRest } = this.#rest;
    const arrival = {
      regime,
      stepS: toS - fromS,
      lostAxes: epoch.lostAxes,
      isAtRest,
      gyroNoise,
      manoeuvre,
      disturbance,
      earthEast: (setup.input.field?.[1] ?? 0) / (setup.fieldStrength || 1),
    };
    propagateNoise(state, arrival, tuning, transition);
    this.kalman.predict(transition);
    this.observer?.predicted(transition);
    return regime;
  }
}
