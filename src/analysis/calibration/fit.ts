/** Gauss-Newton over all windows, with each window's own unknowns eliminated by a Schur complement. */
import { rotate } from '../../math/quaternion.ts';
import { median } from '../../math/statistics.ts';
import { RADIANS_PER_DEGREE, type Vector3 } from '../../math/vector.ts';
import { COLUMNS, linearise, LOCAL, RESIDUAL, SHARED, type FieldDirection } from './model.ts';
import { costAt, SIZE, solve, sweep, weightedSum, type Solution } from './normal-equations.ts';
import type { Window } from './windows.ts';

/** What no term explains, as a share of the field. It wanders, so samples closer than its memory count as one. */
const NOISE = { share: 0.006, memoryS: 1 };
/** Steel in and on the ground bends the field. */
const ANOMALY_SHARE = { inAir: 0.008, onGround: 0.08 };
const HEADING_FLOOR_RAD = 1 * RADIANS_PER_DEGREE;
/** The heading's error may change by its own size in this time, but no faster than a gyro's bias allows. */
const DRIFT = { overS: 30, mostRadS: 0.01 };
/** A window that fits this many times worse than the median counts for less. */
const OUTLIER_RATIO = 4;
const SETTLED = 1e-4;

export interface Fit extends Solution {
  readonly windows: readonly Window[];
  readonly direction: FieldDirection;
  readonly locals: readonly Float64Array[];
  /** Each window's normal equations in the shared unknowns, about this solution. */
  readonly equations: readonly Float64Array[];
  readonly weights: readonly number[];
  /** How many times its assumed variance the residual has; at least 1. The weights allow for it. */
  readonly dispersion: number;
}

export function fit(
  windows: readonly Window[],
  direction: FieldDirection,
  prior: Float64Array,
  { from, iterations = 12 }: { from?: Fit; iterations?: number } = {},
): Fit {
  let shared = from?.shared ?? new Float64Array(SHARED);
  let locals = from?.locals ?? windows.map((window) => firstGuess(window, direction));
  let weights = from?.weights ?? windows.map(() => 1);
  for (let iteration = 1; ; iteration++) {
    const swept = windows.map((window, i) => sweptEquations(window, direction, shared, locals[i]));
    const equations = swept.map(sharedBlock);
    const { dispersion, ...reweighed } = reweigh(windows, equations, solve(weightedSum(equations, weights), prior));
    weights = reweighed.weights;
    const solution = solve(weightedSum(equations, weights), prior);
    const step = Math.max(...solution.shared.map((value, i) => Math.abs(value - shared[i])));
    shared = solution.shared;
    locals = swept.map((matrix) => localsAt(matrix, shared));
    if (!(step > SETTLED) || iteration === iterations) {
      return { ...solution, windows, direction, locals, equations, weights, dispersion };
    }
  }
}

/**
 * Minus twice the log-likelihood, with each window's variance `v` free above the assumed one: `Σ n (1 + ln v)`, and the
 * prior. It compares fits whose weights differ, and no single bad window decides it.
 */
export function devianceOf({ windows, equations, shared }: Fit, prior: Float64Array): number {
  const ofWindows = windows.map((window, i) => {
    const count = 3 * independentSamples(window);
    const variance = costAt(equations[i], shared) / count;
    return count * (variance > 1 ? 1 + Math.log(variance) : variance);
  });
  return [...ofWindows, ...shared.map((value, i) => (value / prior[i]) ** 2)].reduce((sum, part) => sum + part, 0);
}

/** The turn about the vertical that best takes the Earth's field to these, as far as the heading is in doubt. */
export function headingErrorRad(
  window: Window,
  inWorld: readonly Vector3[],
  bearingRad: number,
  trustedRad: number,
): number {
  const [north, east] = [0, 1].map((axis) => inWorld.reduce((sum, field) => sum + field[axis], 0));
  const turnRad = Math.atan2(east, north) - bearingRad;
  const doubt = 1 / (1 + (trustedRad / window.sigmaHeadingRad) ** 4);
  return doubt * Math.atan2(Math.sin(turnRad), Math.cos(turnRad));
}

function firstGuess(window: Window, { declinationRad }: FieldDirection): Float64Array {
  const inWorld = window.samples.map(({ attitude, measured }) => rotate(attitude, measured));
  const local = new Float64Array(LOCAL.size);
  local[LOCAL.heading] = headingErrorRad(window, inWorld, declinationRad, 10 * RADIANS_PER_DEGREE);
  return local;
}

function independentSamples({ samples, durationS }: Window): number {
  return Math.min(samples.length, 1 + durationS / NOISE.memoryS);
}

/** In the unknowns themselves, not their steps: the data's column is `y = r + J x`. */
function sweptEquations(
  window: Window,
  direction: FieldDirection,
  shared: Float64Array,
  local: Float64Array,
): Float64Array {
  const matrix = new Float64Array(COLUMNS * COLUMNS);
  const rows = new Float64Array(3 * COLUMNS);
  const unknowns = Float64Array.from([...shared, 1, ...local]);
  const weight = independentSamples(window) / window.samples.length / NOISE.share ** 2;
  for (const sample of window.samples) {
    linearise(sample, sample.timeS - window.middleS, direction, shared, local, rows);
    for (let at = 0; at < rows.length; at += COLUMNS) {
      let y = 0;
      for (let i = 0; i < COLUMNS; i++) y += rows[at + i] * unknowns[i];
      rows[at + RESIDUAL] = y;
      for (let i = 0; i < COLUMNS; i++) {
        const weighted = weight * rows[at + i];
        if (weighted !== 0) for (let j = 0; j <= i; j++) matrix[i * COLUMNS + j] += weighted * rows[at + j];
      }
    }
  }
  for (let i = 0; i < COLUMNS; i++) for (let j = 0; j < i; j++) matrix[j * COLUMNS + i] = matrix[i * COLUMNS + j];
  localPrior(window).forEach((sigma, i) => (matrix[(SIZE + i) * (COLUMNS + 1)] += sigma ** -2));
  for (let k = SIZE; k < COLUMNS; k++) sweep(matrix, COLUMNS, k);
  return matrix;
}

/** An error of tilt moves the field as an anomaly does. */
function localPrior({ sigmaHeadingRad, sigmaTiltRad, onGround }: Window): number[] {
  const headingRad = Math.hypot(sigmaHeadingRad, HEADING_FLOOR_RAD);
  const anomaly = Math.hypot(sigmaTiltRad, onGround ? ANOMALY_SHARE.onGround : ANOMALY_SHARE.inAir);
  return [headingRad, Math.min(headingRad / DRIFT.overS, DRIFT.mostRadS), anomaly, anomaly, anomaly];
}

function sharedBlock(swept: Float64Array): Float64Array {
  const block = new Float64Array(SIZE * SIZE);
  for (let i = 0; i < SIZE; i++) block.set(swept.subarray(i * COLUMNS, i * COLUMNS + SIZE), i * SIZE);
  return block;
}

function localsAt(swept: Float64Array, shared: Float64Array): Float64Array {
  return new Float64Array(LOCAL.size).map((_, k) => {
    const row = swept.subarray((SIZE + k) * COLUMNS);
    return shared.reduce((rest, value, i) => rest - row[i] * value, row[RESIDUAL]);
  });
}

function reweigh(
  windows: readonly Window[],
  equations: readonly Float64Array[],
  { shared }: Solution,
): Pick<Fit, 'weights' | 'dispersion'> {
  const variances = windows.map((window, i) => costAt(equations[i], shared) / (3 * independentSamples(window)));
  const inAir = variances.filter((_, i) => !windows[i].onGround);
  const dispersion = Math.max(1, median(inAir.length ? inAir : variances));
  return { dispersion, weights: variances.map((variance) => 1 / Math.max(dispersion, variance / OUTLIER_RATIO)) };
}
