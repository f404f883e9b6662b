import { typicalStepS, type VectorSeries } from '../../math/series.ts';
import type { Vector3 } from '../../math/vector.ts';
import type { VectorTrack } from '../scalars.ts';

/** A reading older than this is not paired with another sensor's. */
const STALE_S = 1;

export function constantTrack(vector: Vector3): VectorTrack {
  return { values: Float64Array.from(vector), stride: 0 };
}

export function varyingTrack(axes: VectorSeries['axes']): VectorTrack {
  const values = new Float64Array(3 * axes[0].length);
  for (let i = 0; i < values.length; i++) values[i] = axes[i % 3][Math.floor(i / 3)];
  return { values, stride: 3 };
}

export function vectorAt({ values, stride }: VectorTrack, sample: number): Vector3 {
  const at = sample * stride;
  return [values[at], values[at + 1], values[at + 2]];
}

export const BODY_AXES: readonly VectorTrack[] = [
  constantTrack([1, 0, 0]),
  constantTrack([0, 1, 0]),
  constantTrack([0, 0, 1]),
];
export const DOWN: VectorTrack = BODY_AXES[2];

/** Two sensors are paired at the slower one's times, so that no reading counts twice. */
export function slowerTimes(first: Float64Array, second: Float64Array): Float64Array {
  return typicalStepS(second) > typicalStepS(first) ? second : first;
}

/** The latest value at each of `atS`, and NaN where it is stale. Never reads ahead, so that a replay can fork. */
export function latestAt(timeS: Float64Array, values: Float32Array, atS: Float64Array): Float32Array {
  if (timeS === atS) return values;
  const latest = new Float32Array(atS.length);
  for (let i = 0, next = 0; i < atS.length; i++) {
    while (next < timeS.length && timeS[next] <= atS[i]) next++;
    latest[i] = next > 0 && atS[i] - timeS[next - 1] <= STALE_S ? values[next - 1] : NaN;
  }
  return latest;
}

export function latestVectorAt({ timeS, axes }: VectorSeries, atS: Float64Array): VectorSeries['axes'] {
  return [latestAt(timeS, axes[0], atS), latestAt(timeS, axes[1], atS), latestAt(timeS, axes[2], atS)];
}
