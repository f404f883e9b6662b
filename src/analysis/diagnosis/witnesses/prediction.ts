/** What an axis should have read, by a replay that never saw it, and by how much it missed that. */
import type { Flight } from '../../../flight/flight.ts';
import { conjugate, multiply, rotate, toRotationVector } from '../../../math/quaternion.ts';
import { indexAtOrAfter, quaternionAt, type AttitudeSeries, type Interval, type Series } from '../../../math/series.ts';
import { GRAVITY_M_S2, type Vector3 } from '../../../math/vector.ts';
import type { VectorSensor } from '../../../faults/fault.ts';
import { framed } from '../frame.ts';
import { samplesIn } from '../intervals.ts';
import { blockMeans } from '../blocks.ts';

const MOST_PREDICTIONS = 20_000;
/** A replay that lacks a gyro axis knows the rate about it only over some time. */
const RATE_REACH_S = 0.05;

export interface Prediction extends Series {
  /** RMS of the reading less the prediction, half a second at a time. NaN where there is no sample. */
  readonly missDuring: number;
  readonly missBeside: number;
}

export function predict(
  flight: Flight,
  account: AttitudeSeries,
  field: Vector3 | null,
  suspect: Interval & { readonly sensor: VectorSensor; readonly axis: number },
): Prediction | null {
  const series = flight.sensors[suspect.sensor];
  const frame = framed(suspect);
  const [first, end] = samplesIn(account.timeS, frame);
  const world: Vector3 | null = suspect.sensor === 'mag' ? field : [0, 0, -GRAVITY_M_S2];
  if (!series || !world || end - first < 2) return null;

  const stride = Math.ceil((end - first) / MOST_PREDICTIONS);
  const rows = Uint32Array.from({ length: Math.ceil((end - first) / stride) }, (_, i) => first + i * stride);
  const readingAt = (row: number): Vector3 =>
    suspect.sensor === 'gyro' ? rateAt(account, row) : rotate(conjugate(quaternionAt(account, row)), world);
  const predicted = {
    timeS: Float64Array.from(rows, (row) => account.timeS[row]),
    values: Float32Array.from(rows, (row) => readingAt(row)[suspect.axis]),
  };
  const measured = blockMeans({ timeS: series.timeS, values: series.axes[suspect.axis] }, frame);
  return { ...predicted, ...misses(measured, blockMeans(predicted, frame), suspect) };
}

function rateAt(account: AttitudeSeries, row: number): Vector3 {
  const { timeS } = account;
  const before = Math.max(0, Math.min(row - 1, indexAtOrAfter(timeS, timeS[row] - RATE_REACH_S)));
  const after = Math.min(timeS.length - 1, 2 * row - before);
  const [x, y, z] = toRotationVector(multiply(conjugate(quaternionAt(account, before)), quaternionAt(account, after)));
  const stepS = timeS[after] - timeS[before];
  return [x / stepS, y / stepS, z / stepS];
}

function misses(
  measured: Series,
  predicted: Series,
  { startS, endS }: Interval,
): Pick<Prediction, 'missDuring' | 'missBeside'> {
  const rootMeanSquare = (counts: (timeS: number) => boolean): number => {
    const errors = measured.values
      .map((value, i) => (counts(measured.timeS[i]) ? value - predicted.values[i] : NaN))
      .filter(Number.isFinite);
    return Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length);
  };
  return {
    missDuring: rootMeanSquare((timeS) => timeS > startS && timeS < endS),
    missBeside: rootMeanSquare((timeS) => timeS < startS - 1 || timeS > endS + 1),
  };
}
