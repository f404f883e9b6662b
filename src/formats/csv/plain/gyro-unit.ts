/** Holds the gyro against the turning of directions that are fixed in the world. */
import { conjugate, fromRotationVector, rotate } from '../../../math/quaternion.ts';
import { quaternionAt, type VectorSeries } from '../../../math/series.ts';
import { quantile } from '../../../math/statistics.ts';
import { norm, RADIANS_PER_DEGREE, scaled, subtract, unit, type Vector3 } from '../../../math/vector.ts';
import type { Mapping } from '../mapping.ts';
import { completeRows, type Excerpt } from './excerpt.ts';

type Axes = VectorSeries['axes'];

const WINDOW_S = 0.4;
const MOST_WINDOWS = 200;
const STEPS_A_WINDOW = 8;
/** Less than this may be a sensor's noise. */
const CLEAR_TURN_RAD = 0.05;
/** Few gyros can read 2000°/s, and no aircraft keeps up half of it. */
const ABSURD_RATE_RAD_S = 17;
/** Beyond any bias, on two axes at once. */
const STEADY_RATE_RAD_S = 0.15;

/** A direction as the body saw it, at rows of the excerpt. */
interface Witness {
  readonly rows: ArrayLike<number>;
  at(index: number): Vector3;
}

interface Window {
  readonly from: Vector3;
  readonly to: Vector3;
  /** The gyro's integral, in a few parts. */
  readonly steps: readonly Vector3[];
}

/** By what the gyro has to be multiplied to agree with the rest: 1 unless the evidence against it is clear. */
export function gyroCorrection(excerpt: Excerpt, mapping: Mapping): number {
  const [timeS, gyro] = [excerpt.timesS(mapping), excerpt.sensor('gyro', mapping)];
  const windowsOf = (witness: Witness): Window[] => windowsBetween(witness, timeS, gyro);
  // An aircraft's accelerometer hardly turns with it, so it may vouch for a unit but its stillness proves nothing.
  const trusted = [sensorWitness(excerpt.sensor('mag', mapping)), ...attitudeWitnesses(excerpt, mapping)].flatMap(
    windowsOf,
  );
  const all = [...trusted, ...windowsOf(sensorWitness(excerpt.sensor('accel', mapping)))];
  const votesFor = (factor: number): number => all.filter((window) => explains(factor, window)).length;

  const asGiven = votesFor(1);
  for (const factor of [RADIANS_PER_DEGREE, 1 / RADIANS_PER_DEGREE]) {
    const votes = votesFor(factor);
    if (votes >= 3 && votes > 4 * asGiven && (factor < 1 || votes > all.length / 10)) return factor;
  }
  if (asGiven > all.length / 20) return 1;
  const rates = completeRows(gyro, 2000).map((row) => middleOf([gyro[0][row], gyro[1][row], gyro[2][row]]));
  const contradicted = trusted.filter(isContradicted).length > Math.max(3, trusted.length / 2);
  return contradicted || quantile(rates, 0.9) > ABSURD_RATE_RAD_S ? RADIANS_PER_DEGREE : 1;
}

/** The direction clearly moved, and the gyro times `factor` says where to. */
function explains(factor: number, { from, to, steps }: Window): boolean {
  const moved = norm(subtract(to, from));
  if (!(moved > CLEAR_TURN_RAD)) return false;
  const expected = steps.reduce((seen, step) => rotate(fromRotationVector(scaled(step, -factor)), seen), from);
  return norm(subtract(to, expected)) < 0.4 * Math.min(moved, 0.5);
}

/** The gyro turns about two axes at least, while a live witness all but stands still. */
function isContradicted({ from, to, steps }: Window): boolean {
  const [x, y, z] = [0, 1, 2].map((axis) => steps.reduce((sum, step) => sum + step[axis], 0));
  const [turned, moved] = [middleOf([x, y, z]), norm(subtract(to, from))];
  return turned > STEADY_RATE_RAD_S * WINDOW_S && moved > 0 && moved < turned / 3;
}

/** The second largest size, which no single faulty axis can raise. */
function middleOf(vector: Vector3): number {
  return vector.map(Math.abs).sort((a, b) => a - b)[1];
}

function sensorWitness(axes: Axes): Witness {
  const rows = completeRows(axes, 20_000);
  return { rows, at: (i) => unit([axes[0][rows[i]], axes[1][rows[i]], axes[2][rows[i]]]) };
}

function attitudeWitnesses(excerpt: Excerpt, mapping: Mapping): Witness[] {
  const attitudes = excerpt.attitudes(mapping, 4000);
  if (!attitudes) return [];
  const directions: Vector3[] = [
    [1, 0, 0],
    [0, 0, 1],
  ];
  return directions.map((fixed) => ({
    rows: attitudes.timeS,
    at: (i) => rotate(conjugate(quaternionAt(attitudes, i)), fixed),
  }));
}

function windowsBetween({ rows, at }: Witness, timeS: Float64Array, gyro: Axes): Window[] {
  const windows: Window[] = [];
  const stride = Math.ceil(rows.length / MOST_WINDOWS);
  for (let first = 0, last: number; first < rows.length; first = Math.max(first + stride, last)) {
    for (last = first + 1; last < rows.length && timeS[rows[last]] - timeS[rows[first]] < WINDOW_S;) last++;
    if (!(timeS[rows[last]] - timeS[rows[first]] < 4 * WINDOW_S)) continue;
    const steps = integrate(gyro, timeS, rows[first], rows[last]);
    if (steps.length > 0) windows.push({ from: at(first), to: at(last), steps });
  }
  return windows;
}

function integrate(gyro: Axes, timeS: Float64Array, firstRow: number, lastRow: number): Vector3[] {
  const steps: [number, number, number][] = [];
  const rowsAStep = Math.ceil((lastRow - firstRow) / STEPS_A_WINDOW);
  for (let row = firstRow + 1, lastS = timeS[firstRow]; row <= lastRow; row++) {
    if (!Number.isFinite(gyro[0][row] + gyro[1][row] + gyro[2][row] + timeS[row])) continue;
    const step = (steps[Math.floor((row - firstRow - 1) / rowsAStep)] ??= [0, 0, 0]);
    for (let axis = 0; axis < 3; axis++) step[axis] += gyro[axis][row] * (timeS[row] - lastS);
    lastS = timeS[row];
  }
  return steps.filter(Boolean);
}
