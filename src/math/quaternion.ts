import { cross, norm, type Vector3 } from './vector.ts';

/** Hamilton, w first; as an attitude it turns the body into the world. These helpers allocate: hot loops do without. */
export type Quaternion = readonly [number, number, number, number];

export const IDENTITY: Quaternion = [1, 0, 0, 0];

export function multiply(p: Quaternion, q: Quaternion): Quaternion {
  return [
    p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3],
    p[0] * q[1] + p[1] * q[0] + p[2] * q[3] - p[3] * q[2],
    p[0] * q[2] - p[1] * q[3] + p[2] * q[0] + p[3] * q[1],
    p[0] * q[3] + p[1] * q[2] - p[2] * q[1] + p[3] * q[0],
  ];
}

export function conjugate(q: Quaternion): Quaternion {
  return [q[0], -q[1], -q[2], -q[3]];
}

export function normalised(q: Quaternion): Quaternion {
  const length = Math.hypot(...q);
  return [q[0] / length, q[1] / length, q[2] / length, q[3] / length];
}

export function rotate(q: Quaternion, v: Vector3): Vector3 {
  const axis: Vector3 = [q[1], q[2], q[3]];
  const once = cross(axis, v);
  const twice = cross(axis, once);
  return [
    v[0] + 2 * (q[0] * once[0] + twice[0]),
    v[1] + 2 * (q[0] * once[1] + twice[1]),
    v[2] + 2 * (q[0] * once[2] + twice[2]),
  ];
}

export function fromRotationVector(turnRad: Vector3): Quaternion {
  const angle = norm(turnRad);
  const scale = angle < 1e-8 ? 0.5 : Math.sin(angle / 2) / angle;
  return [Math.cos(angle / 2), turnRad[0] * scale, turnRad[1] * scale, turnRad[2] * scale];
}

/** The shorter way round, in radians. */
export function toRotationVector(q: Quaternion): Vector3 {
  const sine = Math.hypot(q[1], q[2], q[3]);
  const scale = (q[0] < 0 ? -1 : 1) * (sine < 1e-8 ? 2 : (2 * Math.atan2(sine, Math.abs(q[0]))) / sine);
  return [q[1] * scale, q[2] * scale, q[3] * scale];
}

/** Aerospace order: yaw, then pitch, then roll. */
export function fromEuler(rollRad: number, pitchRad: number, yawRad: number): Quaternion {
  const yawAndPitch = multiply(fromRotationVector([0, 0, yawRad]), fromRotationVector([0, pitchRad, 0]));
  return multiply(yawAndPitch, fromRotationVector([rollRad, 0, 0]));
}

/** Roll, pitch and yaw in radians. */
export function toEuler([w, x, y, z]: Quaternion): Vector3 {
  return [
    Math.atan2(2 * (w * x + y * z), 1 - 2 * (x * x + y * y)),
    Math.asin(Math.max(-1, Math.min(1, 2 * (w * y - x * z)))),
    Math.atan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z)),
  ];
}

export function angleBetweenRad(p: Quaternion, q: Quaternion): number {
  return norm(toRotationVector(multiply(p, conjugate(q))));
}
