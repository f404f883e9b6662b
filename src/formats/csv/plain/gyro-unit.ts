/** Holds the gyro against the turning of directions that are fixed in the world. */
import { conjugate, fromRotationVector, rotate } from '../../../math/quaternion.ts';
import { quaternionAt, type VectorSeries } from '../../../math/series.ts';
import { quantile } from '../../../math/statistics.ts';
import { norm, RADIANS_PER_DEGREE, scaled, subtract, unit, type Vector3 } from '../../../math/vector.ts';
import type { Mapping } from '../mapping.ts';
import { completeRows, type Excerpt } from './excerpt.ts';
import { tumblesFalsely } from './tumbling.ts';

type Axes = VectorSeries['axes'];

const WINDOW_S = 0.4;
const MOST_WINDOWS = 200;
const STEPS_A_WINDOW = 8;
const FEWEST_WINDOWS = 3;
/** Chance explains a few windows in a hundred. */
const CLEAR_SUPPORT = 0.2;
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
  const timeS = excerpt.timesS(mapping);
  const [gyro, accel] = [excerpt.sensor('gyro', mapping), excerpt.sensor('accel', mapping)];
  const windowsOf = (witness: Witness): Window[] => windowsBetween(witness, timeS, gyro);
  // An aircraft's accelerometer hardly turns with it, so it may vouch for a unit but its stillness proves nothing.
  const trusted = [sensorWitness(excerpt.sensor('mag', mapping)), ...attitudeWitnesses(excerpt, mapping)].map(
    windowsOf,
  );
  const all = [...trusted, windowsOf(sensorWitness(accel))];
  const supportFor = (factor: number): number => Math.max(...all.map((windows) => shareExplained(factor, windows)));

  const asGiven = supportFor(1);
  const better = [RADIANS_PER_DEGREE, 1 / RADIANS_PER_DEGREE].find(
    (factor) => supportFor(factor) > Math.max(CLEAR_SUPPORT, 4 * asGiven),
  );
  if (better || asGiven > CLEAR_SUPPORT / 2) return better ?? 1;
  const rates = completeRows(gyro, 2000).map((row) => middleOf([gyro[0][row], gyro[1][row], gyro[2][row]]));
  const contradicted = trusted.some(
    (windows) => windows.filter(isContradicted).length > Math.max(FEWEST_WINDOWS, windows.length / 2),
  );
  const isAbsurd = quantile(rates, 0.9) > ABSURD_RATE_RAD_S;
  return contradicted || isAbsurd || tumblesFalsely(timeS, gyro, accel) ? RADIANS_PER_DEGREE : 1;
}

/** The share of the reference's clear turns that the gyro explains. */
export function attitudeSupport(excerpt: Excerpt, mapping: Mapping): number {
  const [timeS, gyro] = [excerpt.timesS(mapping), excerpt.sensor('gyro', mapping)];
  const shares = attitudeWitnesses(excerpt, mapping).map((witness) =>
    shareExplained(1, windowsBetween(witness, timeS, gyro)),
  );
  return Math.max(0, ...shares);
}

/** Of the windows in which the direction clearly moved, the share in which the gyro times `factor` says where to. */
function shareExplained(factor: number, windows: readonly Window[]): number {
  const moving = windows.filter(({ from, to }) => norm(subtract(to, from)) > CLEAR_TURN_RAD);
  const explained = moving.filter((window) => explains(factor, window)).length;
  return explained < FEWEST_WINDOWS ? 0 : explained / moving.length;
}

function explains(factor: number, { from, to, steps }: Window): boolean {
  const moved = norm(subtract(to, from));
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
