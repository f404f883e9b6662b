import { square } from '../../../math/statistics.ts';
import { GRAVITY_M_S2 } from '../../../math/vector.ts';
import type { Epoch } from '../epoch.ts';
import { Measurement } from '../kalman.ts';
import { accelerationAlong } from '../model/acceleration.ts';
import { CONSTANTS as K } from '../model/constants.ts';
import { isLost } from '../model/gyro.ts';
import { predictRate } from '../model/measurements.ts';
import { CHANNEL, type Linearisation, type Updater } from './source.ts';

const zeroRate = new Measurement();
// A rate that the gyro's bias cannot explain is a slow turn, and no rest.
zeroRate.gate = 0;
const zeroAcceleration = new Measurement();

/** While the raw samples show no motion, `ω = 0`, so the gyro reads its bias; and `a = 0`, so the body is levelled. */
export class Rest {
  #stillS = 0;
  /** The recent mean of the gyro's axes, then of the accelerometer's. */
  readonly #means = [0, 0, 0, 0, 0, 0];

  get isAtRest(): boolean {
    return this.#stillS >= K.restSettlingS;
  }

  copyFrom(other: Rest): void {
    this.#stillS = other.#stillS;
    for (let i = 0; i < 6; i++) this.#means[i] = other.#means[i];
  }

  detect({ gyro, accel, lostAxes, durationS }: Epoch): void {
    const means = this.#means;
    // Each spell of stillness has a mean of its own, which starts at its first epoch.
    const weight = this.#stillS === 0 ? 1 : Math.min((2 * durationS) / K.restSettlingS, 1);
    let isStill = lostAxes !== 0b111;
    for (let i = 0; i < 3; i++) {
      const force = accel.axes[i];
      if (force.count > 0) {
        isStill &&= square(force.mean - means[3 + i]) + force.leastVariance < square(K.restMostForceNoise);
        means[3 + i] += (force.mean - means[3 + i]) * weight;
      }
      if (isLost(lostAxes, i)) continue;
      const { variance, leastVariance, count, mean } = gyro.axes[i];
      isStill &&= square(mean - means[i]) < square(K.restWaver) + (square(K.gateSigmas) * variance) / count;
      isStill &&= Math.abs(mean) < K.restMostRate && leastVariance < square(K.restMostRateNoise);
      means[i] += (mean - means[i]) * weight;
    }
    this.#stillS = isStill ? this.#stillS + durationS : 0;
  }

  fuse({ state, epoch, regime, rate, hasGnss }: Linearisation, updater: Updater): void {
    if (!this.isAtRest) return;
    // Steady braking looks still too. GNSS tells it from tilt, and so does the size of the force, if it is hard.
    const [x, y, z] = epoch.accel.axes;
    const mayAccelerate = hasGnss || Math.abs(Math.hypot(x.mean, y.mean, z.mean) - GRAVITY_M_S2) > K.restGravityError;
    for (let i = 0; i < 3; i++) {
      if (!mayAccelerate && epoch.accel.isLive(i)) {
        zeroAcceleration.jacobian.clear();
        zeroAcceleration.innovation = -accelerationAlong(state, regime, rate, i, zeroAcceleration.jacobian);
        zeroAcceleration.variance = square(K.restAcceleration) / epoch.durationS;
        updater.update(CHANNEL.still + i, zeroAcceleration);
      }
      if (isLost(epoch.lostAxes, i)) continue;
      const { variance, count } = epoch.gyro.axes[i];
      zeroRate.innovation = -predictRate(state, rate, i, zeroRate.jacobian);
      zeroRate.variance = variance / count + square(K.restLeastNoise) / epoch.durationS;
      updater.update(CHANNEL.rest + i, zeroRate);
    }
  }
}
