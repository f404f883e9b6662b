/** How errors grow over one epoch: the matrix `F`, held as the few numbers that it is made of. */
import * as states from './states.ts';

// Constants of this module are folded into the loops; imported ones are looked up at each use.
const { ACCEL_BIAS, GYRO_BIAS, GYRO_GAIN, STATE_COUNT: N, TURN, VELOCITY } = states;

/** 3×3: the body's x, y and z axes in the world, a row each, midway through the epoch. */
export const AXES_AT = 0;
/** The angle that the gyro swept about each body axis, rad. */
export const SWEPT_AT = 9;
export const DURATION_AT = 12;
/** For each accelerometer axis, how long it drove the velocity, s. */
export const DRIVEN_AT = 13;
/** 3×2: the velocity that a turn about north and about east leaks from gravity. */
export const LEAK_AT = 16;
export const VELOCITY_AT = 22;
export const TRANSITION_SIZE = 25;

/** Multiplies each of the first `count` rows of `rows`, taken as a vector, by `F`. */
export function carryForward(F: Float64Array, rows: Float64Array, count: number): void {
  const xn = F[0];
  const xe = F[1];
  const xd = F[2];
  const yn = F[3];
  const ye = F[4];
  const yd = F[5];
  const zn = F[6];
  const ze = F[7];
  const zd = F[8];
  const sweptX = F[SWEPT_AT];
  const sweptY = F[SWEPT_AT + 1];
  const sweptZ = F[SWEPT_AT + 2];
  const durationS = F[DURATION_AT];
  const vn = F[VELOCITY_AT];
  const ve = F[VELOCITY_AT + 1];
  const vd = F[VELOCITY_AT + 2];
  for (let at = 0; at < count * N; at += N) {
    // The gyro's errors turn the body.
    const bias = at + GYRO_BIAS;
    const gain = at + GYRO_GAIN;
    const x = rows[gain] * sweptX + rows[gain + 1] * sweptY + rows[gain + 2] * sweptZ - rows[bias] * durationS;
    const y = rows[gain + 3] * sweptX + rows[gain + 4] * sweptY + rows[gain + 5] * sweptZ - rows[bias + 1] * durationS;
    const z = rows[gain + 6] * sweptX + rows[gain + 7] * sweptY + rows[gain + 8] * sweptZ - rows[bias + 2] * durationS;
    const north = xn * x + yn * y + zn * z;
    const east = xe * x + ye * y + ze * z;
    const down = xd * x + yd * y + zd * z;
    // Tilt and the accelerometer's bias build up velocity.
    const tiltNorth = rows[at + TURN] + 0.5 * north;
    const tiltEast = rows[at + TURN + 1] + 0.5 * east;
    const fx = rows[at + ACCEL_BIAS] * F[DRIVEN_AT];
    const fy = rows[at + ACCEL_BIAS + 1] * F[DRIVEN_AT + 1];
    const fz = rows[at + ACCEL_BIAS + 2] * F[DRIVEN_AT + 2];
    const leakNorth = F[LEAK_AT] * tiltNorth + F[LEAK_AT + 1] * tiltEast;
    const leakEast = F[LEAK_AT + 2] * tiltNorth + F[LEAK_AT + 3] * tiltEast;
    const leakDown = F[LEAK_AT + 4] * tiltNorth + F[LEAK_AT + 5] * tiltEast;
    rows[at + VELOCITY] += leakNorth - (xn * fx + yn * fy + zn * fz) + ve * down - vd * east;
    rows[at + VELOCITY + 1] += leakEast - (xe * fx + ye * fy + ze * fz) + vd * north - vn * down;
    rows[at + VELOCITY + 2] += leakDown - (xd * fx + yd * fy + zd * fz) + vn * east - ve * north;
    rows[at + TURN] += north;
    rows[at + TURN + 1] += east;
    rows[at + TURN + 2] += down;
  }
}

/** The same with `Fᵀ`, for the backward pass. */
export function carryBackward(F: Float64Array, rows: Float64Array, count: number): void {
  const vn = F[VELOCITY_AT];
  const ve = F[VELOCITY_AT + 1];
  const vd = F[VELOCITY_AT + 2];
  for (let at = 0; at < count * N; at += N) {
    const n = rows[at + VELOCITY];
    const e = rows[at + VELOCITY + 1];
    const d = rows[at + VELOCITY + 2];
    const tiltNorth = F[LEAK_AT] * n + F[LEAK_AT + 2] * e + F[LEAK_AT + 4] * d;
    const tiltEast = F[LEAK_AT + 1] * n + F[LEAK_AT + 3] * e + F[LEAK_AT + 5] * d;
    const north = rows[at + TURN] + 0.5 * tiltNorth + e * vd - d * ve;
    const east = rows[at + TURN + 1] + 0.5 * tiltEast + d * vn - n * vd;
    const down = rows[at + TURN + 2] + n * ve - e * vn;
    rows[at + TURN] += tiltNorth;
    rows[at + TURN + 1] += tiltEast;
    for (let axis = 0, i = 0; axis < 3; axis++, i += 3) {
      const about = F[i] * north + F[i + 1] * east + F[i + 2] * down;
      rows[at + GYRO_BIAS + axis] -= about * F[DURATION_AT];
      rows[at + GYRO_GAIN + i] += about * F[SWEPT_AT];
      rows[at + GYRO_GAIN + i + 1] += about * F[SWEPT_AT + 1];
      rows[at + GYRO_GAIN + i + 2] += about * F[SWEPT_AT + 2];
      rows[at + ACCEL_BIAS + axis] -= (F[i] * n + F[i + 1] * e + F[i + 2] * d) * F[DRIVEN_AT + axis];
    }
  }
}
