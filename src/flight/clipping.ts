import type { VectorSeries } from '../math/series.ts';

/**
 * For a log that does not flag clipping: the samples that repeat an axis's extreme exactly, from one sample to the next.
 * `smallestRange` is the narrowest that such a sensor has, so that a quiet axis does not count.
 */
export function countSaturated({ axes }: VectorSeries, smallestRange: number): number {
  return Math.max(...axes.map((axis) => countAtExtreme(axis, smallestRange)));
}

function countAtExtreme(values: Float32Array, smallestRange: number): number {
  let extreme = smallestRange;
  let count = 0;
  let repeats = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (!(size >= extreme)) continue;
    if (size > extreme) [extreme, count, repeats] = [size, 0, 0];
    count++;
    if (values[i] === values[i - 1]) repeats++;
  }
  return repeats >= 2 ? count : 0;
}
