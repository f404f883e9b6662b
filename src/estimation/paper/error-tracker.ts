import { DEGREES_PER_RADIAN, norm, type Vector3 } from '../../math/vector.ts';
import type { Batch } from './batch.ts';
import { noiseDensity, UNKNOWN_RATE_NOISE, type FlightNoise } from './flight-noise.ts';
import { GAIN_DIRECTION, type GyroStep, type Reading } from './readings.ts';
import type { CarriedState } from './state.ts';

/** What is left of the gyro's bias in a log, in rad/s an axis. */
const GYRO_BIAS = 0.003;
/** The gyro's scale and alignment errors, as a random walk: rad/√s for each rad/s. */
const TURN_NOISE = 0.003;
/** Mounting and calibration, which no amount of data averages out. */
const TILT_FLOOR_DEG = 0.5;
const HEADING_FLOOR_DEG = 1.5;
/** The RMS errors of an attitude that is drawn at random. */
const RANDOM_TILT_DEG = 98;
const RANDOM_HEADING_DEG = 104;
/** The uncertainty grows slowly, so fast logs bring it up to date only this often. */
const REFRESH_S = 0.04;
/** Innovations are averaged over this long, which leaves the part that is not noise. */
const MISFIT_MEMORY_S = 2;

/**
 * The covariance of the attitude's error about north, east and down, for the gains that a filter really used. `P` will
 * not do for this: it depends on the tuning, knows nothing of the gyro's bias, and `fixed-gain` has none.
 */
export class ErrorTracker {
  sigmaTiltDeg = NaN;
  sigmaHeadingDeg = NaN;
  /** From noise, in rad²: nn, ne, nd, ee, ed, dd. */
  private readonly spread = new Float64Array(6);
  /** 3×3: the error that a unit of bias on each gyro axis has caused. */
  private readonly fromBias = new Float64Array(9);
  /** Since the last refresh: the time, the variance of turning, and for how long each gyro axis was lost. */
  private readonly pending = new Float64Array(5);

  /** What the accelerometer, then the magnetometer, has lately disagreed by: carried, as a share of its vector. */
  private readonly misfit = new Float64Array(6);
  /** The level part of the field, as a share of it. A misfit turns the heading by that much more. */
  private readonly levelShare: number;
  private readonly noise: FlightNoise;

  constructor(noise: FlightNoise, field: Vector3 | null) {
    this.noise = noise;
    this.levelShare = Math.max(field ? Math.hypot(field[0], field[1]) / norm(field) : 1, 0.01);
  }

  /** `covariance` is 3×3. */
  restart(covariance: ArrayLike<number>): void {
    this.spread.set([0, 1, 2, 4, 5, 8].map((at) => covariance[at]));
    this.fromBias.fill(0);
    this.pending.fill(0);
    this.misfit.fill(0);
    this.updateSigmas();
  }

  copyFrom(other: ErrorTracker): void {
    this.spread.set(other.spread);
    this.fromBias.set(other.fromBias);
    this.pending.set(other.pending);
    this.misfit.set(other.misfit);
    this.sigmaTiltDeg = other.sigmaTiltDeg;
    this.sigmaHeadingDeg = other.sigmaHeadingDeg;
  }

  predict(state: CarriedState, { durationS, turnX, turnY, turnZ, lostAxes }: GyroStep): void {
    const { pending } = this;
    pending[0] += durationS;
    pending[1] += (turnX * turnX + turnY * turnY + turnZ * turnZ) / durationS;
    for (let axis = 0; lostAxes >> axis; axis++) if ((lostAxes >> axis) & 1) pending[2 + axis] += durationS;
    if (pending[0] >= REFRESH_S) this.refresh(state);
  }

  /** Takes in a batch that is full, for which its last reading stands. */
  correct(state: CarriedState, reading: Reading, batch: Batch): void {
    this.absorb(state, reading, batch.count);
    if (reading.kind === 'accel' || reading.kind === 'mag') {
      const at = reading.kind === 'accel' ? 0 : 3;
      const share = batch.innovationIntegral / (reading.scale * MISFIT_MEMORY_S);
      this.misfit[at] += share * reading.a0;
      this.misfit[at + 1] += share * reading.a1;
      this.misfit[at + 2] += share * reading.a2;
    }
    batch.clear();
  }

  /** Joseph's form, which holds for any gain, for `count` like updates and the part of them that turns the attitude. */
  private absorb({ rotation: z }: CarriedState, reading: Reading, count: number): void {
    const { a0, a1, a2, north, east, down } = reading;
    const gain = GAIN_DIRECTION;
    const { spread: p, fromBias } = this;
    // h = R a × b
    const aN = z[0] * a0 + z[1] * a1 + z[2] * a2;
    const aE = z[3] * a0 + z[4] * a1 + z[5] * a2;
    const aD = z[6] * a0 + z[7] * a1 + z[8] * a2;
    const hN = aE * down - aD * east;
    const hE = aD * north - aN * down;
    const hD = aN * east - aE * north;
    // The skew part of K Zᵀ, for the gain K as a 3×3 matrix.
    const factor = 0.5 * count * reading.gainFactor;
    const kN = factor * (rowProduct(gain, 6, z, 3) - rowProduct(gain, 3, z, 6));
    const kE = factor * (rowProduct(gain, 0, z, 6) - rowProduct(gain, 6, z, 0));
    const kD = factor * (rowProduct(gain, 3, z, 0) - rowProduct(gain, 0, z, 3));

    const sN = p[0] * hN + p[1] * hE + p[2] * hD;
    const sE = p[1] * hN + p[3] * hE + p[4] * hD;
    const sD = p[2] * hN + p[4] * hE + p[5] * hD;
    const density = noiseDensity(this.noise, reading.kind, reading.scale);
    const half = 0.5 * (hN * sN + hE * sE + hD * sD + (density * density) / (count * reading.intervalS));
    const tN = half * kN - sN;
    const tE = half * kE - sE;
    const tD = half * kD - sD;
    p[0] += 2 * kN * tN;
    p[1] += kN * tE + kE * tN;
    p[2] += kN * tD + kD * tN;
    p[3] += 2 * kE * tE;
    p[4] += kE * tD + kD * tE;
    p[5] += 2 * kD * tD;
    for (let axis = 0; axis < 3; axis++) {
      const seen = hN * fromBias[axis] + hE * fromBias[3 + axis] + hD * fromBias[6 + axis];
      fromBias[axis] -= kN * seen;
      fromBias[3 + axis] -= kE * seen;
      fromBias[6 + axis] -= kD * seen;
    }
  }

  private refresh({ rotation: z, carried: g }: CarriedState): void {
    const { spread: p, fromBias, pending } = this;
    for (let axis = 0; axis < 3; axis++) {
      const north = z[0] * g[axis] + z[1] * g[3 + axis] + z[2] * g[6 + axis];
      const east = z[3] * g[axis] + z[4] * g[3 + axis] + z[5] * g[6 + axis];
      const down = z[6] * g[axis] + z[7] * g[3 + axis] + z[8] * g[6 + axis];
      fromBias[axis] += north * pending[0];
      fromBias[3 + axis] += east * pending[0];
      fromBias[6 + axis] += down * pending[0];
      const variance = TURN_NOISE ** 2 * pending[1] + UNKNOWN_RATE_NOISE ** 2 * pending[2 + axis];
      p[0] += variance * north * north;
      p[1] += variance * north * east;
      p[2] += variance * north * down;
      p[3] += variance * east * east;
      p[4] += variance * east * down;
      p[5] += variance * down * down;
    }
    const kept = MISFIT_MEMORY_S / (MISFIT_MEMORY_S + pending[0]);
    for (let i = 0; i < 6; i++) this.misfit[i] *= kept;
    for (let i = 0; i < 5; i++) pending[i] = 0;
    this.updateSigmas();
  }

  private updateSigmas(): void {
    const { spread: p, fromBias: s, misfit } = this;
    const tilt = p[0] + p[3] + GYRO_BIAS ** 2 * (rowProduct(s, 0, s, 0) + rowProduct(s, 3, s, 3));
    const heading = p[5] + GYRO_BIAS ** 2 * rowProduct(s, 6, s, 6);
    this.sigmaTiltDeg = boundedDeg(tilt + rowProduct(misfit, 0, misfit, 0), TILT_FLOOR_DEG, RANDOM_TILT_DEG);
    // A wrong field shows in its strength and its dip, and is likely as wrong in the third way, which does not show.
    const wrongField = rowProduct(misfit, 3, misfit, 3) / (2 * this.levelShare ** 2);
    this.sigmaHeadingDeg = boundedDeg(heading + wrongField, HEADING_FLOOR_DEG, RANDOM_HEADING_DEG);
  }
}

function rowProduct(left: Float64Array, leftAt: number, right: Float64Array, rightAt: number): number {
  return left[leftAt] * right[rightAt] + left[leftAt + 1] * right[rightAt + 1] + left[leftAt + 2] * right[rightAt + 2];
}

/** A variance that has overflowed counts as the most. */
function boundedDeg(varianceRad2: number, floorDeg: number, mostDeg: number): number {
  const sigmaDeg = Math.sqrt(varianceRad2 * DEGREES_PER_RADIAN ** 2 + floorDeg * floorDeg);
  return sigmaDeg < mostDeg ? sigmaDeg : mostDeg;
}
