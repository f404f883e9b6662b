/** Whether the compass feels the battery's current. */
import type { Flight } from '../../../flight/flight.ts';
import { indexAtOrAfter, type Interval, type Series } from '../../../math/series.ts';
import { samplesIn } from '../intervals.ts';
import { axesOf, type Place } from '../suspect.ts';

const LEAST_PAIRS = 10;
const LEAST_SPREAD_A = 0.5;
const FARTHEST_SAMPLE_S = 1.5;

export interface CurrentFit {
  readonly correlation: number;
  /** The change of the signal for each ampere. */
  readonly slope: number;
  /** The standard deviation of the current. */
  readonly spreadA: number;
}

/** A straight line through a signal against the current. Null where the current is unknown or hardly changes. */
export function fitToCurrent(current: Series | null, { timeS, values }: Series, interval: Interval): CurrentFit | null {
  if (!current) return null;
  let [count, sumX, sumY, sumXX, sumYY, sumXY] = [0, 0, 0, 0, 0, 0];
  const [first, end] = samplesIn(timeS, interval);
  for (let i = first; i < end; i++) {
    const next = indexAtOrAfter(current.timeS, timeS[i]);
    const row = timeS[i] - current.timeS[next - 1] < current.timeS[next] - timeS[i] ? next - 1 : next;
    const [x, y] = [current.values[row], values[i]];
    if (Number.isNaN(x + y) || Math.abs(current.timeS[row] - timeS[i]) > FARTHEST_SAMPLE_S) continue;
    count++;
    [sumX, sumY, sumXX, sumYY, sumXY] = [sumX + x, sumY + y, sumXX + x * x, sumYY + y * y, sumXY + x * y];
  }
  const [xx, yy, xy] = [sumXX - sumX ** 2 / count, sumYY - sumY ** 2 / count, sumXY - (sumX * sumY) / count];
  const spreadA = Math.sqrt(xx / count);
  if (count < LEAST_PAIRS || !(spreadA > LEAST_SPREAD_A && yy > 0)) return null;
  return { correlation: xy / Math.sqrt(xx * yy), slope: xy / xx, spreadA };
}

export function followsCurrent({ current, sensors }: Flight, place: Place, interval: Interval): boolean {
  const series = sensors[place.sensor];
  return axesOf(place).some((axis) => {
    const fit = series && fitToCurrent(current, { timeS: series.timeS, values: series.axes[axis] }, interval);
    return Math.abs(fit?.correlation ?? 0) > 0.9;
  });
}
