/** Scalars whose vectors the log gives outright. */
import type { CustomScalar, Landmarks } from '../../flight/flight.ts';
import type { VectorSeries } from '../../math/series.ts';
import type { ScalarChannel } from '../scalars.ts';
import { DOWN, varyingTrack } from './tracks.ts';

/** The offset between two landmarks, turned into the world, drops by their known difference in height. */
export function landmarkScalar({ offset, dropM }: Landmarks): ScalarChannel {
  const y = whereKnown(dropM, offset.axes);
  return { id: 'landmarks', kind: 'landmarks', timeS: offset.timeS, y, a: varyingTrack(offset.axes), b: DOWN };
}

export function customScalar({ name, timeS, y, a, b }: CustomScalar): ScalarChannel {
  const usable = whereKnown(whereKnown(y, a), b);
  return { id: `custom.${name}`, kind: 'custom', timeS, y: usable, a: varyingTrack(a), b: varyingTrack(b) };
}

/** `y` without the samples whose vector is missing or has no direction. */
function whereKnown(y: Float32Array, [first, second, third]: VectorSeries['axes']): Float32Array {
  return y.map((value, i) => {
    const length = Math.hypot(first[i], second[i], third[i]);
    return length > 0 && length < Infinity ? value : NaN;
  });
}
