/**
 * The arithmetic of every step on the covariance. It is written out, since V8 does not unroll loops, and it works on
 * fixed arrays, since V8 then drops its bounds checks.
 */
import { GAIN_DIRECTION, type Reading } from './readings.ts';

/** The symmetric 9×9 matrix in hand, row by row: its diagonal and what lies above. */
const p = new Float64Array(81);
const k = GAIN_DIRECTION;

// Code in this file reads the constants above: V8 does not treat an exported binding as fixed.
export const MATRIX_IN_HAND = p;

/** `M_k` of Remark 2 is `turnVariance · N Nᵀ + floor · I`. */
export interface ProcessNoise {
  turnVariance: number;
  floor: number;
}

/** Block (i, j) of `N Nᵀ` is `(zᵢ·zⱼ) I − zⱼ zᵢᵀ`, for the rows `z` of the state. */
// prettier-ignore
export function addProcessNoise(z: Float64Array, { turnVariance, floor }: ProcessNoise): void {
  const z0 = z[0], z1 = z[1], z2 = z[2], z3 = z[3], z4 = z[4], z5 = z[5], z6 = z[6], z7 = z[7], z8 = z[8];
  const u0 = turnVariance * z0, u1 = turnVariance * z1, u2 = turnVariance * z2;
  p[0] += u1 * z1 + u2 * z2 + floor; p[1] -= u1 * z0; p[2] -= u2 * z0;
  p[10] += u0 * z0 + u2 * z2 + floor; p[11] -= u2 * z1;
  p[20] += u0 * z0 + u1 * z1 + floor;
  p[3] += u1 * z4 + u2 * z5; p[4] -= u1 * z3; p[5] -= u2 * z3;
  p[12] -= u0 * z4; p[13] += u0 * z3 + u2 * z5; p[14] -= u2 * z4;
  p[21] -= u0 * z5; p[22] -= u1 * z5; p[23] += u0 * z3 + u1 * z4;
  p[6] += u1 * z7 + u2 * z8; p[7] -= u1 * z6; p[8] -= u2 * z6;
  p[15] -= u0 * z7; p[16] += u0 * z6 + u2 * z8; p[17] -= u2 * z7;
  p[24] -= u0 * z8; p[25] -= u1 * z8; p[26] += u0 * z6 + u1 * z7;
  const u3 = turnVariance * z3, u4 = turnVariance * z4, u5 = turnVariance * z5;
  p[30] += u4 * z4 + u5 * z5 + floor; p[31] -= u4 * z3; p[32] -= u5 * z3;
  p[40] += u3 * z3 + u5 * z5 + floor; p[41] -= u5 * z4;
  p[50] += u3 * z3 + u4 * z4 + floor;
  p[33] += u4 * z7 + u5 * z8; p[34] -= u4 * z6; p[35] -= u5 * z6;
  p[42] -= u3 * z7; p[43] += u3 * z6 + u5 * z8; p[44] -= u5 * z7;
  p[51] -= u3 * z8; p[52] -= u4 * z8; p[53] += u3 * z6 + u4 * z7;
  const u6 = turnVariance * z6, u7 = turnVariance * z7, u8 = turnVariance * z8;
  p[60] += u7 * z7 + u8 * z8 + floor; p[61] -= u7 * z6; p[62] -= u8 * z6;
  p[70] += u6 * z6 + u8 * z8 + floor; p[71] -= u8 * z7;
  p[80] += u6 * z6 + u7 * z7 + floor;
}

/** Subtracts `gainFactor · k kᵀ`. */
// prettier-ignore
export function subtractOuterProduct({ gainFactor }: Reading): void {
  const k0 = k[0], k1 = k[1], k2 = k[2], k3 = k[3], k4 = k[4], k5 = k[5], k6 = k[6], k7 = k[7], k8 = k[8];
  const f0 = gainFactor * k0, f1 = gainFactor * k1, f2 = gainFactor * k2;
  const f3 = gainFactor * k3, f4 = gainFactor * k4, f5 = gainFactor * k5;
  const f6 = gainFactor * k6, f7 = gainFactor * k7, f8 = gainFactor * k8;
  p[0] -= f0 * k0; p[1] -= f0 * k1; p[2] -= f0 * k2; p[3] -= f0 * k3;
  p[4] -= f0 * k4; p[5] -= f0 * k5; p[6] -= f0 * k6; p[7] -= f0 * k7; p[8] -= f0 * k8;
  p[10] -= f1 * k1; p[11] -= f1 * k2; p[12] -= f1 * k3;
  p[13] -= f1 * k4; p[14] -= f1 * k5; p[15] -= f1 * k6; p[16] -= f1 * k7; p[17] -= f1 * k8;
  p[20] -= f2 * k2; p[21] -= f2 * k3;
  p[22] -= f2 * k4; p[23] -= f2 * k5; p[24] -= f2 * k6; p[25] -= f2 * k7; p[26] -= f2 * k8;
  p[30] -= f3 * k3;
  p[31] -= f3 * k4; p[32] -= f3 * k5; p[33] -= f3 * k6; p[34] -= f3 * k7; p[35] -= f3 * k8;
  p[40] -= f4 * k4; p[41] -= f4 * k5; p[42] -= f4 * k6; p[43] -= f4 * k7; p[44] -= f4 * k8;
  p[50] -= f5 * k5; p[51] -= f5 * k6; p[52] -= f5 * k7; p[53] -= f5 * k8;
  p[60] -= f6 * k6; p[61] -= f6 * k7; p[62] -= f6 * k8;
  p[70] -= f7 * k7; p[71] -= f7 * k8;
  p[80] -= f8 * k8;
}

/** Updates `p` for a measurement of `c x`, and fills in the reading's gain. */
// prettier-ignore
export function measureRow(c: Float64Array, reading: Reading): void {
  const c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4], c5 = c[5], c6 = c[6], c7 = c[7], c8 = c[8];
  k[0] = p[0]*c0 + p[1]*c1 + p[2]*c2 + p[3]*c3 + p[4]*c4 + p[5]*c5 + p[6]*c6 + p[7]*c7 + p[8]*c8;
  k[1] = p[1]*c0 + p[10]*c1 + p[11]*c2 + p[12]*c3 + p[13]*c4 + p[14]*c5 + p[15]*c6 + p[16]*c7 + p[17]*c8;
  k[2] = p[2]*c0 + p[11]*c1 + p[20]*c2 + p[21]*c3 + p[22]*c4 + p[23]*c5 + p[24]*c6 + p[25]*c7 + p[26]*c8;
  k[3] = p[3]*c0 + p[12]*c1 + p[21]*c2 + p[30]*c3 + p[31]*c4 + p[32]*c5 + p[33]*c6 + p[34]*c7 + p[35]*c8;
  k[4] = p[4]*c0 + p[13]*c1 + p[22]*c2 + p[31]*c3 + p[40]*c4 + p[41]*c5 + p[42]*c6 + p[43]*c7 + p[44]*c8;
  k[5] = p[5]*c0 + p[14]*c1 + p[23]*c2 + p[32]*c3 + p[41]*c4 + p[50]*c5 + p[51]*c6 + p[52]*c7 + p[53]*c8;
  k[6] = p[6]*c0 + p[15]*c1 + p[24]*c2 + p[33]*c3 + p[42]*c4 + p[51]*c5 + p[60]*c6 + p[61]*c7 + p[62]*c8;
  k[7] = p[7]*c0 + p[16]*c1 + p[25]*c2 + p[34]*c3 + p[43]*c4 + p[52]*c5 + p[61]*c6 + p[70]*c7 + p[71]*c8;
  k[8] = p[8]*c0 + p[17]*c1 + p[26]*c2 + p[35]*c3 + p[44]*c4 + p[53]*c5 + p[62]*c6 + p[71]*c7 + p[80]*c8;
  const spread = k[0]*c0 + k[1]*c1 + k[2]*c2 + k[3]*c3 + k[4]*c4 + k[5]*c5 + k[6]*c6 + k[7]*c7 + k[8]*c8;
  reading.gainFactor = 1 / (spread + reading.variance);
  reading.pull = spread * reading.gainFactor;
  subtractOuterProduct(reading);
}

/** The same where `b` is vertical, as gravity is, so that two thirds of `c` are zero. */
export function measureVertical(reading: Reading): void {
  const { a0, a1, a2, down } = reading;
  const c6 = down * a0;
  const c7 = down * a1;
  const c8 = down * a2;
  k[0] = p[6] * c6 + p[7] * c7 + p[8] * c8;
  k[1] = p[15] * c6 + p[16] * c7 + p[17] * c8;
  k[2] = p[24] * c6 + p[25] * c7 + p[26] * c8;
  k[3] = p[33] * c6 + p[34] * c7 + p[35] * c8;
  k[4] = p[42] * c6 + p[43] * c7 + p[44] * c8;
  k[5] = p[51] * c6 + p[52] * c7 + p[53] * c8;
  k[6] = p[60] * c6 + p[61] * c7 + p[62] * c8;
  k[7] = p[61] * c6 + p[70] * c7 + p[71] * c8;
  k[8] = p[62] * c6 + p[71] * c7 + p[80] * c8;
  const spread = k[6] * c6 + k[7] * c7 + k[8] * c8;
  reading.gainFactor = 1 / (spread + reading.variance);
  reading.pull = spread * reading.gainFactor;
  subtractOuterProduct(reading);
}
