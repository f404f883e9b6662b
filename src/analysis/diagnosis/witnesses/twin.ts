/** A second gyro, accelerometer or compass, set beside the one in use. */
import type { VectorSensor } from '../../../faults/fault.ts';
import {
  indexAtOrAfter,
  longestStepS,
  typicalStepS,
  type Interval,
  type Series,
  type VectorSeries,
} from '../../../math/series.ts';
import { median, quantile } from '../../../math/statistics.ts';
import { blockMeans, seriesOfAxis } from '../blocks.ts';
import { samplesIn } from '../intervals.ts';
import { noticeableError } from '../noticeable.ts';
import { usualLength } from '../raw/texture.ts';
import { otherAxes, type Instrument } from '../suspect.ts';

const BLOCK_S = 0.25;

export interface Twin {
  readonly sensor: VectorSensor;
  readonly label: string;
  /** Logged too slowly for vibration to cancel: it can bear out a suspicion, but raise none. */
  readonly slow: boolean;
  /** Its own readings, as the mean of each block of time. */
  readonly readings: readonly Series[];
  /** For each axis, the sensor in use less this one, in the same blocks. */
  readonly differences: readonly Series[];
  /** A smaller difference is agreement. */
  readonly agreement: number;
  /** A greater one is disagreement: the same, or more where the two scatter. */
  readonly tolerance: number;
}

/** Null where the two differ on most axes most of the time: other units, other axes, or no calibration. */
export function compareTwin(
  { sensor, series }: Instrument,
  label: string,
  other: VectorSeries,
  span: Interval,
): Twin | null {
  const agreement = 0.8 * noticeableError(sensor, usualLength(series));
  const blockS = Math.max(BLOCK_S, 2 * typicalStepS(other.timeS) || 0);
  const differences = [0, 1, 2].map((axis) =>
    blockMeans(differenceOf(seriesOfAxis(series, axis), seriesOfAxis(other, axis)), span, blockS),
  );
  const usual = median(differences.map(({ values }) => quantile(values.map(Math.abs), 0.6)));
  if (!(usual < 2 * agreement)) return null;
  const readings = [0, 1, 2].map((axis) => blockMeans(seriesOfAxis(other, axis), span, blockS));
  const slow = blockS > BLOCK_S;
  return { sensor, label, slow, readings, differences, agreement, tolerance: Math.max(agreement, 3 * usual) };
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

/** Whether it differs on this axis, and on no other. */
export function accuses(twin: Twin, axis: number, interval: Interval): boolean {
  const gaps = gapsDuring(twin, interval);
  return gaps[axis] > Math.max(twin.tolerance, ...otherAxes(axis).map((other) => 3 * gaps[other]));
}

export function agrees(twin: Twin, axis: number, interval: Interval): boolean {
  return gapsDuring(twin, interval)[axis] < twin.agreement / 2;
}
