/** The stated σ: the filter's variance, and the errors that no sensor in the log can show. */
import { square } from '../../math/statistics.ts';
import { DEGREES_PER_RADIAN } from '../../math/vector.ts';
import type { Filter } from './filter.ts';
import { CONSTANTS as K } from './model/constants.ts';

/** The RMS of an angle about which nothing is known. */
export const UNKNOWN_RAD = Math.PI / Math.sqrt(3);

/** The IMU's mounting, and its timing in a turn, rad². */
export function unmodelledTilt({ rateSquared }: Filter): number {
  return square(K.mountingRad) + square(K.timingS) * rateSquared;
}

/** The same about one axis; and without GNSS, how far the field of the place points from north. */
export function unmodelledHeading(filter: Filter): number {
  const north = square(K.compassNorthRad) + K.northShare * Math.exp(filter.magnetometer.usualLogDisturbance);
  return unmodelledTilt(filter) / 2 + (filter.gnss.lastS === -Infinity ? north : 0);
}

export function sigmaDeg(variance: number, scale: number): number {
  const sigma = Math.sqrt(variance);
  return (
    (sigma < UNKNOWN_RAD / 2 ? Math.min(scale * sigma, UNKNOWN_RAD) : Math.min(sigma, UNKNOWN_RAD)) * DEGREES_PER_RADIAN
  );
}
