import { conjugate, multiply, toRotationVector } from '../math/quaternion.ts';
import { longestStepS, quaternionAt, type AttitudeSeries } from '../math/series.ts';
import { RADIANS_PER_DEGREE } from '../math/vector.ts';

const SMALLEST_JUMP_RAD = 4 * RADIANS_PER_DEGREE;
/** A jump is this many times faster than the steps on both sides of it. */
const ABRUPTNESS = 6;
const SAME_RESET_S = 0.5;

/** For a log that does not count its resets: the times at which the heading alone jumps, within one step. */
export function findHeadingJumps(attitude: AttitudeSeries): number[] {
  const { timeS, quaternions: q } = attitude;
  const gapS = longestStepS(timeS);
  const smallestAgreement = Math.cos(SMALLEST_JUMP_RAD / 2);
  const rateAt = (i: number): number => Math.hypot(...turnAt(attitude, i)) / (timeS[i] - timeS[i - 1]);
  const jumpsS: number[] = [];
  for (let i = 2, at = 8; i < timeS.length - 1; i++, at += 4) {
    const agreement = q[at] * q[at - 4] + q[at + 1] * q[at - 3] + q[at + 2] * q[at - 2] + q[at + 3] * q[at - 1];
    if (Math.abs(agreement) > smallestAgreement || timeS[i] - timeS[i - 1] > gapS) continue;
    const [north, east, down] = turnAt(attitude, i);
    const aboutVertical = Math.abs(down) > 2 * Math.hypot(north, east);
    if (aboutVertical && rateAt(i) > ABRUPTNESS * Math.max(rateAt(i - 1), rateAt(i + 1))) jumpsS.push(timeS[i]);
  }
  return jumpsS;
}

/** In order, with signs of one and the same reset counted once. */
export function mergeResets(timesS: readonly number[]): number[] {
  const sorted = [...timesS].sort((one, other) => one - other);
  return sorted.filter((timeS, i) => i === 0 || timeS - sorted[i - 1] > SAME_RESET_S);
}

/** The turn from the sample before, in the world frame. */
function turnAt(attitude: AttitudeSeries, index: number): readonly [number, number, number] {
  return toRotationVector(multiply(quaternionAt(attitude, index), conjugate(quaternionAt(attitude, index - 1))));
}
