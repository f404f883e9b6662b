import { clamp, square } from '../../../math/statistics.ts';
import { Measurement } from '../kalman.ts';
import { accelerationAlong } from '../model/acceleration.ts';
import { CONSTANTS as K } from '../model/constants.ts';
import { predictGnss } from '../model/measurements.ts';
import { GNSS_DELAY } from '../model/states.ts';
import { adapt, CHANNEL, type Linearisation, type Updater } from './source.ts';
import { VelocityHistory } from './velocity-history.ts';

const measurement = new Measurement();
const acceleration = new Float64Array(3);
const lag = { change: new Float64Array(3), acceleration: new Float64Array(3) };

/** The velocity over the ground: north, east and down. It learns its noise. */
export class Gnss {
  /** When there last was a fix. */
  lastS = -Infinity;
  /** Of the horizontal velocity, (m/s)². */
  #variance = 0;
  readonly #history = new VelocityHistory();

  copyFrom(other: Gnss): void {
    this.lastS = other.lastS;
    this.#variance = other.#variance;
    this.#history.copyFrom(other.#history);
  }

  fuse({ setup: { sensors, tuning }, state, epoch, regime, rate }: Linearisation, updater: Updater): void {
    if (!sensors.gnss) return;
    for (let i = 0; i < 3; i++) {
      measurement.jacobian.clear();
      acceleration[i] = accelerationAlong(state, regime, rate, i, measurement.jacobian);
    }
    this.#history.add(epoch.startS, state.rotation, acceleration);
    const window = epoch.gnss;
    if (window.end === window.first) return;
    const { timeS } = sensors.gnss;
    const fixS = (timeS[window.first] + timeS[window.end - 1]) / 2 - state.vector[GNSS_DELAY];
    this.#history.changeTo(fixS, lag.change, lag.acceleration);

    const least = square(tuning.gnssNoise);
    const variance = Math.max(this.#variance, least);
    let sum = 0;
    let live = 0;
    for (let i = 0; i < 3; i++) {
      if (!window.isLive(i)) continue;
      const predicted = predictGnss(state, lag, least, i, measurement.jacobian);
      measurement.innovation = window.axes[i].mean - predicted;
      measurement.variance = i === 2 ? variance * square(K.gnssVertical) : variance;
      sum += Math.min(updater.update(CHANNEL.gnss + i, measurement), K.mostAdaptation);
      live++;
    }
    if (live === 0) return;
    const weight = Math.min(epoch.endS - this.lastS, 1) / K.noiseMemoryS;
    this.#variance = clamp(adapt(variance, sum / live, weight), least, square(K.largestSpeed));
    this.lastS = epoch.endS;
  }
}
