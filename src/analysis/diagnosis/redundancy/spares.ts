/** The log's other gyros, accelerometers and compasses, each set beside the one that is replayed. */
import { isAllZero } from '../../../flight/dead.ts';
import type { Flight, SourceChoice } from '../../../flight/flight.ts';
import { IN_USE } from '../../../flight/in-use.ts';
import { sensorInstances } from '../../../flight/instances.ts';
import type { Log } from '../../../formats/log.ts';
import { typicalStepS, type Interval, type Series, type VectorSeries } from '../../../math/series.ts';
import { median, quantile } from '../../../math/statistics.ts';
import { blockMeans, resampled, seriesOfAxis, spanOf } from '../blocks.ts';
import type { Detection, Instrument } from '../detection.ts';
import { isDuring, overlapS, without } from '../intervals.ts';
import { testSamples } from '../samples/sample-tests.ts';
import { THRESHOLDS } from '../thresholds.ts';

const BLOCK_S = 0.5;
const BLOCK_SAMPLES = 3;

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

export function findSpares(
  log: Log,
  flight: Flight,
  instruments: readonly Instrument[],
  choice: SourceChoice,
): Spare[] {
  const all = sensorInstances(log);
  return instruments.flatMap((replayed) => {
    const [instances, chosen] = [all[replayed.sensor], choice[replayed.sensor] ?? IN_USE];
    const isOtherChip = instances.every(({ device }) => device !== undefined);
    const span = spanOf(replayed.series);
    return instances.flatMap((instance): Spare[] => {
      const flown = chosen === IN_USE ? instance.flown : instance.source.id === chosen ? [span] : [];
      const idle = without([span], flown).filter(({ startS, endS }) => endS - startS > THRESHOLDS.redundancy.spanS);
      const series = instances.length > 1 && idle.length > 0 ? instance.read() : null;
      // Firmware logs zeros for a sensor that is not fitted.
      if (!series || isAllZero(series)) return [];
      const blockS = Math.max(BLOCK_S, BLOCK_SAMPLES * typicalStepS(series.timeS) || 0);
      const means = [0, 1, 2].map((axis) => blockMeans(seriesOfAxis(series, axis), span, blockS));
      const thinned: VectorSeries = {
        timeS: means[0].timeS,
        axes: [means[0].values, means[1].values, means[2].values],
      };
      const instrument = { ...replayed, series: thinned, source: instance.source.label };
      const detections = testSamples({ ...instrument, series }, flight).filter((found) =>
        idle.some((spell) => overlapS(spell, found) > (found.endS - found.startS) / 2),
      );
      const differences = [0, 1, 2].map((axis) => {
        const values = resampled(seriesOfAxis(replayed.series, axis), series.timeS).map(
          (value, i) => value - series.axes[axis][i],
        );
        const { timeS, values: blocks } = blockMeans({ timeS: series.timeS, values }, span, blockS);
        return {
          timeS,
          values: blocks.map((value, i) => (isDuring(idle, { startS: timeS[i], endS: timeS[i] }) ? value : NaN)),
        };
      });
      const scatter = Math.max(
        ...differences.map(
          ({ values }) =>
            quantile(
              values.map((value, i) => Math.abs(value - values[i - 1])),
              0.75,
            ) || 0,
        ),
      );
      const usual = median(differences.map(({ values }) => quantile(values.map(Math.abs), 0.2)));
      const tolerance = Math.max(THRESHOLDS.redundancy.tolerances * replayed.tolerance, 3 * scatter);
      const isComparable = !instance.uncalibrated && (replayed.sensor === 'gyro' || usual < tolerance);
      return [
        {
          replayed,
          instrument,
          flown,
          differences: isComparable ? differences : [],
          tolerance,
          isOtherChip,
          detections: detections.map((found) => ({ ...found, instrument })),
        },
      ];
    });
  });
}
