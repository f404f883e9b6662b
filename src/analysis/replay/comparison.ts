import { AttitudeCursor } from '../../math/attitude-cursor.ts';
import { indicesWithin, valuesWithin } from '../../math/intervals.ts';
import type { AttitudeSeries, Interval } from '../../math/series.ts';
import { splitTiltHeading } from '../../math/tilt-heading.ts';
import { DEGREES_PER_RADIAN } from '../../math/vector.ts';
import type { Values } from '../curves/curve.ts';
import { figuresOf } from '../curves/range-figures.ts';
import type { ErrorFigures } from './result.ts';

/** Enough for any figure; more would only cost memory. */
const MOST_SAMPLES = 500_000;
const MOST_SAMPLES_OF_A_MEAN = 5000;

/** The size of the rotation from one attitude to another, and of its two parts. NaN where either has a gap. */
export interface Difference {
  readonly timeS: Float64Array;
  readonly tiltDeg: Float32Array;
  readonly headingDeg: Float32Array;
  readonly totalDeg: Float32Array;
  readonly signedHeadingDeg: Float32Array;
  /** The part of the heading difference that is a constant offset, with its sign. */
  readonly headingOffsetDeg: number;
}

/** Compares at the times of `against`, from `startS` to `endS`, at those whose index is a multiple of `stride`. */
export function compare(
  estimate: AttitudeSeries,
  against: AttitudeSeries,
  { startS = -Infinity, endS = Infinity }: Partial<Interval> = {},
  stride = Math.ceil(against.timeS.length / MOST_SAMPLES) || 1,
): Difference {
  const [earliest, end] = indicesWithin(against.timeS, { startS, endS });
  const first = stride * Math.ceil(earliest / stride);
  const timeS = new Float64Array(Math.max(Math.ceil((end - first) / stride), 0));
  const [tiltDeg, headingDeg, totalDeg, signedHeadingDeg] = [0, 1, 2, 3].map(() =>
    new Float32Array(timeS.length).fill(NaN),
  );
  const cursor = new AttitudeCursor(estimate);
  const other = new Float64Array(4);
  const split = splitTiltHeading(other, other);
  for (let row = 0, sample = first; row < timeS.length; row++, sample += stride) {
    timeS[row] = against.timeS[sample];
    if (!cursor.seek(timeS[row])) continue;
    for (let part = 0; part < 4; part++) other[part] = against.quaternions[4 * sample + part];
    const { tiltRad, headingRad, totalRad } = splitTiltHeading(cursor.quaternion, other, split);
    if (Number.isNaN(totalRad)) continue;
    tiltDeg[row] = DEGREES_PER_RADIAN * tiltRad;
    headingDeg[row] = DEGREES_PER_RADIAN * Math.abs(headingRad);
    totalDeg[row] = DEGREES_PER_RADIAN * totalRad;
    signedHeadingDeg[row] = DEGREES_PER_RADIAN * headingRad;
  }
  return {
    timeS,
    tiltDeg,
    headingDeg,
    totalDeg,
    signedHeadingDeg,
    headingOffsetDeg: circularMeanDeg(signedHeadingDeg),
  };
}

function circularMeanDeg(anglesDeg: Values): number {
  let [sine, cosine] = [0, 0];
  for (let i = 0; i < anglesDeg.length; i += Math.ceil(anglesDeg.length / MOST_SAMPLES_OF_A_MEAN)) {
    sine += Math.sin(anglesDeg[i] / DEGREES_PER_RADIAN) || 0;
    cosine += Math.cos(anglesDeg[i] / DEGREES_PER_RADIAN) || 0;
  }
  return DEGREES_PER_RADIAN * Math.atan2(sine, cosine);
}

/** The first time in the intervals at which a value is above `limit`. Null if none is. */
export function firstAboveS(
  timeS: Float64Array,
  values: Float32Array,
  limit: number,
  intervals: readonly Interval[],
): number | null {
  for (const interval of intervals) {
    const [first, end] = indicesWithin(timeS, interval);
    for (let i = first; i < end; i++) if (values[i] > limit) return timeS[i];
  }
  return null;
}

/** Null where the two attitudes have no time in common. */
export function errorFigures(difference: Difference, intervals?: readonly Interval[]): ErrorFigures | null {
  const part = (values: Values): Values => (intervals ? valuesWithin(difference.timeS, values, intervals) : values);
  const [tilt, heading, total] = [difference.tiltDeg, difference.headingDeg, difference.totalDeg]
    .map(part)
    .map(figuresOf);
  if (!tilt || !heading || !total) return null;
  return {
    tiltRmsDeg: tilt.rms,
    tiltP95Deg: tilt.p95,
    tiltPeakDeg: tilt.max,
    headingRmsDeg: heading.rms,
    headingP95Deg: heading.p95,
    headingPeakDeg: heading.max,
    headingOffsetDeg: circularMeanDeg(part(difference.signedHeadingDeg)),
    totalRmsDeg: total.rms,
    totalP95Deg: total.p95,
    totalPeakDeg: total.max,
    samples: total.samples,
  };
}
