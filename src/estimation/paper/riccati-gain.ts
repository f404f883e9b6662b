import { Covariance } from './covariance.ts';
import { noiseDensity, UNKNOWN_RATE_NOISE } from './flight-noise.ts';
import type { GainLaw, GyroStep, Sample } from './gain-law.ts';
import type { CarriedState, Reading } from './state.ts';
import type { Tuning } from './tuning.ts';

/** The cure costs as much as six scalars, and `P` drifts from SO(3) slowly, so fast logs skip it on most steps. */
const CURE_INTERVAL_S = 0.05;

/** Algorithm 1's gain, from the Riccati equation. */
export class RiccatiGain implements GainLaw {
  readonly reset: boolean;
  private readonly tuning: Tuning;
  private readonly covariance = new Covariance();
  private sinceCureS = Infinity;

  constructor(tuning: Tuning) {
    this.tuning = tuning;
    this.reset = tuning.reset;
  }

  restart(): void {
    this.covariance.restart(this.tuning.initialVariance);
    this.sinceCureS = Infinity;
  }

  predict({ linear, carried }: CarriedState, { durationS, lostAxes }: GyroStep): void {
    const { tuning, covariance } = this;
    const { gyro } = tuning.noise;
    covariance.addTurnNoise(linear, gyro * gyro * (tuning.gyroPower === 1 ? durationS : durationS * durationS));
    covariance.addFloor(tuning.processFloor * durationS);
    for (let axis = 0; lostAxes >> axis; axis++) {
      if ((lostAxes >> axis) & 1) covariance.addAxisNoise(linear, carried, axis, UNKNOWN_RATE_NOISE ** 2 * durationS);
    }
    this.sinceCureS += durationS;
  }

  weigh(reading: Reading, { kind, scale, intervalS }: Sample): void {
    const { noise, scalarPower } = this.tuning;
    const level = noiseDensity(noise, kind, scale);
    const perStep = scalarPower < 0 ? 1 / intervalS : scalarPower > 0 ? intervalS : 1;
    this.covariance.measure(reading, level * level * perStep);
  }

  projected({ rotation }: CarriedState): void {
    const { cureVariance } = this.tuning;
    if (cureVariance === null || this.sinceCureS < CURE_INTERVAL_S) return;
    this.covariance.measureNormals(rotation, cureVariance);
    this.sinceCureS = 0;
  }

  copy(): RiccatiGain {
    const copy = new RiccatiGain(this.tuning);
    copy.covariance.values.set(this.covariance.values);
    copy.sinceCureS = this.sinceCureS;
    return copy;
  }
}
