import { fromEuler, type Quaternion } from '../math/quaternion.ts';
import { RADIANS_PER_DEGREE, type Vector3 } from '../math/vector.ts';

/** Roll, pitch and yaw in degrees, by the number that PX4 and ArduPilot both give a sensor's mounting. */
// prettier-ignore
export const MOUNTINGS: readonly Vector3[] = [
  [0, 0, 0], [0, 0, 45], [0, 0, 90], [0, 0, 135], [0, 0, 180], [0, 0, 225], [0, 0, 270], [0, 0, 315],
  [180, 0, 0], [180, 0, 45], [180, 0, 90], [180, 0, 135], [0, 180, 0], [180, 0, 225], [180, 0, 270], [180, 0, 315],
  [90, 0, 0], [90, 0, 45], [90, 0, 90], [90, 0, 135], [270, 0, 0], [270, 0, 45], [270, 0, 90], [270, 0, 135],
  [0, 90, 0], [0, 270, 0], [0, 180, 90], [0, 180, 270], [90, 90, 0], [180, 90, 0], [270, 90, 0], [90, 180, 0],
  [270, 180, 0], [90, 270, 0], [180, 270, 0], [270, 270, 0], [90, 180, 90], [90, 0, 270], [90, 68, 293],
  [0, 315, 0], [90, 315, 0],
];

export function fromDegrees(anglesDeg: readonly number[]): Quaternion {
  const [roll, pitch, yaw] = anglesDeg.map((angleDeg) => angleDeg * RADIANS_PER_DEGREE);
  return fromEuler(roll, pitch, yaw);
}
