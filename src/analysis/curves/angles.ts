import type { AttitudeSeries } from '../../math/series.ts';
import { DEGREES_PER_RADIAN } from '../../math/vector.ts';
import { ANGLE_DEG, makeCurve, type Curve } from './curve.ts';

export const ANGLES = ['roll', 'pitch', 'yaw'] as const;
export type Angle = (typeof ANGLES)[number];

/** Euler angles in degrees; roll and yaw run from −180 to 180. */
export function anglesOf({ quaternions }: AttitudeSeries): Record<Angle, Float32Array> {
  const [roll, pitch, yaw] = ANGLES.map(() => new Float32Array(quaternions.length / 4));
  for (let i = 0; i < roll.length; i++) {
    const w = quaternions[4 * i];
    const x = quaternions[4 * i + 1];
    const y = quaternions[4 * i + 2];
    const z = quaternions[4 * i + 3];
    roll[i] = DEGREES_PER_RADIAN * Math.atan2(2 * (w * x + y * z), w * w - x * x - y * y + z * z);
    pitch[i] = DEGREES_PER_RADIAN * Math.asin(Math.max(-1, Math.min(1, 2 * (w * y - x * z))));
    yaw[i] = DEGREES_PER_RADIAN * Math.atan2(2 * (w * z + x * y), w * w + x * x - y * y - z * z);
  }
  return { roll, pitch, yaw };
}

export function angleCurves(attitude: AttitudeSeries): Record<Angle, Curve> {
  const { roll, pitch, yaw } = anglesOf(attitude);
  const curve = (values: Float32Array): Curve => makeCurve(attitude.timeS, values, ANGLE_DEG);
  return { roll: curve(roll), pitch: curve(pitch), yaw: curve(yaw) };
}
