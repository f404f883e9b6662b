/** A check of the gyro that needs only the accelerometer, and holds for aircraft too. */
import { rotate } from '../../../math/quaternion.ts';
import { quaternionAt, type VectorSeries } from '../../../math/series.ts';
import { median } from '../../../math/statistics.ts';
import { rotationsSince } from '../../../math/strapdown.ts';
import { add, GRAVITY_M_S2, norm, RADIANS_PER_DEGREE, scaled, type Vector3 } from '../../../math/vector.ts';
import { completeRows } from './excerpt.ts';

type Axes = VectorSeries['axes'];

const WINDOW_S = 4;
const MOST_ROWS = 20_000;
/** On two axes, so that no single faulty one can bring it about. */
const BRISK_RAD_S = 0.5;
/** To lose more of gravity, a body would have to gain 12 m/s downward within a window. */
const SHARE_OF_GRAVITY = { lost: 0.7, kept: 0.93 };

/**
 * Carried by the gyro into one frame, specific force averages to gravity. True if, whenever the gyro reads briskly,
 * it mostly averages away instead, but not if the gyro is read in degrees: the tumbling never was.
 */
export function tumblesFalsely(timeS: Float64Array, gyro: Axes, accel: Axes): boolean {
  const rows = completeRows(gyro, MOST_ROWS);
  let [windows, brisk, failed] = [0, 0, 0];
  for (let first = 0, end = 1; end < rows.length; end++) {
    const spanS = timeS[rows[end]] - timeS[rows[first]];
    if (spanS < WINDOW_S) continue;
    const window = rows.slice(first, (first = end));
    if (!(spanS < 1.2 * WINDOW_S)) continue;
    windows++;
    if (median(gyro.map((rates) => median(window.map((row) => Math.abs(rates[row]))))) < BRISK_RAD_S) continue;
    brisk++;
    const [asRadians, asDegrees] = [1, RADIANS_PER_DEGREE].map(
      (factor) => norm(meanForce(window, timeS, gyro, accel, factor)) / GRAVITY_M_S2,
    );
    if (asRadians < SHARE_OF_GRAVITY.lost && asDegrees > SHARE_OF_GRAVITY.kept) failed++;
  }
  return failed >= Math.max(2, windows / 10, brisk / 2);
}

function meanForce(rows: readonly number[], timeS: Float64Array, gyro: Axes, accel: Axes, factor: number): Vector3 {
  const [x, y, z] = gyro.map((axis) => Float32Array.from(rows, (row) => factor * axis[row]));
  const turns = rotationsSince(
    { timeS: Float64Array.from(rows, (row) => timeS[row]), axes: [x, y, z] },
    0,
    rows.length - 1,
  );
  let [sum, count]: [Vector3, number] = [[0, 0, 0], 0];
  for (let i = 1; i < rows.length; i++) {
    const row = rows[i];
    const attitude = quaternionAt({ quaternions: turns }, i);
    const force = rotate(attitude, [accel[0][row], accel[1][row], accel[2][row]]);
    if (Number.isNaN(force[0])) continue;
    sum = add(sum, force);
    count++;
  }
  return scaled(sum, 1 / count);
}
