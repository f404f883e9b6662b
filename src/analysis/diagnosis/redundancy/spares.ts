/** The log's other gyros, accelerometers and compasses, each set beside the one that is replayed. */
import { isAllZero } from '../../../flight/dead.ts';
import type { Flight, SourceChoice } from '../../../flight/flight.ts';
import { IN_USE } from '../../../flight/in-use.ts';
import { sensorInstances } from '../../../flight/instances.ts';
import type { Log } from '../../../formats/log.ts';
import { overlap } from '../../../math/intervals.ts';
import { lengthOf, totalS, typicalStepS, type Interval, type Series, type VectorSeries } from '../../../math/series.ts';
import { median, quantile } from '../../../math/statistics.ts';
import { blockMeans, resampled, seriesOfAxis, spanOf } from '../blocks.ts';
import type { Detection, Instrument } from '../detection.ts';
import { valuesIn, without } from '../intervals.ts';
import { testSamples } from '../samples/sample-tests.ts';
import { THRESHOLDS } from '../thresholds.ts';

const BLOCK_S = 0.5;

type Comparison = Pick<Spare, 'differences' | 'tolerance'>;

export interface Spare {
  readonly replayed: Instrument;
  /** Its series holds only the mean of each block of time, to spare memory. */
  readonly instrument: Instrument & { readonly source: string };
  /** When it was the one replayed. */
  readonly flown: readonly Interval[];
  /** For each axis, the replayed sensor less this one. Empty where the two are in other axes or units. */
  readonly differences: readonly Series[];
  /** A greater difference is disagreement. */
  readonly tolerance: number;
  /** False where the log leaves open that the two are one chip. */
  readonly isOtherChip: boolean;
  /** What its own samples show. */
  readonly detections: readonly Detection[];
}

export function findSpares(log: Log, flight: Flight, inUse: readonly Instrument[], choice: SourceChoice): Spare[] {
  const all = sensorInstances(log);
  return inUse.flatMap((replayed) => {
    const [instances, chosen] = [all[replayed.sensor], choice[replayed.sensor] ?? IN_USE];
    const isOtherChip = instances.every(({ device }) => device !== undefined);
    const span = spanOf(replayed.series);
    return instances.flatMap((instance): Spare[] => {
      const flown = chosen === IN_USE ? instance.flown : instance.source.id === chosen ? [span] : [];
      const idle = without([span], flown).filter((spell) => lengthOf(spell) > THRESHOLDS.redundancy.spanS);
      const series = instances.length > 1 && idle.length > 0 ? instance.read() : null;
      // Firmware logs zeros for a sensor that is not fitted.
      if (!series || isAllZero(series)) return [];
      const blockS = Math.max(BLOCK_S, THRESHOLDS.leastSamples * typicalStepS(series.timeS) || 0);
      const [x, y, z] = [0, 1, 2].map((axis) => blockMeans(seriesOfAxis(series, axis), span, blockS));
      const means: VectorSeries = { timeS: x.timeS, axes: [x.values, y.values, z.values] };
      const instrument = { ...replayed, series: means, source: instance.source.label };
      const detections = testSamples({ ...instrument, series }, flight)
        .filter((found) => totalS(overlap(idle, found)) > lengthOf(found) / 2)
        .map((found) => ({ ...found, instrument }));
      const { differences, tolerance } = compare(replayed, series, idle, blockS);
      const comparable = instance.uncalibrated ? [] : differences;
      return [{ replayed, instrument, flown, differences: comparable, tolerance, isOtherChip, detections }];
    });
  });
}

function compare(replayed: Instrument, other: VectorSeries, idle: readonly Interval[], blockS: number): Comparison {
  const differences = other.axes.map((readings, axis) => {
    const atOther = resampled(seriesOfAxis(replayed.series, axis), other.timeS);
    const values = atOther.map((value, i) => value - readings[i]);
    const means = blockMeans({ timeS: other.timeS, values }, spanOf(replayed.series), blockS);
    for (const spell of without([spanOf(means)], idle)) valuesIn(means, spell).fill(NaN);
    return means;
  });
  const steps = differences.map(({ values }) => values.map((value, i) => Math.abs(value - values[i - 1])));
  const scatter = Math.max(...steps.map((sizes) => quantile(sizes, 0.75) || 0));
  const tolerance = Math.max(
    THRESHOLDS.redundancy.tolerances * replayed.tolerance,
    THRESHOLDS.redundancy.scatters * scatter,
  );
  const usual = median(differences.map(({ values }) => quantile(values.map(Math.abs), 0.2)));
  return { differences: replayed.sensor === 'gyro' || usual < tolerance ? differences : [], tolerance };
}
