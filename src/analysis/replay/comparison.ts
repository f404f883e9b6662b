import { AttitudeCursor } from '../../math/attitude-cursor.ts';
import { indexAtOrAfter, type AttitudeSeries } from '../../math/series.ts';
import { DEGREES_PER_RADIAN } from '../../math/vector.ts';
import { figuresOf } from '../curves/range-figures.ts';
import type { ErrorFigures } from './result.ts';

/** Enough for any figure; more would only cost memory. */
const MOST_SAMPLES = 500_000;

/**
 * The rotation from one attitude to another, in the world, split into a turn about the vertical and a tilt. So tilt is
 * the angle between the two ideas of "down", and heading has no singularity at ±90° of pitch. NaN where either has a gap.
 */
export interface Difference {
  readonly timeS: Float64Array;
  readonly tiltDeg: Float32Array;
  readonly headingDeg: Float32Array;
  readonly totalDeg: Float32Array;
  /** The part of the heading difference that is a constant offset, with its sign. */
  readonly headingOffsetDeg: number;
}

/** Compares at the times of `against`, from `fromS` on, at every `stride`-th of them. */
export function compare(
  estimate: AttitudeSeries,
  against: AttitudeSeries,
  fromS = -Infinity,
  stride = Math.ceil(against.timeS.length / MOST_SAMPLES) || 1,
): Difference {
  const first = indexAtOrAfter(against.timeS, fromS);
  const timeS = new Float64Array(Math.ceil((against.timeS.length - first) / stride));
  const [tiltDeg, headingDeg, totalDeg] = [0, 1, 2].map(() => new Float32Array(timeS.length).fill(NaN));
  const cursor = new AttitudeCursor(estimate);
  const [p, q] = [cursor.quaternion, against.quaternions];
  let [offsetSine, offsetCosine] = [0, 0];
  for (let row = 0, sample = first; row < timeS.length; row++, sample += stride) {
    timeS[row] = against.timeS[sample];
    if (!cursor.seek(timeS[row])) continue;
    const at = 4 * sample;
    // p q*
    const w = p[0] * q[at] + p[1] * q[at + 1] + p[2] * q[at + 2] + p[3] * q[at + 3];
    const x = p[1] * q[at] - p[0] * q[at + 1] - p[2] * q[at + 3] + p[3] * q[at + 2];
    const y = p[2] * q[at] - p[0] * q[at + 2] + p[1] * q[at + 3] - p[3] * q[at + 1];
    const z = p[3] * q[at] - p[0] * q[at + 3] - p[1] * q[at + 2] + p[2] * q[at + 1];
    if (Number.isNaN(w)) continue;
    tiltDeg[row] = 2 * DEGREES_PER_RADIAN * Math.atan(Math.sqrt((x * x + y * y) / (w * w + z * z)));
    headingDeg[row] = 2 * DEGREES_PER_RADIAN * Math.atan(Math.abs(z / w) || 0);
    totalDeg[row] = 2 * DEGREES_PER_RADIAN * Math.atan(Math.sqrt(x * x + y * y + z * z) / Math.abs(w));
    offsetSine += 2 * w * z;
    offsetCosine += w * w - z * z;
  }
  const headingOffsetDeg = DEGREES_PER_RADIAN * Math.atan2(offsetSine, offsetCosine);
  return { timeS, tiltDeg, headingDeg, totalDeg, headingOffsetDeg };
}

/** Null where the two attitudes have no time in common. */
export function errorFigures(difference: Difference): ErrorFigures | null {
  const [tilt, heading, total] = [difference.tiltDeg, difference.headingDeg, difference.totalDeg].map(figuresOf);
  if (!tilt || !heading || !total) return null;
  return {
    tiltRmsDeg: tilt.rms,
    tiltP95Deg: tilt.p95,
    tiltPeakDeg: tilt.max,
    headingRmsDeg: heading.rms,
    headingP95Deg: heading.p95,
    headingPeakDeg: heading.max,
    headingOffsetDeg: difference.headingOffsetDeg,
    totalRmsDeg: total.rms,
    totalP95Deg: total.p95,
    totalPeakDeg: total.max,
    samples: total.samples,
  };
}
