import { DEGREES_PER_RADIAN } from '../../math/vector.ts';
import { square } from './core/running.ts';
import type { Filter } from './filter.ts';

/** The RMS of an angle that could be anything. */
export const UNKNOWN_RAD = Math.PI / Math.sqrt(3);
/** What no filter can see: how the sensors sit in the body, and how late the gyro is. */
const MOUNTING_RAD = 0.004;
const TIMING_S = 0.001;
/** A field that is turned about the vertical looks like a heading, until GNSS tells them apart. */
const COMPASS_NORTH_RAD = 0.02;
/** Noise levels are cautious only about errors smaller than this. A larger one is for want of a sensor. */
const CAUTIOUS_BELOW_RAD = 0.2;

/** The variance of the tilt that the covariance leaves out: mounting, timing, and a rival attitude. */
export function unmodelledTilt({ core, search }: Filter): number {
  return square(MOUNTING_RAD) + square(TIMING_S) * core.rateSquared + search.ambiguity.rivalTilt;
}

export function unmodelledHeading({ core, search }: Filter): number {
  const doubt = search.ambiguity.rivalHeading + search.recovery.disputedHeading;
  return square(core.hasGnss ? MOUNTING_RAD : COMPASS_NORTH_RAD) + 0.5 * square(TIMING_S) * core.rateSquared + doubt;
}

/** The σ to state, from the filter's variance and what that leaves out. `scale` takes back the noise levels' caution. */
export function sigmaDeg(variance: number, unmodelled: number, scale: number): number {
  const own = Math.max(variance, 0);
  const cautious = square(CAUTIOUS_BELOW_RAD) / (square(CAUTIOUS_BELOW_RAD) + own);
  const stated = own * (1 - cautious * (1 - square(scale))) + unmodelled;
  return Math.min(Math.sqrt(stated), UNKNOWN_RAD) * DEGREES_PER_RADIAN;
}
