/**
 * The arithmetic of every step on a symmetric 9×9 matrix `p`, of which the diagonal and what lies above it are kept.
 * It is written out, since V8 does not unroll loops and they take twice as long.
 */
import type { Reading } from './readings.ts';

/** `M_k` of Remark 2 is `turnVariance · N Nᵀ + floor · I`. */
export interface ProcessNoise {
  turnVariance: number;
  floor: number;
}

/** Block (i, j) of `N Nᵀ` is `(zᵢ·zⱼ) I − zⱼ zᵢᵀ`, for the rows `z` of the state. */
// prettier-ignore
export function addProcessNoise(p: Float64Array, z: Float64Array, { turnVariance, floor }: ProcessNoise): void {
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

/** Subtracts `gainFactor · c cᵀ`, for `c` the gain's direction. */
// prettier-ignore
export function subtractOuterProduct(p: Float64Array, { gainDirection: c, gainFactor }: Reading): void {
  const c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4], c5 = c[5], c6 = c[6], c7 = c[7], c8 = c[8];
  const k0 = gainFactor * c0, k1 = gainFactor * c1, k2 = gainFactor * c2;
  const k3 = gainFactor * c3, k4 = gainFactor * c4, k5 = gainFactor * c5;
  const k6 = gainFactor * c6, k7 = gainFactor * c7, k8 = gainFactor * c8;
  p[0] -= k0 * c0; p[1] -= k0 * c1; p[2] -= k0 * c2; p[3] -= k0 * c3;
  p[4] -= k0 * c4; p[5] -= k0 * c5; p[6] -= k0 * c6; p[7] -= k0 * c7; p[8] -= k0 * c8;
  p[10] -= k1 * c1; p[11] -= k1 * c2; p[12] -= k1 * c3;
  p[13] -= k1 * c4; p[14] -= k1 * c5; p[15] -= k1 * c6; p[16] -= k1 * c7; p[17] -= k1 * c8;
  p[20] -= k2 * c2; p[21] -= k2 * c3;
  p[22] -= k2 * c4; p[23] -= k2 * c5; p[24] -= k2 * c6; p[25] -= k2 * c7; p[26] -= k2 * c8;
  p[30] -= k3 * c3;
  p[31] -= k3 * c4; p[32] -= k3 * c5; p[33] -= k3 * c6; p[34] -= k3 * c7; p[35] -= k3 * c8;
  p[40] -= k4 * c4; p[41] -= k4 * c5; p[42] -= k4 * c6; p[43] -= k4 * c7; p[44] -= k4 * c8;
  p[50] -= k5 * c5; p[51] -= k5 * c6; p[52] -= k5 * c7; p[53] -= k5 * c8;
  p[60] -= k6 * c6; p[61] -= k6 * c7; p[62] -= k6 * c8;
  p[70] -= k7 * c7; p[71] -= k7 * c8;
  p[80] -= k8 * c8;
}

/** Updates `p` for a measurement of `c x`, and fills in the reading's gain. */
// prettier-ignore
export function measureRow(p: Float64Array, c: Float64Array, reading: Reading): void {
  const c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4], c5 = c[5], c6 = c[6], c7 = c[7], c8 = c[8];
  const k = reading.gainDirection;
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
  subtractOuterProduct(p, reading);
}

/** The same where `b` is vertical, as gravity is, so that two thirds of `c` are zero. */
export function measureVertical(p: Float64Array, reading: Reading): void {
  const { a0, a1, a2, down, gainDirection: k } = reading;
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
  subtractOuterProduct(p, reading);
}
