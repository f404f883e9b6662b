/** How the body turned over short spans, in its own frame. Neither the world's frame nor a gyro's drift enters. */
import { AttitudeCursor } from '../../math/attitude-cursor.ts';
import { conjugate, multiply, toRotationVector } from '../../math/quaternion.ts';
import { indexAtOrAfter, longestStepS, type VectorSeries } from '../../math/series.ts';
import { rotationsSince } from '../../math/strapdown.ts';
import type { Vector3 } from '../../math/vector.ts';

/** Spans start this far apart. */
export const HOP_S = 0.05;
/** Long enough to rise above a tracker's jitter, short enough to time the motion. */
export const SPAN_S = 4 * HOP_S;
/** A day. Past it, a stray time would claim gigabytes. */
const MOST_HOPS = 86_400 / HOP_S;

/** A rotation vector for the span from each hop; null where there are no samples. */
export interface Turns {
  readonly startS: number;
  readonly vectors: readonly (Vector3 | null)[];
}

export function gyroTurns(gyro: VectorSeries): Turns {
  const { timeS, axes } = gyro;
  const gapS = longestStepS(timeS);
  const vectors = Array.from({ length: hopCount(timeS) }, (_, hop) => {
    const fromS = timeS[0] + hop * HOP_S;
    const [first, last] = [Math.max(indexAtOrAfter(timeS, fromS) - 1, 0), indexAtOrAfter(timeS, fromS + SPAN_S)];
    for (let i = first + 1; i <= last; i++) {
      if (!(timeS[i] - timeS[i - 1] <= gapS) || Number.isNaN(axes[0][i] + axes[1][i] + axes[2][i])) return null;
    }
    const quaternions = Float32Array.from(rotationsSince(gyro, first, last));
    return turnFrom(new AttitudeCursor({ timeS: timeS.subarray(first, last + 1), quaternions }), fromS);
  });
  return { startS: timeS[0], vectors };
}

export function attitudeTurns(cursor: AttitudeCursor, timeS: Float64Array): Turns {
  const vectors = Array.from({ length: hopCount(timeS) }, (_, i) => turnFrom(cursor, timeS[0] + i * HOP_S));
  return { startS: timeS[0], vectors };
}

export function turnFrom(cursor: AttitudeCursor, fromS: number): Vector3 | null {
  const before = cursor.at(fromS);
  const after = before && cursor.at(fromS + SPAN_S);
  return after && toRotationVector(multiply(conjugate(before), after));
}

function hopCount(timeS: Float64Array): number {
  return Math.min(Math.floor((timeS[timeS.length - 1] - timeS[0]) / HOP_S) || 0, MOST_HOPS);
}
