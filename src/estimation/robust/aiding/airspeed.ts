import { indexAtOrAfter } from '../../../math/series.ts';
import { square } from '../../../math/statistics.ts';
import { Measurement } from '../kalman.ts';
import { CONSTANTS as K } from '../model/constants.ts';
import { predictAirspeed } from '../model/measurements.ts';
import { adapt, CHANNEL, type Linearisation, type Updater } from './source.ts';

const measurement = new Measurement();
const FORWARD = [1, 0, 0] as const;

/** The pitot tube. It learns its error, which lasts, so that samples close in time count as one. */
export class Airspeed {
  /** (m/s)². */
  #variance = 0;

  copyFrom(other: Airspeed): void {
    this.#variance = other.#variance;
  }

  fuse({ setup: { sensors, tuning, input }, state, epoch }: Linearisation, updater: Updater): void {
    if (!sensors.airspeed) return;
    const { timeS, values } = sensors.airspeed;
    const i = indexAtOrAfter(timeS, epoch.endS) - 1;
    if (!(timeS[i] >= epoch.startS && values[i] > K.leastAirspeed && values[i] < K.largestSpeed)) return;
    const spacingS = Math.max(epoch.durationS, timeS[i] - timeS[i - 1] || 0);
    const repeats = Math.max(K.scalarErrorTimeS / spacingS, 1);
    const variance = Math.max(this.#variance, square(tuning.airspeedNoise));
    measurement.innovation = values[i] - predictAirspeed(state, input.noseAxis ?? FORWARD, measurement.jacobian);
    measurement.variance = variance * repeats;
    const testRatio = updater.update(CHANNEL.airspeed, measurement) * repeats;
    this.#variance = Math.min(adapt(variance, testRatio, spacingS / K.noiseMemoryS), square(K.largestSpeed));
  }
}
