import { AXES } from '../../faults/fault.ts';
import type { VectorSeries } from '../../math/series.ts';
import { cross, GRAVITY_M_S2, type Vector3 } from '../../math/vector.ts';
import type { ScalarChannel, ScalarKind } from '../scalars.ts';
import { BODY_AXES, constantTrack, latestVectorAt, slowerTimes } from './tracks.ts';

export const SPECIFIC_FORCE_AT_REST: Vector3 = [0, 0, -GRAVITY_M_S2];

/** A body vector whose world value is known, as three scalars that share its arrays. */
export function axisScalars(kind: ScalarKind, { timeS, axes }: VectorSeries, inWorld: Vector3): ScalarChannel[] {
  const b = constantTrack(inWorld);
  return AXES.map((axis, i) => ({ id: `${kind}.${axis}`, kind, timeS, y: axes[i], a: BODY_AXES[i], b }));
}

/** The third vector of the paper's Lemma 2. It has a sample only while all six axes do. */
export function crossScalars(accel: VectorSeries, mag: VectorSeries, field: Vector3): ScalarChannel[] {
  const timeS = slowerTimes(mag.timeS, accel.timeS);
  const [ax, ay, az] = latestVectorAt(accel, timeS);
  const [mx, my, mz] = latestVectorAt(mag, timeS);
  const [x, y, z] = AXES.map(() => new Float32Array(timeS.length));
  for (let i = 0; i < timeS.length; i++) {
    const missing = 0 * (ax[i] + ay[i] + az[i] + mx[i] + my[i] + mz[i]);
    x[i] = ay[i] * mz[i] - az[i] * my[i] + missing;
    y[i] = az[i] * mx[i] - ax[i] * mz[i] + missing;
    z[i] = ax[i] * my[i] - ay[i] * mx[i] + missing;
  }
  return axisScalars('cross', { timeS, axes: [x, y, z] }, cross(SPECIFIC_FORCE_AT_REST, field));
}
