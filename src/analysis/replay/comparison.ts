import { AttitudeCursor } from '../../math/attitude-cursor.ts';
import { indexAtOrAfter, type AttitudeSeries } from '../../math/series.ts';
import { splitTiltHeading } from '../../math/tilt-heading.ts';
import { DEGREES_PER_RADIAN } from '../../math/vector.ts';
import { figuresOf } from '../curves/range-figures.ts';
import type { ErrorFigures } from './result.ts';

/** Enough for any figure; more would only cost memory. */
const MOST_SAMPLES = 500_000;

/** The size of the rotation from one attitude to another, and of its two parts. NaN where either has a gap. */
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
  const other = new Float64Array(4);
  const split = splitTiltHeading(other, other);
  let [offsetSine, offsetCosine] = [0, 0];
  for (let row = 0, sample = first; row < timeS.length; row++, sample += stride) {
    timeS[row] = against.timeS[sample];
    if (!cursor.seek(timeS[row])) continue;
    for (let part = 0; part < 4; part++) other[part] = against.quaternions[4 * sample + part];
    const { tiltRad, headingRad, totalRad } = splitTiltHeading(cursor.quaternion, other, split);
    if (Number.isNaN(totalRad)) continue;
    tiltDeg[row] = DEGREES_PER_RADIAN * tiltRad;
    headingDeg[row] = DEGREES_PER_RADIAN * Math.abs(headingRad);
    totalDeg[row] = DEGREES_PER_RADIAN * totalRad;
    offsetSine += Math.sin(headingRad);
    offsetCosine += Math.cos(headingRad);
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
