/** Whether the compass feels the battery's current. */

import { indexAtOrAfter, type Interval, type Series } from '../../../math/series.ts';
import { samplesIn } from '../intervals.ts';
import { fitLine, type Line } from '../line.ts';

const LEAST_PAIRS = 10;
const LEAST_SPREAD_A = 0.5;
const FARTHEST_SAMPLE_S = 1.5;

/** A straight line through a signal against the current. Null where the current is unknown or hardly changes. */
export function fitToCurrent(current: Series | null, { timeS, values }: Series, interval: Interval): Line | null {
  if (!current) return null;
  const [first, end] = samplesIn(timeS, interval);
  const amperes = timeS.slice(first, end).map((atS) => {
    const next = indexAtOrAfter(current.timeS, atS);
    const row = atS - current.timeS[next - 1] < current.timeS[next] - atS ? next - 1 : next;
    return Math.abs(current.timeS[row] - atS) <= FARTHEST_SAMPLE_S ? current.values[row] : NaN;
  });
  const line = fitLine(amperes, values.subarray(first, end));
  return line.count >= LEAST_PAIRS && line.spreadX > LEAST_SPREAD_A && Number.isFinite(line.correlation) ? line : null;
}

/** Whether the current is on one level during a spell and on another for the rest of `around`. */
export function switchesWithCurrent(current: Series | null, spell: Interval, around: Interval): boolean {
  if (!current) return false;
  const timeS = current.timeS.subarray(...samplesIn(current.timeS, around));
  const values = Float32Array.from(timeS, (atS) => Number(atS >= spell.startS && atS <= spell.endS));
  return Math.abs(fitToCurrent(current, { timeS, values }, around)?.correlation ?? 0) > 0.85;
}
