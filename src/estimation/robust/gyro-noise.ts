import { square } from '../../math/statistics.ts';
import { adapt } from './aiding/source.ts';
import type { Epoch } from './epoch.ts';
import { CONSTANTS as K } from './model/constants.ts';
import type { Tuning } from './tuning.ts';

/** How far the gyro is trusted, as learnt from the log. */
export class GyroNoise {
  /** The density of its white noise beyond the setting's, rad²/s. The bank of filters chooses it by likelihood. */
  excess = 0;
  /** The density at which each axis's bias drifts after a fault, (rad/s)²/s. It fades. */
  readonly faultDrift = [0, 0, 0];
  /** The variance of the rate about a lost axis, (rad/s)². */
  lostRate = 0;
  /** In the present epoch, for each axis: the density of the angle's noise, and of the bias's drift. */
  readonly angle = [0, 0, 0];
  readonly drift = [0, 0, 0];

  copyFrom(other: GyroNoise): void {
    this.excess = other.excess;
    this.lostRate = other.lostRate;
    for (let i = 0; i < 3; i++) this.faultDrift[i] = other.faultDrift[i];
  }

  /** `q = σ² + excess + (c |ω|)² + share × s² Δt`, with `s²` the roughness of samples that are `Δt` apart. */
  follow({ gyro, durationS }: Epoch, rateSquared: number, tuning: Tuning): void {
    const common = square(tuning.gyroNoise) + this.excess + square(K.gyroRateNoise) * rateSquared;
    for (let i = 0; i < 3; i++) {
      const { variance, count } = gyro.axes[i];
      this.angle[i] = common + (K.gyroRoughness * variance * durationS) / (count || 1);
      this.drift[i] = square(tuning.gyroBiasWalk) + this.faultDrift[i];
      this.faultDrift[i] /= 1 + durationS / K.faultMemoryS;
    }
    this.lostRate += (K.lostRateShare * rateSquared - this.lostRate) * Math.min(durationS / K.rateMemoryS, 1);
  }

  /** Large innovations of the magnetometer say that a lost axis turns faster than was thought. */
  widenLostRate(testRatio: number, durationS: number): void {
    if (!(testRatio > 1)) return;
    const widened = adapt(this.lostRate + square(K.leastLostRate), testRatio, durationS / K.lostRateTimeS);
    this.lostRate = Math.min(widened - square(K.leastLostRate), square(K.mostLostRate));
  }
}
