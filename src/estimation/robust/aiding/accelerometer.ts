import { square } from '../../../math/statistics.ts';
import { Measurement } from '../kalman.ts';
import { CONSTANTS as K } from '../model/constants.ts';
import { predictAccel } from '../model/measurements.ts';
import { ACCEL_BIAS, MANOEUVRE } from '../model/states.ts';
import { meanForce, meanLeverMatrix } from '../sample-means.ts';
import type { Trajectory } from '../trajectory.ts';
import { adapt, CHANNEL, type Linearisation, type Updater } from './source.ts';

const measurement = new Measurement();
const bias = new Float64Array(3);
const standIns = new Float64Array(3);
const force = new Float64Array(3);
const leverMatrix = new Float64Array(9);

/** Each axis of the specific force. It learns how much acceleration the motion profile leaves unexplained. */
export class Accelerometer {
  /** The variance of the manoeuvre along each axis, (m/s²)². */
  readonly manoeuvre = [0, 0, 0].fill(square(K.firstManoeuvre));

  copyFrom(other: Accelerometer): void {
    for (let i = 0; i < 3; i++) this.manoeuvre[i] = other.manoeuvre[i];
  }

  fuse({ setup, state, epoch, regime, rate }: Linearisation, trajectory: Trajectory, updater: Updater): void {
    const { manoeuvre } = this;
    const { accel: window, durationS } = epoch;
    if (!setup.sensors.accel || window.end === window.first) return;
    meanLeverMatrix(setup.sensors.gyro, epoch, leverMatrix);
    for (let i = 0; i < 3; i++) {
      bias[i] = state.vector[ACCEL_BIAS + i];
      standIns[i] = window.isLive(i)
        ? window.axes[i].mean
        : predictAccel(state, regime, rate, leverMatrix, i, measurement.jacobian);
    }
    const stepS = durationS / (window.end - window.first);
    meanForce(trajectory, setup.sensors.accel, window, stepS, bias, standIns, state.rotation, force);

    let sum = 0;
    let live = 0;
    for (let i = 0; i < 3; i++) {
      if (!window.isLive(i)) continue;
      const { variance, count } = window.axes[i];
      const density = square(setup.tuning.accelNoise) + square(K.accelScaleNoise * state.vector[MANOEUVRE + i]);
      measurement.innovation = force[i] - predictAccel(state, regime, rate, leverMatrix, i, measurement.jacobian);
      measurement.variance = (K.accelRoughness * variance) / count + density / durationS;
      measurement.outlierState = MANOEUVRE + i;
      const testRatio = updater.update(CHANNEL.accel + i, measurement);
      const adapted = adapt(manoeuvre[i], testRatio, durationS / K.manoeuvreMemoryS);
      sum += manoeuvre[i] = Math.min(adapted, square(K.largestForce));
      live++;
    }
    // An axis that is not read is taken to move as much as those that are.
    for (let i = 0; i < 3; i++) if (live > 0 && !window.isLive(i)) manoeuvre[i] = sum / live;
  }
}
