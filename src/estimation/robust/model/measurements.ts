/** Each measurement's innovation `ν` and Jacobian `H`. */
import { cross, dot, type Vector3 } from '../../../math/vector.ts';
import type { SparseRow } from '../sparse-row.ts';
import { accelerationAlong, gravityAlong } from './acceleration.ts';
import { CONSTANTS as K } from './constants.ts';
import type { GyroIntegral } from './gyro.ts';
import type { Regime } from './profiles.ts';
import * as S from './states.ts';

/** `fᵢ = aᵢ − (Rᵀg)ᵢ + b_f,ᵢ`. */
export function predictAccel(state: S.State, regime: Regime, rate: GyroIntegral, i: number, H: SparseRow): number {
  H.clear();
  H.add(S.ACCEL_BIAS + i, 1);
  return accelerationAlong(state, regime, rate, i, H) - gravityAlong(state, i, H, -1) + state.vector[S.ACCEL_BIAS + i];
}

/** `y = eᵢᵀ R(t − τ)ᵀ (m + n) + b_m,ᵢ`. `axes` is the mean of `R(t − τ)` over the samples. */
export function predictMag(
  { vector: x }: S.State,
  axes: Float64Array,
  rate: GyroIntegral,
  offsetS: number,
  i: number,
  H: SparseRow,
): number {
  const north = x[S.FIELD] + x[S.DISTURBANCE];
  const east = x[S.FIELD + 1] + x[S.DISTURBANCE + 1];
  const down = x[S.FIELD + 2] + x[S.DISTURBANCE + 2];
  const j = (i + 1) % 3;
  const l = (i + 2) % 3;
  const fieldJ = axes[j] * north + axes[3 + j] * east + axes[6 + j] * down;
  const fieldL = axes[l] * north + axes[3 + l] * east + axes[6 + l] * down;
  const n = axes[i],
    e = axes[3 + i],
    d = axes[6 + i];
  H.clear();
  const mn = x[S.FIELD],
    me = x[S.FIELD + 1],
    md = x[S.FIELD + 2];
  H.add3(S.ATTITUDE, e * md - d * me, d * mn - n * md, n * me - e * mn);
  H.add3(S.FIELD, n, e, d);
  H.add3(S.DISTURBANCE, n, e, d);
  H.add(S.HARD_IRON + i, 1);
  H.add(S.MAG_DELAY, rate.angle(x, j) * fieldL - rate.angle(x, l) * fieldJ);
  H.add(S.LOST_RATE + j, -offsetS * rate.lostS[j] * fieldL);
  H.add(S.LOST_RATE + l, offsetS * rate.lostS[l] * fieldJ);
  return n * north + e * east + d * down + x[S.HARD_IRON + i];
}

/** `y = R v + w + Δv`, where `Δv` is the change of velocity from the epoch's start to the time that the fix is of. */
export function predictGnss(
  { vector: x, rotation: R }: S.State,
  change: Float64Array,
  acceleration: Float64Array,
  noiseVariance: number,
  i: number,
  H: SparseRow,
): number {
  const air = (k: number): number =>
    R[3 * k] * x[S.VELOCITY] + R[3 * k + 1] * x[S.VELOCITY + 1] + R[3 * k + 2] * x[S.VELOCITY + 2] + change[k];
  const north = air(0),
    east = air(1),
    down = air(2);
  const groundNorth = north + x[S.WIND];
  const groundEast = east + x[S.WIND + 1];
  // A velocity that is within the noise has no direction, and must not seem to show heading.
  const share = Math.max(1 - (K.gateSigmas ** 2 * noiseVariance) / (groundNorth ** 2 + groundEast ** 2), 0) || 0;
  H.clear();
  if (i === 0) H.add3(S.ATTITUDE, 0, down, -share * groundEast);
  else if (i === 1) H.add3(S.ATTITUDE, -down, 0, share * groundNorth);
  else H.add3(S.ATTITUDE, east, -north, 0);
  H.add3(S.VELOCITY, R[3 * i], R[3 * i + 1], R[3 * i + 2]);
  if (i < 2) H.add(S.WIND + i, 1);
  H.add(S.GNSS_DELAY, -acceleration[i]);
  return i === 0 ? groundNorth : i === 1 ? groundEast : down;
}

/** `y = noseᵀ v`. */
export function predictAirspeed({ vector: x }: S.State, nose: Vector3, H: SparseRow): number {
  H.clear();
  H.add3(S.VELOCITY, nose[0], nose[1], nose[2]);
  return H.dot(x);
}

/** `y = ωᵢ`. */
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
