import { findField } from '../../formats/columns.ts';
import type { Topic } from '../../formats/log.ts';
import { median } from '../../math/statistics.ts';
import { toIntervalMeans } from '../interval-means.ts';
import { elements, offerVectors, type Place } from '../places.ts';
import { forEachPiece } from '../rows.ts';
import type { SampleOptions, SampleTime, SignalReader } from '../signal-reader.ts';
import type { Signals, VectorOffer } from '../signals.ts';
import { calibrate, findCalibration, type Chip } from './calibration.ts';
import { withDevices } from './in-use.ts';

export const SAMPLE_TIME: SampleTime = { field: 'timestamp_sample', ticksPerSecond: 1e6 };
const NO_SAMPLE = 0x7fffffff;

/** A sensor that shares the gyro's row, with a time of its own relative to it. */
export function inCombined(sensor: string): SampleOptions & { topic: string } {
  const field = `${sensor}_timestamp_relative`;
  return {
    topic: 'sensor_combined',
    time: { field, ticksPerSecond: 1e6, relative: true },
    valid: { [field]: (ticks) => ticks !== NO_SAMPLE },
  };
}

const deltas = (name: string): Place => ({
  topic: 'vehicle_imu',
  fields: elements(name),
  per: `${name}_dt`,
  scale: 1e6,
  time: SAMPLE_TIME,
});

const GYRO: readonly Place[] = [
  { topic: 'sensor_combined', fields: elements('gyro_rad') },
  { topic: 'vehicle_angular_velocity', fields: elements('xyz'), time: SAMPLE_TIME },
  deltas('delta_angle'),
];
const ACCEL: readonly Place[] = [
  { ...inCombined('accelerometer'), fields: elements('accelerometer_m_s2') },
  { topic: 'vehicle_acceleration', fields: elements('xyz'), time: SAMPLE_TIME },
  deltas('delta_velocity'),
];
const MAG: readonly Place[] = [
  { topic: 'vehicle_magnetometer', fields: elements('magnetometer_ga'), time: SAMPLE_TIME },
  { ...inCombined('magnetometer'), fields: elements('magnetometer_ga') },
];

export function px4Vectors(reader: SignalReader): Pick<Signals, 'gyro' | 'accel' | 'mag'> {
  const gyros = [
    ...offerVectors(reader, GYRO, (series, topic) => toIntervalMeans(series, integralS(reader, topic))),
    ...offerChips(reader, 'sensor_gyro', 'GYRO'),
  ];
  const accels = [...offerVectors(reader, ACCEL), ...offerChips(reader, 'sensor_accel', 'ACC')];
  return {
    gyro: withDevices(reader, 'gyro', gyros).map(withClipping(reader, 'gyro_clipping')),
    accel: withDevices(reader, 'accel', accels).map(withClipping(reader, 'accelerometer_clipping')),
    mag: withDevices(reader, 'mag', [...offerVectors(reader, MAG), ...offerChips(reader, 'sensor_mag', 'MAG')]),
  };
}

/** The time that a gyro reading is the mean over. The field kept its name when it changed from seconds to µs. */
function integralS(reader: SignalReader, topic: Topic): number {
  const duration = median(reader.firstValues(topic, 'gyro_integral_dt', 200)) || 0;
  return Math.max(duration < 1 ? duration : duration / 1e6, 0);
}

function offerChips(reader: SignalReader, name: string, chip: Chip): VectorOffer[] {
  return offerVectors(reader, [{ topic: name, fields: ['x', 'y', 'z'], time: SAMPLE_TIME }])
    .map((offer) => ({ offer, calibration: findCalibration(reader, offer.topic, chip) }))
    .sort((one, other) => other.calibration.priority - one.calibration.priority)
    .map(({ offer, calibration }) => ({
      ...offer,
      uncalibrated: !calibration.complete,
      read: () => {
        const series = offer.read();
        return series && calibrate(chip === 'GYRO' ? toIntervalMeans(series) : series, calibration);
      },
    }));
}

function withClipping(reader: SignalReader, field: string): (offer: VectorOffer) => VectorOffer {
  const countClipped = (topic: Topic): number => {
    let count = 0;
    forEachPiece(reader.log, topic, field, (axes) => {
      for (let i = 0; i < axes.length; i++) if (axes[i] > 0) count++;
    });
    return count;
  };
  return (offer) =>
    findField(offer.topic, field) ? { ...offer, countClipped: () => countClipped(offer.topic) } : offer;
}
