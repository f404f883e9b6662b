/** How far the logged attitude is from the replay, once the constant differences between them are taken out. */
import type { Estimate } from '../../../estimation/estimator.ts';
import { AttitudeCursor } from '../../../math/attitude-cursor.ts';
import {
  angleBetweenRad,
  conjugate,
  fromRotationVector,
  multiply,
  rotate,
  type Quaternion,
} from '../../../math/quaternion.ts';
import { indexAtOrAfter, quaternionAt, typicalStepS, type AttitudeSeries } from '../../../math/series.ts';
import { median } from '../../../math/statistics.ts';
import { splitTiltHeading } from '../../../math/tilt-heading.ts';
import { cross, DEGREES_PER_RADIAN, norm, type Vector3 } from '../../../math/vector.ts';
import { THRESHOLDS } from '../thresholds.ts';

const ROW_S = 0.1;
const { clockErrorS, trimDeg } = THRESHOLDS.reference;

export type Part = 'tilt' | 'heading';

export interface AttitudeDifference {
  readonly timeS: Float64Array;
  /** NaN where either attitude has a gap. The heading has a sign. */
  readonly differenceDeg: Readonly<Record<Part, Float32Array>>;
  /** Three times the replay's σ, and what a slip of the clocks would add. */
  readonly allowedDeg: Readonly<Record<Part, Float32Array>>;
  readonly trimDeg: number;
  readonly headingOffsetDeg: number;
}

export function measureDifference(replay: Estimate, reference: AttitudeSeries): AttitudeDifference {
  const stride = Math.max(1, Math.round(ROW_S / typicalStepS(reference.timeS)) || 1);
  const length = Math.ceil(reference.timeS.length / stride);
  const timeS = Float64Array.from({ length }, (_, row) => reference.timeS[row * stride]);
  const cursor = new AttitudeCursor(replay);
  const ownAt = (atS: number): Quaternion => cursor.at(atS) ?? [NaN, NaN, NaN, NaN];
  const column = (valueAt: (row: number) => number): Float32Array =>
    Float32Array.from({ length }, (_, row) => valueAt(row));
  const loggedAt = (row: number): Quaternion => quaternionAt(reference, row * stride);

  const trim = findTrim(length, (row) => cross(downOf(ownAt(timeS[row])), downOf(loggedAt(row))));
  const untrim = fromRotationVector(trim);
  const splits = Array.from(timeS, (atS, row) => splitTiltHeading(multiply(loggedAt(row), untrim), ownAt(atS)));
  const headings = column((row) => DEGREES_PER_RADIAN * splits[row].headingRad);
  const headingOffsetDeg = circularMedianDeg(headings);
  const slipDeg = column(
    (row) => DEGREES_PER_RADIAN * angleBetweenRad(ownAt(timeS[row] - clockErrorS), ownAt(timeS[row])) || 0,
  );
  const allowed = (sigmaDeg: Float32Array): Float32Array =>
    column((row) => 3 * sigmaDeg[indexAtOrAfter(replay.timeS, timeS[row])] + slipDeg[row]);
  return {
    timeS,
    differenceDeg: {
      tilt: column((row) => DEGREES_PER_RADIAN * splits[row].tiltRad),
      heading: headings.map((heading) => wrappedDeg(heading - headingOffsetDeg)),
    },
    allowedDeg: { tilt: allowed(replay.sigmaTiltDeg), heading: allowed(replay.sigmaHeadingDeg) },
    trimDeg: DEGREES_PER_RADIAN * norm(trim),
    headingOffsetDeg,
  };
}

function downOf(attitude: Quaternion): Vector3 {
  return rotate(conjugate(attitude), [0, 0, 1]);
}

/** The usual small turn, fixed in the body, from one idea of "down" to the other. */
function findTrim(rows: number, turnAt: (row: number) => Vector3): Vector3 {
  const length = Math.min(rows, 2000);
  const turns = Array.from({ length }, (_, i) => turnAt(Math.floor((i * rows) / length)));
  const [x, y, z] = [0, 1, 2].map((axis) => median(turns.map((turn) => turn[axis])));
  return DEGREES_PER_RADIAN * norm([x, y, z]) < trimDeg ? [x, y, z] : [0, 0, 0];
}

export function wrappedDeg(angleDeg: number): number {
  return angleDeg - 360 * Math.round(angleDeg / 360);
}

function circularMedianDeg(anglesDeg: Float32Array): number {
  const sumOf = (part: (angle: number) => number): number =>
    anglesDeg.reduce((sum, angle) => sum + (part(angle / DEGREES_PER_RADIAN) || 0), 0);
  const meanDeg = DEGREES_PER_RADIAN * Math.atan2(sumOf(Math.sin), sumOf(Math.cos));
  return wrappedDeg(meanDeg + median(anglesDeg.map((angle) => wrappedDeg(angle - meanDeg))));
}
