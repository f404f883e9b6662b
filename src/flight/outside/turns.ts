/** How the body turned over short spans, in its own frame. Neither the world's frame nor a gyro's drift enters. */
import type { AttitudeCursor } from '../../math/attitude-cursor.ts';
import {
  conjugate,
  fromRotationVector,
  IDENTITY,
  multiply,
  toRotationVector,
  type Quaternion,
} from '../../math/quaternion.ts';
import { longestStepS, type VectorSeries } from '../../math/series.ts';
import type { Vector3 } from '../../math/vector.ts';

/** Spans start this far apart. */
export const HOP_S = 0.05;
const HOPS_A_SPAN = 4;
/** Long enough to rise above a tracker's jitter, short enough to time the motion. */
export const SPAN_S = HOPS_A_SPAN * HOP_S;
/** A day. Past it, a stray time would claim gigabytes. */
const MOST_HOPS = 86_400 / HOP_S;

/** A rotation vector for the span from each hop; null where there are no samples. */
export interface Turns {
  readonly startS: number;
  readonly vectors: readonly (Vector3 | null)[];
}

export function gyroTurns(gyro: VectorSeries): Turns {
  const hops = hopTurns(gyro);
  const vectors = hops.map((_, first) => {
    let turn: Quaternion | null = IDENTITY;
    for (let i = first; turn && i < first + HOPS_A_SPAN; i++) {
      const hop = hops[i];
      turn = hop ? multiply(turn, hop) : null;
    }
    return turn && toRotationVector(turn);
  });
  return { startS: gyro.timeS[0], vectors };
}

export function attitudeTurns(cursor: AttitudeCursor, timeS: Float64Array): Turns {
  const vectors = Array.from({ length: hopCount(timeS) }, (_, i) => turnFrom(cursor, timeS[0] + i * HOP_S));
  return { startS: timeS[0], vectors };
}

export function turnFrom(cursor: AttitudeCursor, fromS: number): Vector3 | null {
  const before = attitudeAt(cursor, fromS);
  const after = before && attitudeAt(cursor, fromS + SPAN_S);
  return after && toRotationVector(multiply(conjugate(before), after));
}

export function attitudeAt(cursor: AttitudeCursor, atS: number): Quaternion | null {
  const q = cursor.quaternion;
  return cursor.seek(atS) ? [q[0], q[1], q[2], q[3]] : null;
}

function hopCount(timeS: Float64Array): number {
  return Math.min(Math.floor((timeS[timeS.length - 1] - timeS[0]) / HOP_S) || 0, MOST_HOPS);
}

function hopTurns({ timeS, axes: [x, y, z] }: VectorSeries): (Quaternion | null)[] {
  const gapS = longestStepS(timeS);
  let sample = 1;
  return Array.from({ length: hopCount(timeS) }, (_, hop) => {
    const endS = timeS[0] + (hop + 1) * HOP_S;
    let [turnX, turnY, turnZ] = [0, 0, 0];
    for (let atS = endS - HOP_S; atS < endS && sample < timeS.length;) {
      const untilS = Math.min(timeS[sample], endS);
      const stepS = timeS[sample] - timeS[sample - 1] > gapS ? NaN : untilS - atS;
      const dx = x[sample] * stepS;
      const dy = y[sample] * stepS;
      const dz = z[sample] * stepS;
      // Half the cross product allows for the axis moving within the hop.
      const nextX = turnX + dx + (turnY * dz - turnZ * dy) / 2;
      const nextY = turnY + dy + (turnZ * dx - turnX * dz) / 2;
      turnZ += dz + (turnX * dy - turnY * dx) / 2;
      turnX = nextX;
      turnY = nextY;
      atS = untilS;
      if (timeS[sample] <= endS) sample++;
    }
    return Number.isFinite(turnX + turnY + turnZ) ? fromRotationVector([turnX, turnY, turnZ]) : null;
  });
}
