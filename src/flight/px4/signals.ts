/** Where PX4 keeps each signal. Firmware is told by the names of its fields, so that a CSV export reads the same. */
import type { Series } from '../../math/series.ts';
import { firstChanges, firstSeries, offerSeries, offerVectors, readFirst, type Place } from '../places.ts';
import { readPositionFrom } from '../position.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { Offer, Signals, SignalTable } from '../signals.ts';
import { isPlausibleUtc, readBootUtcMs } from '../utc.ts';
import { px4Advice } from './advice.ts';
import { isPitot, px4HeadingSource, px4InUse, withDevices } from './in-use.ts';
import { px4References } from './references.ts';
import { inCombined, px4Vectors, SAMPLE_TIME } from './vectors.ts';
import { px4Modes, px4Vehicle, px4Wingborne } from './vehicle.ts';

const DOWNWARD = 25;
/** The selected receiver, then each one. The newest firmware nests the selected one's fields under a prefix. */
const RECEIVERS = [
  { topic: 'vehicle_gnss', prefix: 'receiver.' },
  ...['vehicle_gps_position', 'sensor_gnss', 'sensor_gps'].map((topic) => ({ topic, prefix: '' })),
];
/** The standard atmosphere: altitude = scale · (1 − (p / p₀)^exponent). */
const ATMOSPHERE = { scaleM: 44_330.77, seaLevelPa: 101_325, exponent: 0.190263 };
/** `sensor_baro.pressure` kept its name when it changed from hPa to Pa. */
const HIGHEST_HPA = 2000;

/** These fields of each receiver's topic, in the rows that have a 3D fix. */
const inReceivers = (fields: readonly string[], flag?: string): Place[] =>
  RECEIVERS.map(({ topic, prefix }) => ({
    topic,
    fields: fields.map((field) => prefix + field),
    valid: { [`${prefix}fix_type`]: (type: number) => type >= 3, ...(flag && { [prefix + flag]: Boolean }) },
  }));

const AIRSPEED: readonly Place[] = [
  {
    topic: 'airspeed_validated',
    fields: ['true_airspeed_m_s'],
    valid: { selected_airspeed_index: isPitot, airspeed_source: isPitot },
  },
  { topic: 'airspeed', fields: ['true_airspeed_m_s'] },
];
const GNSS = [
  ...inReceivers(['vel_north', 'vel_east', 'vel_down'], 'vel_ned_valid'),
  ...inReceivers(['vel_n_m_s', 'vel_e_m_s', 'vel_d_m_s'], 'vel_ned_valid'),
];
const BARO: readonly Place[] = [
  { topic: 'vehicle_air_data', fields: ['baro_alt_meter'], time: SAMPLE_TIME },
  { ...inCombined('baro'), fields: ['baro_alt_meter'] },
];
const CURRENT: readonly Place[] = [
  { topic: 'battery_status', fields: ['current_a'], valid: { current_a: (amperes) => amperes !== -1 } },
];
const PRESSURE: readonly Place[] = [{ topic: 'sensor_baro', fields: ['pressure'], time: SAMPLE_TIME }];
const POSITION = [
  ...inReceivers(['latitude', 'longitude', 'altitude_msl']),
  ...inReceivers(['latitude_deg', 'longitude_deg', 'altitude_msl_m']),
  ...inReceivers(['lat', 'lon', 'alt']).map((place) => ({ ...place, degreesPerUnit: 1e-7, metresPerUnit: 1e-3 })),
  { topic: 'vehicle_global_position', fields: ['lat', 'lon', 'alt'] },
];
const CLOCK = RECEIVERS.map(({ topic, prefix }) => ({
  topic,
  fields: [`${prefix}time_utc_usec`],
  utcMs: (us: number) => us / 1000,
}));
const ARMING = [
  { topic: 'vehicle_status', fields: ['arming_state'], stateOf: (state: number) => state === 2 },
  { topic: 'actuator_armed', fields: ['armed'], stateOf: Boolean },
];

export const px4Signals: SignalTable = (reader): Signals => ({
  ...px4Vectors(reader),
  references: px4References(reader),
  magUnit: 'gauss',
  vehicle: () => px4Vehicle(reader),
  wingborne: () => px4Wingborne(reader),
  inUse: (sensor) => px4InUse(reader, sensor),
  headingSource: () => px4HeadingSource(reader),
  airspeed: withDevices(reader, 'airspeed', offerSeries(reader, AIRSPEED)),
  gnss: withDevices(reader, 'gnss', offerVectors(reader, GNSS)),
  baro: offerBarometers(reader),
  range: () => firstSeries(reader, rangePlaces(reader)),
  position: () => readFirst(reader, POSITION, (topic, place) => readPositionFrom(reader, topic, place)),
  current: () => firstSeries(reader, CURRENT),
  modes: () => px4Modes(reader),
  arming: () => firstChanges(reader, ARMING),
  bootUtcMs: () => {
    const statedMs = Number(reader.log.metadata.boot_time_utc_us) / 1000;
    return readBootUtcMs(reader, CLOCK) ?? (isPlausibleUtc(statedMs) ? Math.round(statedMs) : null);
  },
  ...px4Advice(reader),
});

function offerBarometers(reader: SignalReader): Offer<Series>[] {
  const { scaleM, seaLevelPa, exponent } = ATMOSPHERE;
  const altitudeM = (pressure: number): number =>
    pressure > 0 ? scaleM * (1 - ((pressure < HIGHEST_HPA ? 100 * pressure : pressure) / seaLevelPa) ** exponent) : 0;
  const chips = offerSeries(reader, PRESSURE, ({ timeS, values }) => ({ timeS, values: values.map(altitudeM) }));
  return withDevices(reader, 'baro', [...offerSeries(reader, BARO), ...chips]);
}

function rangePlaces(reader: SignalReader): Place[] {
  const sensor = reader.topics('distance_sensor').find((topic) => reader.firstValue(topic, 'orientation') === DOWNWARD);
  if (!sensor) return [];
  const [nearestM, farthestM] = ['min_distance', 'max_distance'].map((field) => reader.firstValue(sensor, field));
  const valid = {
    orientation: (orientation: number) => orientation === DOWNWARD,
    signal_quality: (quality: number) => quality !== 0,
    current_distance: (distanceM: number) => !(distanceM < nearestM || distanceM >= farthestM),
  };
  return [{ topic: sensor.name, fields: ['current_distance'], valid }];
}
