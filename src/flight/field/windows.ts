/**
 * What the magnetometer says of the field in short windows, without an attitude. The gyro carries the samples of a
 * window into one frame. There acceleration averages out of the specific force, which leaves the vertical.
 */
import { fromRotationVector, IDENTITY, multiply, rotate, type Quaternion } from '../../math/quaternion.ts';
import { indexAtOrAfter, typicalStepS, type Interval, type VectorSeries } from '../../math/series.ts';
import { clamp } from '../../math/statistics.ts';
import { add, dot, norm, scaled, subtract, unit, type Vector3 } from '../../math/vector.ts';
import type { Flight } from '../flight.ts';

const WINDOW = { shortestS: 4, fewestMagSteps: 6, most: 150, mostTurns: 100 };
/** Below this mean rate the body lies still. */
const STILL_RAD_S = 0.03;
const ZERO: Vector3 = [0, 0, 0];

export interface FieldWindow {
  readonly strength: number;
  /** The standard deviation of the strength, as a share of it. */
  readonly unsteadiness: number;
  /** NaN without an accelerometer. */
  readonly dipRad: number;
  /** How far apart the two halves of the window put the vertical. */
  readonly swayRad: number;
  readonly moving: boolean;
}

/** In order of time. A long flight is sampled, so the cost does not grow with it. */
export function measureWindows(mag: VectorSeries, flight: Flight): FieldWindow[] {
  const lengthS = Math.max(WINDOW.shortestS, WINDOW.fewestMagSteps * typicalStepS(mag.timeS) || 0);
  const all = flight.segments.flatMap(({ startS, endS }) => {
    const count = Math.min(Math.max(Math.floor((endS - startS) / lengthS), 1), WINDOW.most);
    return Array.from({ length: count }, (_, index): Interval => {
      const fromS = startS + (index * (endS - startS)) / count;
      return { startS: fromS, endS: Math.min(fromS + lengthS, endS) };
    });
  });
  const stride = Math.ceil(all.length / WINDOW.most);
  return all
    .filter((_, index) => index % stride === 0)
    .map((window) => measure(window, mag, flight))
    .filter((window) => window.strength > 0);
}

function measure({ startS, endS }: Interval, mag: VectorSeries, { sensors }: Flight): FieldWindow {
  const { gyro, accel } = sensors;
  const [first, last] = [indexAtOrAfter(gyro.timeS, startS), indexAtOrAfter(gyro.timeS, endS)];
  const stride = Math.ceil((last - first) / WINDOW.mostTurns);
  const forceByHalf = [ZERO, ZERO];
  const strengths: number[] = [];
  let [attitude, field, turnedRad]: [Quaternion, Vector3, number] = [IDENTITY, ZERO, 0];

  for (let i = first; i < last; i += stride) {
    const step = { startS: gyro.timeS[i], endS: gyro.timeS[Math.min(i + stride, last)] };
    const turn = scaled(meanOver(gyro, step) ?? ZERO, step.endS - step.startS);
    const halfTurn = fromRotationVector(scaled(turn, 0.5));
    const midway = multiply(attitude, halfTurn);
    attitude = multiply(midway, halfTurn);
    turnedRad += norm(turn);

    const [force, reading] = [accel && meanOver(accel, step), meanOver(mag, step)];
    const half = Number(2 * i >= first + last);
    if (force) forceByHalf[half] = add(forceByHalf[half], rotate(midway, force));
    if (reading) field = add(field, rotate(midway, reading));
    if (reading) strengths.push(norm(reading));
  }

  const strength = mean(strengths);
  const [early, late] = forceByHalf;
  return {
    strength,
    unsteadiness: Math.sqrt(mean(strengths.map((one) => (one / strength - 1) ** 2))),
    dipRad: Math.asin(clamp(-dot(unit(field), unit(add(early, late))), -1, 1)),
    swayRad: norm(subtract(unit(early), unit(late))) || 0,
    moving: turnedRad > STILL_RAD_S * (endS - startS),
  };
}

/** Of the whole samples after the start and up to the end. Null if there are none. */
function meanOver({ timeS, axes: [x, y, z] }: VectorSeries, { startS, endS }: Interval): Vector3 | null {
  let [sumX, sumY, sumZ, count] = [0, 0, 0, 0];
  for (let i = indexAtOrAfter(timeS, startS); i < timeS.length && timeS[i] <= endS; i++) {
    if (timeS[i] === startS || Number.isNaN(x[i] + y[i] + z[i])) continue;
    sumX += x[i];
    sumY += y[i];
    sumZ += z[i];
    count++;
  }
  return count > 0 ? [sumX / count, sumY / count, sumZ / count] : null;
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
