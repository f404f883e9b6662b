import { Covariance } from './covariance.ts';
import { UNKNOWN_RATE_NOISE, type FlightNoise } from './flight-noise.ts';
import type { GainLaw } from './gain-law.ts';
import type { ProcessNoise } from './kernels.ts';
import type { GyroStep, Reading } from './readings.ts';
import type { CarriedState } from './state.ts';
import type { Tuning } from './tuning.ts';

/** The cure costs as much as six scalars, so it waits until the updates have pulled this much: at high gains, a step. */
const CURE_AFTER_PULL = 0.2;

/** Algorithm 1's gain, from the Riccati equation. */
export class RiccatiGain implements GainLaw {
  readonly reset: boolean;
  readonly noise: FlightNoise;
  private readonly tuning: Tuning;
  private readonly covariance = new Covariance();
  private readonly processNoise: ProcessNoise = { turnVariance: NaN, floor: NaN };
  private pullSinceCure = 0;

  constructor(tuning: Tuning) {
    this.tuning = tuning;
    this.reset = tuning.reset;
    this.noise = tuning.noise;
  }

  restart(): void {
    this.covariance.restart(this.tuning.initialVariance);
    this.pullSinceCure = 0;
  }

  predict({ linear, carried }: CarriedState, { durationS, lostAxes }: GyroStep): void {
    const { tuning, covariance, processNoise } = this;
    const { gyro } = this.noise;
    processNoise.turnVariance = gyro * gyro * (tuning.gyroPower === 1 ? durationS : durationS * durationS);
    processNoise.floor = tuning.processFloor * durationS;
    covariance.grow(linear, processNoise);
    for (let axis = 0; lostAxes >> axis; axis++) {
      if ((lostAxes >> axis) & 1) covariance.growAbout(linear, carried, axis, UNKNOWN_RATE_NOISE ** 2 * durationS);
    }
  }

  weigh(reading: Reading): void {
    const { noiseLevel, intervalS } = reading;
    const { scalarPower } = this.tuning;
    const square = noiseLevel * noiseLevel;
    reading.variance = scalarPower < 0 ? square / intervalS : scalarPower > 0 ? square * intervalS : square;
    this.covariance.measure(reading);
    this.pullSinceCure += reading.pull;
  }

  projected({ rotation }: CarriedState): void {
    const { cureVariance } = this.tuning;
    if (cureVariance === null || this.pullSinceCure < CURE_AFTER_PULL) return;
    this.covariance.measureNormals(rotation, cureVariance);
    this.pullSinceCure = 0;
  }

  copy(): RiccatiGain {
    const copy = new RiccatiGain(this.tuning);
    copy.covariance.copyFrom(this.covariance);
    copy.pullSinceCure = this.pullSinceCure;
    return copy;
  }
}
