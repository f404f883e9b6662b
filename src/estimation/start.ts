/** Where a segment starts: the attitude that best fits the scalars of its first second. */
import { Matrix, solve } from 'ml-matrix';
import type { Segment } from '../flight/flight.ts';
import {
  angleBetweenRad,
  fromEuler,
  fromRotationVector,
  multiply,
  rotate,
  type Quaternion,
} from '../math/quaternion.ts';
import { matrixFromQuaternion } from '../math/rotation-matrix.ts';
import { indexAtOrAfter, quaternionAt } from '../math/series.ts';
import { rotationsSince } from '../math/strapdown.ts';
import { norm, scaled, type Vector3 } from '../math/vector.ts';
import { LOOKAHEAD_S, type EstimatorInput } from './estimator.ts';
import { scaleAt, typicalError } from './measurements/noise.ts';
import { vectorAt } from './measurements/tracks.ts';
import type { ScalarChannel } from './scalars.ts';

export interface Start {
  readonly attitude: Quaternion;
  /** 3×3 in rad⁻², about north, east and down. Nil about a rotation that the sensors do not show. */
  readonly information: Float64Array;
  /** How much worse it fits than the best, as a χ². */
  readonly excessCost: number;
}

/** The misfit of an attitude `R` is `rᵀ curvature r − 2 slopeᵀ r` plus a constant, where `r` holds R row by row. */
interface Misfit {
  readonly curvature: Float64Array;
  readonly slope: Float64Array;
}

/** A steel floor or a motor can turn the field by tens of degrees, and must not tilt the start. */
const MAGNETIC_WEIGHT = 0.02;
/** Far too weak to move what the sensors show; it settles what they leave open as level and facing north. */
const PULL_TO_IDENTITY = 1e-4;
/** Where two attitudes fit alike, the more upright one is taken. */
const UPRIGHT_BONUS = 0.1;
const MOST_SAMPLES_A_CHANNEL = 200;
const MOST_STEPS = 30;
/** Fits that are closer than this are one. */
const DISTINCT_RAD = 0.3;

/** Few scalars fit several attitudes, so the search begins at twelve that are spread over them all. */
const SEEDS = [0, 1, 2, 3].flatMap((quarter) => [
  fromEuler(0, 0, (quarter * Math.PI) / 2),
  fromEuler((2 * Math.PI) / 3, 0, (quarter * Math.PI) / 2),
  fromEuler((-2 * Math.PI) / 3, 0, (quarter * Math.PI) / 2),
]);

export function startFromSensors(input: EstimatorInput, { firstSample, endSample }: Segment): Start {
  return fitAttitudes(input, firstSample, endSample)[0];
}

/** The distinct attitudes at `firstSample` that fit the second after it, best first. It reads no sample from `limit` on. */
export function fitAttitudes({ sensors, scalars }: EstimatorInput, firstSample: number, limit: number): Start[] {
  const { timeS } = sensors.gyro;
  const endS = Math.min(timeS[firstSample] + LOOKAHEAD_S, timeS[limit - 1] + 1e-6);
  const endSample = Math.min(indexAtOrAfter(timeS, endS), limit);
  const turns = rotationsSince(sensors.gyro, firstSample, endSample - 1);
  const [magnetic, others] = [0, 1].map(() => ({ curvature: new Float64Array(81), slope: new Float64Array(9) }));
  for (const scalar of scalars) {
    const part = scalar.kind === 'mag' || scalar.kind === 'cross' ? magnetic : others;
    addScalar(part, scalar, timeS.subarray(firstSample, endSample), turns, endS);
  }
  const together = (magneticWeight: number): Misfit => ({
    curvature: others.curvature.map((value, i) => value + magneticWeight * magnetic.curvature[i]),
    slope: others.slope.map((value, i) => value + magneticWeight * magnetic.slope[i]),
  });

  const misfit = together(MAGNETIC_WEIGHT);
  const fits = SEEDS.map((seed) => descend(misfit, seed)).sort((a, b) =>
    Math.abs(a.cost - b.cost) < 1e-6 ? 0 : a.cost - b.cost,
  );
  return fits
    .filter(({ attitude }, i) =>
      fits.slice(0, i).every((better) => angleBetweenRad(better.attitude, attitude) > DISTINCT_RAD),
    )
    .map(({ attitude, cost }) => ({
      attitude,
      excessCost: cost - fits[0].cost,
      information: linearise(together(1), attitude).information,
    }));
}

/** Each channel counts as one measurement, however many samples it has: their errors are not independent. */
function addScalar(
  misfit: Misfit,
  scalar: ScalarChannel,
  turnTimeS: Float64Array,
  turns: Float64Array,
  endS: number,
): void {
  const [first, end] = [indexAtOrAfter(scalar.timeS, turnTimeS[0]), indexAtOrAfter(scalar.timeS, endS)];
  const live: number[] = [];
  for (let i = first; i < end; i += Math.ceil((end - first) / MOST_SAMPLES_A_CHANNEL)) {
    if (Number.isFinite(scalar.y[i])) live.push(i);
  }
  for (const i of live) {
    const sample = Math.min(indexAtOrAfter(turnTimeS, scalar.timeS[i]), turnTimeS.length - 1);
    const a = rotate(quaternionAt({ quaternions: turns }, sample), vectorAt(scalar.a, i));
    const row = vectorAt(scalar.b, i).flatMap((b) => scaled(a, b));
    const weight = 1 / (live.length * typicalError(scalar.kind, scaleAt(scalar, i)) ** 2);
    for (let j = 0; j < 9; j++) {
      misfit.slope[j] += weight * row[j] * scalar.y[i];
      for (let k = 0; k < 9; k++) misfit.curvature[9 * j + k] += weight * row[j] * row[k];
    }
  }
}

/** Levenberg-Marquardt on the rotations. */
function descend(misfit: Misfit, seed: Quaternion): { attitude: Quaternion; cost: number } {
  let [attitude, here, damping] = [seed, linearise(misfit, seed), 1];
  for (let step = 0; step < MOST_STEPS; step++) {
    const damped = Matrix.from1DArray(3, 3, here.information).add(Matrix.eye(3, 3, damping + PULL_TO_IDENTITY));
    const [north, east, down] = solve(damped, Matrix.columnVector(here.downhill)).to1DArray();
    const tried = multiply(fromRotationVector([north, east, down]), attitude);
    const there = linearise(misfit, tried);
    if (there.cost < here.cost) [attitude, here, damping] = [tried, there, damping / 10];
    else damping = 10 * damping + PULL_TO_IDENTITY;
    if (norm([north, east, down]) < 1e-5) break;
  }
  return { attitude, cost: here.cost - UPRIGHT_BONUS * matrixFromQuaternion(attitude)[8] };
}

function linearise(
  { curvature, slope }: Misfit,
  attitude: Quaternion,
): { cost: number; downhill: Vector3; information: Float64Array } {
  const r = matrixFromQuaternion(attitude);
  const bent = (v: ArrayLike<number>): Float64Array => slope.map((_, j) => dot9(curvature, 9 * j, v));
  const pull = slope.map((value, j) => value + (j % 4 === 0 ? PULL_TO_IDENTITY : 0));
  const bentR = bent(r);
  // How R changes with a small turn about north, east and down.
  const tangents = [
    [0, 0, 0, -r[6], -r[7], -r[8], r[3], r[4], r[5]],
    [r[6], r[7], r[8], 0, 0, 0, -r[0], -r[1], -r[2]],
    [-r[3], -r[4], -r[5], r[0], r[1], r[2], 0, 0, 0],
  ];
  const [north, east, down] = tangents.map((tangent) => dot9(pull, 0, tangent) - dot9(bentR, 0, tangent));
  return {
    cost: dot9(bentR, 0, r) - 2 * dot9(pull, 0, r),
    downhill: [north, east, down],
    information: Float64Array.from(tangents.map(bent).flatMap((row) => tangents.map((t) => dot9(row, 0, t)))),
  };
}

function dot9(values: Float64Array, from: number, other: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < 9; i++) sum += values[from + i] * other[i];
  return sum;
}
