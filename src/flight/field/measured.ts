/**
 * What the magnetometer says of the field in its first seconds, without an attitude. The gyro carries the samples into
 * one frame. There acceleration averages out of the specific force, which leaves the vertical. Later samples are left
 * alone, so that a compass fault cannot change the field that it is judged by.
 */
import { rotate } from '../../math/quaternion.ts';
import { indexAtOrAfter, quaternionAt, vectorAt, type Interval, type VectorSeries } from '../../math/series.ts';
import { clamp, median } from '../../math/statistics.ts';
import { rotationsSince } from '../../math/strapdown.ts';
import { add, dot, norm, subtract, unit, type Vector3 } from '../../math/vector.ts';
import type { Flight } from '../flight.ts';

export const FIELD_WINDOW_S = 4;

export interface MeasuredField {
  readonly strength: number;
  /** False where no sample has all three axes, so that the strength is a guess. */
  readonly isWhole: boolean;
  /** NaN without all the axes of both sensors. */
  readonly dipRad: number;
  /** How far apart the two halves of the window put the vertical. */
  readonly dipErrorRad: number;
}

/** Null if the magnetometer never reads anything but zero. */
export function measureField(mag: VectorSeries, { sensors: { gyro, accel }, segments }: Flight): MeasuredField | null {
  const whole = windowFrom(mag, (i) => norm(vectorAt(mag, i)) > 0);
  if (!whole) {
    const part = windowFrom(mag, (i) => guessedStrength(vectorAt(mag, i)) > 0);
    const strength = part && median(samplesIn(mag, part).map((i) => guessedStrength(vectorAt(mag, i))));
    return strength ? { strength, isWhole: false, dipRad: NaN, dipErrorRad: Infinity } : null;
  }
  const strength = median(samplesIn(mag, whole).map((i) => norm(vectorAt(mag, i)) || NaN));

  const segment = segments.find(({ endS }) => endS > whole.startS);
  if (!accel || !segment) return { strength, isWhole: true, dipRad: NaN, dipErrorRad: Infinity };
  const first = clamp(indexAtOrAfter(gyro.timeS, whole.startS), segment.firstSample, segment.endSample - 1);
  const startS = gyro.timeS[first];
  const last = Math.min(indexAtOrAfter(gyro.timeS, startS + FIELD_WINDOW_S), segment.endSample - 1);
  const rotations = rotationsSince(gyro, first, last);
  const carriedSum = (series: VectorSeries, interval: Interval): Vector3 =>
    samplesIn(series, interval).reduce<Vector3>(
      (sum, i) => {
        const sample = indexAtOrAfter(gyro.timeS, series.timeS[i]) - first;
        const carried = rotate(quaternionAt({ quaternions: rotations }, sample), vectorAt(series, i));
        return Number.isFinite(norm(carried)) ? add(sum, carried) : sum;
      },
      [0, 0, 0],
    );
  const [middleS, endS] = [(startS + gyro.timeS[last]) / 2, gyro.timeS[last]];
  const [early, late] = [carriedSum(accel, { startS, endS: middleS }), carriedSum(accel, { startS: middleS, endS })];
  return {
    strength,
    isWhole: true,
    dipRad: Math.asin(clamp(-dot(unit(carriedSum(mag, { startS, endS })), unit(add(early, late))), -1, 1)),
    dipErrorRad: norm(subtract(unit(early), unit(late))) || 0,
  };
}

/** As if the missing axes read as much as the others. */
function guessedStrength(sample: Vector3): number {
  const known = sample.filter(Number.isFinite);
  return Math.hypot(...known) * Math.sqrt(3 / known.length);
}

function windowFrom({ timeS }: VectorSeries, isUsable: (sample: number) => boolean): Interval | null {
  const startS = timeS.find((_, i) => isUsable(i));
  return startS === undefined ? null : { startS, endS: startS + FIELD_WINDOW_S };
}

function samplesIn({ timeS }: VectorSeries, { startS, endS }: Interval): number[] {
  const first = indexAtOrAfter(timeS, startS);
  return Array.from({ length: indexAtOrAfter(timeS, endS) - first }, (_, i) => first + i);
}
