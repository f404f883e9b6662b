import { clamp, square } from '../../../math/statistics.ts';
import { Measurement } from '../kalman.ts';
import { CONSTANTS as K } from '../model/constants.ts';
import { predictMag } from '../model/measurements.ts';
import { disturbanceSquared, MAG_DELAY } from '../model/states.ts';
import { meanAxes } from '../sample-means.ts';
import type { Trajectory } from '../trajectory.ts';
import { adapt, CHANNEL, type Linearisation, type Updater } from './source.ts';

const measurement = new Measurement();
const axes = new Float64Array(9);

/** Each axis of the magnetic field, as a share of the Earth's. It learns its noise and how disturbed the field is. */
export class Magnetometer {
  /** The variance of the passing disturbance. */
  disturbance = 0;
  /** How large it has usually been: the geometric mean of that variance, as a logarithm. */
  usualLogDisturbance = -Infinity;
  /** The variance of one sample of each axis, from how far one innovation is from the last. */
  readonly #noise = [0, 0, 0].fill(square(K.firstMagNoise));
  readonly #lastInnovations = [NaN, NaN, NaN];
  #lastS = NaN;

  copyFrom(other: Magnetometer): void {
    this.disturbance = other.disturbance;
    this.usualLogDisturbance = other.usualLogDisturbance;
    this.#lastS = other.#lastS;
    for (let i = 0; i < 3; i++) {
      this.#noise[i] = other.#noise[i];
      this.#lastInnovations[i] = other.#lastInnovations[i];
    }
  }

  /** Returns the mean test ratio, or NaN if no axis was read. */
  fuse({ setup, state, epoch, rate, rateSquared }: Linearisation, trajectory: Trajectory, updater: Updater): number {
    const { sensors, tuning, fieldStrength } = setup;
    const window = epoch.mag;
    if (!sensors.mag || window.end === window.first) return NaN;
    const x = state.vector;
    const noise = this.#noise;
    const sinceS = epoch.endS - this.#lastS || epoch.durationS;
    const meanS = meanAxes(trajectory, sensors.mag, window, x[MAG_DELAY], K.largestField * fieldStrength, axes);
    const offsetS = meanS - sensors.gyro.timeS[epoch.middle];

    let sum = 0;
    let live = 0;
    for (let i = 0; i < 3; i++) {
      if (!window.isLive(i)) continue;
      const { count, mean } = window.axes[i];
      measurement.innovation = mean / fieldStrength - predictMag(state, axes, rate, offsetS, i, measurement.jacobian);
      measurement.variance =
        (K.magRoughness * noise[i]) / count + square(K.leastMagNoise) + square(K.magJitterS) * rateSquared;
      measurement.gate = tuning.magGate;
      const halfJump = square(measurement.innovation - this.#lastInnovations[i]) / 2;
      const seen = Math.min(halfJump, K.mostAdaptation * measurement.variance) * count;
      if (seen >= 0 && !epoch.lostAxes) noise[i] += (seen - noise[i]) * Math.min(sinceS / K.noiseMemoryS, 1 / 5);
      this.#lastInnovations[i] = measurement.innovation;
      sum += Math.min(updater.update(CHANNEL.mag + i, measurement), K.mostAdaptation);
      live++;
    }
    if (live === 0) return NaN;
    this.#lastS = epoch.endS;
    // With a gyro axis lost, a large innovation says more of the rate than of the field.
    if (epoch.lostAxes) return sum / live;
    // With an axis missing, a disturbance can pass for a turn, and the innovations no longer show its size.
    const least = live + epoch.accel.liveAxes < 6 ? Math.max(tuning.magNoise, K.uncheckedDisturbance) : tuning.magNoise;
    const present = disturbanceSquared(state);
    const adapted = adapt(this.disturbance, sum / live, sinceS / K.disturbanceMemoryS);
    this.disturbance = clamp(adapted, Math.max(square(least), K.disturbanceHold * present), K.largestField);
    const log = Math.log(this.disturbance + square(K.leastMagNoise));
    const usual = Number.isFinite(this.usualLogDisturbance) ? this.usualLogDisturbance : log;
    this.usualLogDisturbance = usual + (log - usual) * Math.min(sinceS / K.baselineS, 1);
    return sum / live;
  }
}
