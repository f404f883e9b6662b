import type { VectorTrack } from '../../estimation/scalars.ts';
import { indexAtOrAfter, type VectorSeries } from '../../math/series.ts';
import { GRAVITY_M_S2 } from '../../math/vector.ts';
import type { Timeline } from '../timeline.ts';
import { MANOEUVRE_S } from './noise.ts';

/**
 * The specific force in the world at each node, as a mean over a manoeuvre, and `−g` where there is no sample.
 * It is what GNSS would show. It is taken from the logged accelerometer, since the noise of a differenced velocity
 * would pass for manoeuvres.
 */
export function specificForce(accel: VectorSeries, timeline: Timeline): VectorTrack {
  const { nodeTimeS } = timeline;
  const sums = runningSums(accel, timeline);
  const values = new Float64Array(3 * nodeTimeS.length);
  for (let node = 0, first = 0, end = 0; node < nodeTimeS.length; node++) {
    while (nodeTimeS[first] < nodeTimeS[node] - MANOEUVRE_S / 2) first++;
    while (nodeTimeS[end] < nodeTimeS[node] + MANOEUVRE_S / 2) end++;
    const samples = sums[4 * end + 3] - sums[4 * first + 3];
    if (samples === 0) values[3 * node + 2] = -GRAVITY_M_S2;
    else for (let i = 0; i < 3; i++) values[3 * node + i] = (sums[4 * end + i] - sums[4 * first + i]) / samples;
  }
  return { values, stride: 3 };
}

/** Up to each node: the samples in the world as north, east and down, and their number. */
function runningSums({ timeS, axes: [ax, ay, az] }: VectorSeries, timeline: Timeline): Float64Array {
  const { nodeTimeS, nodeWeightS, rotations: r } = timeline;
  const sums = new Float64Array(4 * nodeTimeS.length + 4);
  for (let node = 0, sample = indexAtOrAfter(timeS, nodeTimeS[0] - MANOEUVRE_S); node < nodeTimeS.length; node++) {
    const [startS, endS] = [nodeTimeS[node] - nodeWeightS[node] / 2, nodeTimeS[node] + nodeWeightS[node] / 2];
    let [x, y, z, count] = [0, 0, 0, 0];
    for (; sample < timeS.length && timeS[sample] < endS; sample++) {
      if (timeS[sample] < startS || Number.isNaN(ax[sample] + ay[sample] + az[sample])) continue;
      x += ax[sample];
      y += ay[sample];
      z += az[sample];
      count++;
    }
    for (let i = 0, at = 9 * node; i < 3; i++, at += 3)
      sums[4 * node + 4 + i] = sums[4 * node + i] + r[at] * x + r[at + 1] * y + r[at + 2] * z;
    sums[4 * node + 7] = sums[4 * node + 3] + count;
  }
  return sums;
}
