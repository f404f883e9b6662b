/** A second gyro, accelerometer or compass, set beside the one in use. */
import type { VectorSensor } from '../../../faults/fault.ts';
import { indexAtOrAfter, longestStepS, type Interval, type Series, type VectorSeries } from '../../../math/series.ts';
import { median, quantile } from '../../../math/statistics.ts';
import { blockMeans, seriesOfAxis } from '../blocks.ts';
import { samplesIn } from '../intervals.ts';
import { noticeableError } from '../noticeable.ts';
import { usualLength } from '../raw/texture.ts';

const BLOCK_S = 1;
const KEPT_BLOCK_S = 0.1;

export interface Twin {
  readonly sensor: VectorSensor;
  readonly label: string;
  /** Its own readings, thinned. */
  readonly readings: readonly Series[];
  /** For each axis, the sensor in use less this one, a second at a time. */
  readonly differences: readonly Series[];
  /** A greater difference is a disagreement. */
  readonly tolerance: number;
}

/** Null where the two differ on most axes most of the time: other units, other axes, or no calibration. */
export function compareTwin(
  sensor: VectorSensor,
  label: string,
  inUse: VectorSeries,
  other: VectorSeries,
  span: Interval,
): Twin | null {
  const agreement = 0.8 * noticeableError(sensor, usualLength(inUse));
  const differences = [0, 1, 2].map((axis) =>
    blockMeans(differenceOf(seriesOfAxis(inUse, axis), seriesOfAxis(other, axis)), span, BLOCK_S),
  );
  const usual = median(differences.map(({ values }) => median(values.map(Math.abs))));
  if (!(usual < 2 * agreement)) return null;
  const readings = [0, 1, 2].map((axis) => blockMeans(seriesOfAxis(other, axis), span, KEPT_BLOCK_S));
  return { sensor, label, readings, differences, tolerance: Math.max(agreement, 3 * usual) };
}

/** At the times of `other`. */
function differenceOf({ timeS, values }: Series, other: Series): Series {
  const gapS = Math.max(longestStepS(timeS), 1.5);
  let next = indexAtOrAfter(timeS, other.timeS[0]);
  const differences = other.values.map((value, i) => {
    while (timeS[next] < other.timeS[i]) next++;
    const stepS = timeS[next] - timeS[next - 1];
    if (!(stepS <= gapS)) return NaN;
    return values[next] - ((values[next] - values[next - 1]) * (timeS[next] - other.timeS[i])) / stepS - value;
  });
  return { timeS: other.timeS, values: differences };
}

/** The size that the difference on each axis reaches for a fifth of an interval. NaN where they share no time. */
export function gapsDuring({ differences }: Twin, interval: Interval): number[] {
  return differences.map(({ timeS, values }) =>
    quantile(values.subarray(...samplesIn(timeS, interval)).map(Math.abs), 0.8),
  );
}
