import { GRAVITY_M_S2 } from '../../math/vector.ts';
import type { EstimatorInput, Setting } from '../estimator.ts';
import { resolveSettings } from '../settings.ts';
import { FLIGHT_NOISE, type FlightNoise } from './flight-noise.ts';
import type { GainLaw } from './gain-law.ts';
import { GAIN_DIRECTION, type Reading } from './readings.ts';
import { RESET_SETTING } from './tuning.ts';

/** A Kalman filter settles at a rate of `gyro / share`. The reset halves a gain's effect, and the gyro's bias calls for twice as much. */
function settledGain(noise: FlightNoise, share: number): number {
  return (4 * noise.gyro) / share;
}

export function fixedGainSettings({ motion }: EstimatorInput): Setting[] {
  const noise = FLIGHT_NOISE[motion];
  const gain = (name: string, sensor: string, share: number): Setting => ({
    name,
    label: `${sensor} gain`,
    meaning: `Q of each of its axes, for a vector of unit length. An error fades in about 2 s divided by it.`,
    unit: '1/s',
    defaultValue: Number(settledGain(noise, share).toPrecision(2)),
    range: [0, 1e3],
  });
  return [
    gain('accelGain', 'Accelerometer', noise.accel / GRAVITY_M_S2),
    gain('magGain', 'Magnetometer', noise.mag),
    RESET_SETTING,
  ];
}

/** The paper's Remark 1: `K = Cᵀ Q`, with no covariance to keep. */
export class FixedGain implements GainLaw {
  readonly reset: boolean;
  readonly noise: FlightNoise;
  private readonly accelGain: number;
  private readonly magGain: number;

  constructor(input: EstimatorInput) {
    const values = resolveSettings(fixedGainSettings(input), input.settings);
    this.reset = values.reset === true;
    this.accelGain = Number(values.accelGain);
    this.magGain = Number(values.magGain);
    this.noise = FLIGHT_NOISE[input.motion];
  }

  weigh(reading: Reading): void {
    reading.writeRow(GAIN_DIRECTION);
    // The implicit step never overshoots, however slow the sensor or high the gain.
    const share = this.gainOf(reading) * reading.intervalS;
    reading.pull = share / (1 + share);
    reading.gainFactor = reading.pull / (reading.scale * reading.scale);
  }

  private gainOf({ kind, scale, noiseLevel }: Reading): number {
    if (kind === 'accel') return this.accelGain;
    if (kind === 'mag') return this.magGain;
    return settledGain(this.noise, noiseLevel / scale);
  }

  copy(): FixedGain {
    return this;
  }
}
