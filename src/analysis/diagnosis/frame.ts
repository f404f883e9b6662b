import { lengthOf, type Interval } from '../../math/series.ts';
import type { Finding } from './finding.ts';
import { padded } from './intervals.ts';

const LEAST_MARGIN_S = 5;

export function intervalOf({ start, end }: Finding): Interval {
  return { startS: start, endS: end };
}

/** The time that the chart of a finding covers. */
export function framed(interval: Interval): Interval {
  return padded(interval, Math.max(LEAST_MARGIN_S, lengthOf(interval) / 3));
}
