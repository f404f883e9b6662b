/** Short stretches in which a direction that is fixed in the world moves as the body sees it, beside the gyro's turn. */
import { conjugate, rotate } from '../../../math/quaternion.ts';
import { quaternionAt, type VectorSeries } from '../../../math/series.ts';
import { unit, type Vector3 } from '../../../math/vector.ts';
import type { Mapping } from '../mapping.ts';
import { completeRows, type Excerpt } from './excerpt.ts';

type Axes = VectorSeries['axes'];

export const WINDOW_S = 0.4;
const MOST_WINDOWS = 200;
const STEPS_A_WINDOW = 8;

/** A direction as the body saw it, at rows of the excerpt. */
interface Direction {
  readonly rows: ArrayLike<number>;
  at(index: number): Vector3;
}

export interface Window {
  readonly from: Vector3;
  readonly to: Vector3;
  /** The gyro's integral, in a few parts. */
  readonly steps: readonly Vector3[];
}

/** A list for each direction that the sources give. */
export function turnWindows(
  excerpt: Excerpt,
  mapping: Mapping,
  sources: readonly ('accel' | 'mag' | 'attitude')[],
): Window[][] {
  const [timeS, gyro] = [excerpt.timesS(mapping), excerpt.sensor('gyro', mapping)];
  return sources
    .flatMap((source) =>
      source === 'attitude' ? attitudeDirections(excerpt, mapping) : sensorDirection(excerpt.sensor(source, mapping)),
    )
    .map((direction) => windowsBetween(direction, timeS, gyro));
}

function sensorDirection(axes: Axes): Direction {
  const rows = completeRows(axes, 20_000);
  return { rows, at: (i) => unit([axes[0][rows[i]], axes[1][rows[i]], axes[2][rows[i]]]) };
}

function attitudeDirections(excerpt: Excerpt, mapping: Mapping): Direction[] {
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

function windowsBetween({ rows, at }: Direction, timeS: Float64Array, gyro: Axes): Window[] {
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
