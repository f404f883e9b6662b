import type { SensorFitness, SensorName } from '../../src/flight/summary.ts';
import type { Tone } from '../components/tone.ts';

export const GRADE_TONES: Readonly<Record<SensorFitness['grade'], Tone>> = {
  good: 'good',
  thin: 'caution',
  poor: 'bad',
  dead: 'bad',
  absent: 'unknown',
};

export const SENSOR_LABELS: Readonly<Record<SensorName, string>> = {
  gyro: 'Gyro',
  accel: 'Accelerometer',
  mag: 'Magnetometer',
  airspeed: 'Airspeed',
  gnss: 'GNSS',
  baro: 'Barometer',
  range: 'Range',
};

export function rateText(rateHz: number | null): string {
  return rateHz === null ? '' : `${rateHz < 10 ? Number(rateHz.toPrecision(2)) : Math.round(rateHz)} Hz`;
}
