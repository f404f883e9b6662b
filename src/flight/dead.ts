/** A sensor that only ever read one value was logged, and is not the same as an absent one. */
import type { Series, VectorSeries } from '../math/series.ts';
import type { DeadSensor, RedundantSensor, Source } from './flight.ts';

/** Fewer samples may agree by chance. */
const FEWEST_SAMPLES = 10;
const AT_REST_RAD_S = 0.05;

/** Not GNSS: a sound receiver may hold its velocity at zero while it stands still. */
const UNITS: Readonly<Partial<Record<RedundantSensor, string>>> = {
  gyro: ' rad/s',
  accel: ' m/s²',
  mag: '',
  airspeed: ' m/s',
  baro: ' m',
};

export function columnsOf(signal: Series | VectorSeries): readonly Float32Array[] {
  return 'axes' in signal ? signal.axes : [signal.values];
}

export function isAllZero(signal: Series | VectorSeries): boolean {
  return !columnsOf(signal).some((values) => values.some(Boolean));
}

/** Firmware logs zeros for a pitot, barometer, rangefinder or ammeter that is not fitted. */
export function unlessAllZero(series: Series | null | undefined): Series | null {
  return series && !isAllZero(series) ? series : null;
}

export function isConstant(signal: Series | VectorSeries): boolean {
  return columnsOf(signal).every((values) => values.every((value) => Object.is(value + 0, values[0] + 0)));
}

/** A simulator's sensors may have no noise, so one at rest has no dead ones. A file in which nothing varies is such. */
export function findDeadSensors(
  logged: readonly { sensor: RedundantSensor; source: Source; signal: Series | VectorSeries }[],
  simulated: boolean,
): DeadSensor[] {
  const constant = logged.filter(({ signal }) => isConstant(signal));
  const turns = (signal: Series | VectorSeries): boolean =>
    columnsOf(signal).some((rates) => rates.some((rate) => Math.abs(rate) > AT_REST_RAD_S));
  const isAtRest = (): boolean =>
    logged.some(({ sensor, signal }) => sensor === 'gyro' && !isConstant(signal) && !turns(signal));
  if (constant.length === logged.length || (simulated && isAtRest())) return [];
  return constant
    .filter(({ sensor, signal }) => sensor in UNITS && signal.timeS.length >= FEWEST_SAMPLES)
    .map(({ sensor, source, signal }) => ({ sensor, source, reading: columnsOf(signal).map((values) => values[0]) }));
}

/** As "MAG read 0.2, -0.107, 0.425 in every sample". */
export function deadText({ sensor, source, reading }: DeadSensor): string {
  const values = reading.map((value) => Number(value.toPrecision(3))).join(', ');
  return `${source.id} read ${reading.some(Boolean) ? `${values}${UNITS[sensor]}` : 'zero'} in every sample`;
}
