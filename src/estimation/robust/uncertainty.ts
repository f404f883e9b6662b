import { DEGREES_PER_RADIAN } from '../../math/vector.ts';
import type { Filter } from './filter.ts';
import { square } from './running.ts';
import { X } from './x.ts';

/** The RMS of an angle that could be anything. */
export const UNKNOWN_RAD = Math.PI / Math.sqrt(3);

/** The variance of the tilt that the covariance leaves out: mounting, timing, and a rival attitude. */
export function unmodelledTilt({ core, search }: Filter): number {
  return square(X.sigTilt) + square(X.sigTime) * core.rateSquared + search.rivalTilt;
}

export function unmodelledHeading({ core, search }: Filter): number {
  return square(X.sigHead) + 0.5 * square(X.sigTime) * core.rateSquared + search.rivalHeading + search.disputedHeading;
}

export function sigmaDeg(variance: number): number {
  return Math.min(Math.sqrt(variance), UNKNOWN_RAD) * DEGREES_PER_RADIAN;
}
