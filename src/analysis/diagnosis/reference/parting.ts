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
import { clamp, median } from '../../../math/statistics.ts';
import { cross, DEGREES_PER_RADIAN, norm, type Vector3 } from '../../../math/vector.ts';

const ROW_S = 0.1;
/** The two clocks may differ by this much, which in a fast turn is a sizeable angle. */
const CLOCK_SLACK_S = 0.06;
/** A greater constant tilt is no trim. */
const MOST_TRIM_RAD = 0.17;

export type Part = 'tilt' | 'heading';

export interface Parting {
  readonly timeS: Float64Array;
  /** NaN where either attitude has a gap. The heading has a sign. */
  readonly differenceDeg: Readonly<Record<Part, Float32Array>>;
  /** Three times the replay's σ, and what a slip of the clocks would add. */
  readonly allowedDeg: Readonly<Record<Part, Float32Array>>;
  readonly trimDeg: number;
  readonly headingOffsetDeg: number;
}

export function measureParting(account: Estimate, reference: AttitudeSeries): Parting {
  const stride = Math.max(1, Math.round(ROW_S / typicalStepS(reference.timeS)) || 1);
  const length = Math.ceil(reference.timeS.length / stride);
  const timeS = Float64Array.from({ length }, (_, row) => reference.timeS[row * stride]);
  const cursor = new AttitudeCursor(account);
  const ownAt = (atS: number): Quaternion => {
    const q = cursor.quaternion;
    return cursor.seek(atS) ? [q[0], q[1], q[2], q[3]] : [NaN, NaN, NaN, NaN];
  };
  const column = (valueAt: (row: number) => number): Float32Array =>
    Float32Array.from({ length }, (_, row) => valueAt(row));
  const loggedAt = (row: number): Quaternion => quaternionAt(reference, row * stride);

  const trim = findTrim(length, (row) => cross(downOf(ownAt(timeS[row])), downOf(loggedAt(row))));
  const untrim = fromRotationVector(trim);
  const errorAt = (row: number): Quaternion => multiply(multiply(loggedAt(row), untrim), conjugate(ownAt(timeS[row])));
  const headings = column((row) => headingOfDeg(errorAt(row)));
  const headingOffsetDeg = circularMedianDeg(headings);
  const slipDeg = column(
    (row) => DEGREES_PER_RADIAN * angleBetweenRad(ownAt(timeS[row] - CLOCK_SLACK_S), ownAt(timeS[row])) || 0,
  );
  const allowed = (sigmaDeg: Float32Array): Float32Array =>
    column((row) => 3 * sigmaDeg[indexAtOrAfter(account.timeS, timeS[row])] + slipDeg[row]);
  return {
    timeS,
    differenceDeg: {
      tilt: column((row) => DEGREES_PER_RADIAN * Math.acos(clamp(downOf(errorAt(row))[2], -1, 1))),
      heading: headings.map((heading) => wrappedDeg(heading - headingOffsetDeg)),
    },
    allowedDeg: { tilt: allowed(account.sigmaTiltDeg), heading: allowed(account.sigmaHeadingDeg) },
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
  return norm([x, y, z]) < MOST_TRIM_RAD ? [x, y, z] : [0, 0, 0];
}

function headingOfDeg([w, , , z]: Quaternion): number {
  return 2 * DEGREES_PER_RADIAN * Math.atan(z / w);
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
