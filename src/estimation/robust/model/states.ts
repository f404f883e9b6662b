/** Where each quantity starts in the state vector. Those of three parts run north, east, down or x, y, z. */
import { matrixFromQuaternion, turnQuaternion } from '../../../math/rotation-matrix.ts';
import { clamp } from '../../../math/statistics.ts';
import { CONSTANTS as K } from './constants.ts';

/** `δθ` in `R = exp(δθ) R̂`, about the world's axes, rad. The estimate `R̂` is kept beside the vector. */
export const ATTITUDE = 0;
/** `v`: through the air as the epoch begins, in the body's axes at its middle, m/s. */
export const VELOCITY = 3;
/** `w`: north and east, m/s. Its error is taken after the heading's, so that a hover cannot seem to show heading. */
export const WIND = 6;
/** The states above change with others from one epoch to the next. Those below only decay and drift. */
export const COUPLED_STATES = 8;

/** `d`: the acceleration that the motion profile does not explain, in the body, m/s². */
export const MANOEUVRE = 8;
/** `κ`: the logarithm of the drag, relative to the profile's. */
export const DRAG = 11;
/** `b_ω`, rad/s. */
export const GYRO_BIAS = 12;
/** `G`: the gyro's errors of scale and alignment, 3×3, row by row. */
export const GYRO_GAIN = 15;
/** `b_f`, m/s². */
export const ACCEL_BIAS = 24;
/** `b_m`: the field that the body carries. Every field is a share of the Earth's. */
export const HARD_IRON = 27;
/** `m`: the lasting field of the place, in the world. */
export const FIELD = 30;
/** `n`: the passing disturbance of that field, in the world. */
export const DISTURBANCE = 33;
/** How late each sensor reports, s. */
export const MAG_DELAY = 36;
export const GNSS_DELAY = 37;
/** `S`: soft iron, a symmetric matrix with no trace, as its elements yz, zx, xy, xx and yy. */
export const SOFT_IRON = 38;
/** `r`: from the point that moves as the profile says, or that GNSS follows, to the accelerometer, m. */
export const LEVER_ARM = 43;
/** `u`: the rate about an axis whose gyro is lost, rad/s. */
export const LOST_RATE = 46;

export const STATE_COUNT = 49;

/** The estimate that the errors are taken from. */
export interface State {
  /** `R̂` at the middle of the epoch, as a quaternion. */
  readonly attitude: Float64Array;
  /** The same as a matrix, row by row: column `i` is the body's axis `i` in the world. */
  readonly rotation: Float64Array;
  /** All the rest. The places of `δθ` stay zero. */
  readonly vector: Float64Array;
}

export function emptyState(): State {
  return { attitude: new Float64Array(4), rotation: new Float64Array(9), vector: new Float64Array(STATE_COUNT) };
}

export function copyState(from: State, to: State): void {
  to.attitude.set(from.attitude);
  to.rotation.set(from.rotation);
  to.vector.set(from.vector);
}

/** Moves an error into the estimate, and zeroes it: `R̂ ← exp(δθ) R̂`, `ŵ ← exp(δθ_down) ŵ + δw`, and the rest add. */
export function correct({ attitude, rotation, vector: x }: State, error: Float64Array): void {
  turnQuaternion(attitude, error[ATTITUDE], error[ATTITUDE + 1], error[ATTITUDE + 2]);
  matrixFromQuaternion(attitude, rotation);
  const north = x[WIND];
  const east = x[WIND + 1];
  const cos = Math.cos(error[ATTITUDE + 2]);
  const sin = Math.sin(error[ATTITUDE + 2]);
  x[WIND] = north * cos - east * sin;
  x[WIND + 1] = north * sin + east * cos;
  for (let i = VELOCITY; i < STATE_COUNT; i++) x[i] += error[i];
  error.fill(0);
  x[MAG_DELAY] = clamp(x[MAG_DELAY], -K.mostExtrapolationS, K.mostMagDelayS);
  x[GNSS_DELAY] = clamp(x[GNSS_DELAY], 0, K.mostGnssDelayS);
  x[DRAG] = clamp(x[DRAG], -K.mostLogDrag, K.mostLogDrag);
}

/** `|n|²`. */
export function disturbanceSquared({ vector: x }: State): number {
  return x[DISTURBANCE] ** 2 + x[DISTURBANCE + 1] ** 2 + x[DISTURBANCE + 2] ** 2;
}
