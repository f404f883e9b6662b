import type { Change } from '../../flight/signals.ts';
import { multiply, type Quaternion } from '../../math/quaternion.ts';
import type { AttitudeSeries } from '../../math/series.ts';
import { DEGREES_PER_RADIAN } from '../../math/vector.ts';
import { ANGLE_DEG, makeCurve, type Curve } from './curve.ts';

export const ANGLES = ['roll', 'pitch', 'yaw'] as const;
export type Angle = (typeof ANGLES)[number];

/** The rotation `F` from the body's axes to others, which makes an attitude `R F`. The first also holds before its time. */
type Frame = readonly Change<Quaternion>[];

/** Euler angles in degrees; roll and yaw run from −180 to 180. */
export function anglesOf({ timeS, quaternions }: AttitudeSeries, frame: Frame = []): Record<Angle, Float32Array> {
  const [roll, pitch, yaw] = ANGLES.map(() => new Float32Array(quaternions.length / 4));
  for (let i = 0, held = 0; i < roll.length; i++) {
    let w = quaternions[4 * i];
    let x = quaternions[4 * i + 1];
    let y = quaternions[4 * i + 2];
    let z = quaternions[4 * i + 3];
    if (frame.length > 0) {
      while (held + 1 < frame.length && frame[held + 1].timeS <= timeS[i]) held++;
      [w, x, y, z] = multiply([w, x, y, z], frame[held].state);
    }
    roll[i] = DEGREES_PER_RADIAN * Math.atan2(2 * (w * x + y * z), w * w - x * x - y * y + z * z);
    pitch[i] = DEGREES_PER_RADIAN * Math.asin(Math.max(-1, Math.min(1, 2 * (w * y - x * z))));
    yaw[i] = DEGREES_PER_RADIAN * Math.atan2(2 * (w * z + x * y), w * w + x * x - y * y - z * z);
  }
  return { roll, pitch, yaw };
}

export function angleCurves(attitude: AttitudeSeries, frame?: Frame): Record<Angle, Curve> {
  const { roll, pitch, yaw } = anglesOf(attitude, frame);
  const curve = (values: Float32Array): Curve => makeCurve(attitude.timeS, values, ANGLE_DEG);
  return { roll: curve(roll), pitch: curve(pitch), yaw: curve(yaw) };
}
