import type { Envelope } from '../../src/analysis/curves/envelope.ts';
import type { Interval } from '../../src/math/series.ts';
import type { DrawnCurve } from './curve.ts';
import { lengthOf } from './time-scale.ts';
import { extentOf } from './value-scale.ts';

/** Angles that keep this far from zero are taken not to pass through it between two points. */
const CLEAR_OF_ZERO_DEG = 45;
/** A break at the wrap that is shorter than this, or than a few pixels, is no gap. */
const LONGEST_WRAP_S = 0.5;
const WRAPS_ACROSS = 200;

function overSeam({ timeS, values }: Envelope, longestWrapS: number): Envelope {
  const turned = values.map((angleDeg) => (angleDeg < 0 ? angleDeg + 360 : angleDeg));
  for (let i = 1; i < values.length - 1; i++) {
    const wrapsHere = Number.isNaN(values[i]) && values[i - 1] * values[i + 1] < 0;
    if (wrapsHere && timeS[i + 1] - timeS[i - 1] <= longestWrapS) turned[i] = (turned[i - 1] + turned[i + 1]) / 2;
  }
  return { timeS, values: turned };
}

/**
 * Draws angles that dwell around ±180°, as the yaw of a flight to the south, from 0° to 360°: as one line, not as
 * pieces at the top and the bottom of the chart.
 */
export function joinedAtSeam(curves: readonly DrawnCurve[], range: Interval): readonly DrawnCurve[] {
  const [min, max] = extentOf(curves, range);
  if (!(max - min > 300)) return curves;
  const longestWrapS = Math.max(LONGEST_WRAP_S, lengthOf(range) / WRAPS_ACROSS);
  const turned = curves.map((curve) => ({ ...curve, points: overSeam(curve.points, longestWrapS) }));
  const [least, most] = extentOf(turned, range);
  return least > CLEAR_OF_ZERO_DEG && most < 360 - CLEAR_OF_ZERO_DEG ? turned : curves;
}
