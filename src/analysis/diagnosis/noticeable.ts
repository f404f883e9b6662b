import type { VectorSensor } from '../../faults/fault.ts';

/** The error that ordinary calibration leaves: rad/s, m/s², and a share of the field. Less is never reported. */
const NOTICEABLE: Readonly<Record<VectorSensor, number>> = { gyro: 0.04, accel: 0.7, mag: 0.1 };

export function noticeableError(sensor: VectorSensor, fieldStrength: number): number {
  return NOTICEABLE[sensor] * (sensor === 'mag' ? fieldStrength : 1);
}
