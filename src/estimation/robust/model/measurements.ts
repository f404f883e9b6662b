/** What each measurement should read. Each function writes its Jacobian `H`, and returns the prediction. */
import { square } from '../../../math/statistics.ts';
import { cross, dot, type Vector3 } from '../../../math/vector.ts';
import type { SparseRow } from '../sparse-row.ts';
import { accelerationAlong, gravityAlong } from './acceleration.ts';
import { CONSTANTS as K } from './constants.ts';
import type { GyroIntegral } from './gyro.ts';
import type { Regime } from './profiles.ts';
import * as S from './states.ts';

/** `fᵢ = aᵢ − (Rᵀg)ᵢ + (L r)ᵢ + b_f,ᵢ`, with `L = [ω̇]× + [ω]×²` as the gyro reads it. */
export function predictAccel(
  state: S.State,
  regime: Regime,
  rate: GyroIntegral,
  L: Float64Array,
  i: number,
  H: SparseRow,
): number {
  H.clear();
  H.add(S.ACCEL_BIAS + i, 1);
  H.add3(S.LEVER_ARM, L[3 * i], L[3 * i + 1], L[3 * i + 2]);
  const offset = H.dot(state.vector);
  return accelerationAlong(state, regime, rate, i, H) - gravityAlong(state, i, H, -1) + offset;
}

/** The field in the body, and the direction in which an axis senses it. */
const field = new Float64Array(3);
const sensed = new Float64Array(3);

/**
 * `yᵢ = (R(t − τ) sᵢ)ᵀ (m + n) + b_m,ᵢ`, with `sᵢ = (I + S) eᵢ`. `axes` is the mean of `R(t − τ)` over the samples, which are
 * on average `offsetS` after the middle of the epoch. The attitude's part of `H` is `R sᵢ × m`: a disturbance has no
 * direction to steer by.
 */
export function predictMag(
  { vector: x }: S.State,
  axes: Float64Array,
  rate: GyroIntegral,
  offsetS: number,
  i: number,
  H: SparseRow,
): number {
  const j = (i + 1) % 3;
  const k = (i + 2) % 3;
  for (let axis = 0; axis < 3; axis++) field[axis] = fieldAlong(x, axes, axis);
  H.clear();
  if (i < 2) H.add(S.SOFT_IRON + 3 + i, field[i]);
  else for (let axis = 0; axis < 2; axis++) H.add(S.SOFT_IRON + 3 + axis, -field[i]);
  H.add(S.SOFT_IRON + k, field[j]);
  H.add(S.SOFT_IRON + j, field[k]);
  H.add(S.HARD_IRON + i, 1);
  const predicted = field[i] + H.dot(x);

  sensed[i] = 1 + (i < 2 ? x[S.SOFT_IRON + 3 + i] : -x[S.SOFT_IRON + 3] - x[S.SOFT_IRON + 4]);
  sensed[j] = x[S.SOFT_IRON + k];
  sensed[k] = x[S.SOFT_IRON + j];
  const north = axes[0] * sensed[0] + axes[1] * sensed[1] + axes[2] * sensed[2];
  const east = axes[3] * sensed[0] + axes[4] * sensed[1] + axes[5] * sensed[2];
  const down = axes[6] * sensed[0] + axes[7] * sensed[1] + axes[8] * sensed[2];
  H.add(S.ATTITUDE, east * x[S.FIELD + 2] - down * x[S.FIELD + 1]);
  H.add(S.ATTITUDE + 1, down * x[S.FIELD] - north * x[S.FIELD + 2]);
  H.add(S.ATTITUDE + 2, north * x[S.FIELD + 1] - east * x[S.FIELD]);
  H.add3(S.FIELD, north, east, down);
  H.add3(S.DISTURBANCE, north, east, down);

  // In the body the field moves as −ω × y, so a delay changes the reading by ωᵀ (y × s) a second.
  let perDelay = 0;
  for (let axis = 0; axis < 3; axis++) {
    const perTurn = field[(axis + 1) % 3] * sensed[(axis + 2) % 3] - field[(axis + 2) % 3] * sensed[(axis + 1) % 3];
    perDelay += rate.angle(x, axis) * perTurn;
    H.add(S.LOST_RATE + axis, -offsetS * rate.lostS[axis] * perTurn);
  }
  H.add(S.MAG_DELAY, perDelay);
  return predicted;
}

function fieldAlong(x: Float64Array, axes: Float64Array, i: number): number {
  let sum = 0;
  for (let row = 0; row < 3; row++) sum += axes[3 * row + i] * (x[S.FIELD + row] + x[S.DISTURBANCE + row]);
  return sum;
}

/** How the velocity over the ground was at the time of a fix: its change since the epoch's start, and its rate. */
export interface Lag {
  readonly change: Float64Array;
  readonly acceleration: Float64Array;
}

/** `y = R v + w + Δv`, for the north, east or down part of the velocity. */
export function predictGnss(state: S.State, lag: Lag, noiseVariance: number, i: number, H: SparseRow): number {
  const { vector: x, rotation: R } = state;
  const airNorth = worldVelocity(state, 0) + lag.change[0];
  const airEast = worldVelocity(state, 1) + lag.change[1];
  const down = worldVelocity(state, 2) + lag.change[2];
  const north = airNorth + x[S.WIND];
  const east = airEast + x[S.WIND + 1];
  // A velocity that is within the noise has no direction, and must not seem to show heading.
  const share = Math.max(1 - (square(K.gateSigmas) * noiseVariance) / (square(north) + square(east)), 0) || 0;
  H.clear();
  if (i === 0) H.add3(S.ATTITUDE, 0, down, -share * east);
  else if (i === 1) H.add3(S.ATTITUDE, -down, 0, share * north);
  else H.add3(S.ATTITUDE, airEast, -airNorth, 0);
  H.add3(S.VELOCITY, R[3 * i], R[3 * i + 1], R[3 * i + 2]);
  if (i < 2) H.add(S.WIND + i, 1);
  H.add(S.GNSS_DELAY, -lag.acceleration[i]);
  return i === 0 ? north : i === 1 ? east : down;
}

function worldVelocity({ vector: x, rotation: R }: S.State, i: number): number {
  return R[3 * i] * x[S.VELOCITY] + R[3 * i + 1] * x[S.VELOCITY + 1] + R[3 * i + 2] * x[S.VELOCITY + 2];
}

/** `y = noseᵀ v`. */
export function predictAirspeed({ vector: x }: S.State, nose: Vector3, H: SparseRow): number {
  H.clear();
  H.add3(S.VELOCITY, nose[0], nose[1], nose[2]);
  return H.dot(x);
}

/** `y = ωᵢ`. Only the bias is corrected by it, since at rest the gains multiply nothing but noise. */
export function predictRate({ vector: x }: S.State, rate: GyroIntegral, i: number, H: SparseRow): number {
  H.clear();
  H.add(S.GYRO_BIAS + i, -1);
  return rate.angle(x, i);
}

/** `y = aᵀ Rᵀ b`. Its derivative by the attitude, `R a × b`, is added to `jacobian`. */
export function predictScalar(R: Float64Array, a: Vector3, b: Vector3, jacobian: number[]): number {
  const row = (i: number): number => R[3 * i] * a[0] + R[3 * i + 1] * a[1] + R[3 * i + 2] * a[2];
  const turned: Vector3 = [row(0), row(1), row(2)];
  cross(turned, b).forEach((value, i) => (jacobian[i] += value));
  return dot(turned, b);
}
