/** Where PX4 keeps each signal. Firmware is told by the names of its fields, so that a CSV export reads the same. */
import { readQuaternions } from '../attitudes.ts';
import type { ReferenceSource } from '../flight.ts';
import {
  changesOf,
  elements,
  firstChanges,
  firstSeries,
  firstVector,
  locate,
  readFirst,
  sourceOf,
  type Place,
} from '../places.ts';
import { readPositionFrom } from '../position.ts';
import { findHeadingJumps, mergeResets } from '../resets.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { ReferenceOffer, Signals, SignalTable } from '../signals.ts';
import { isPlausibleUtc, readBootUtcMs } from '../utc.ts';
import { inCombined, px4Vectors, SAMPLE_TIME } from './vectors.ts';
import { px4Modes, px4Vehicle } from './vehicle.ts';

const DOWNWARD = 25;
const RECEIVERS = ['vehicle_gps_position', 'sensor_gps'];
const FIX = { fix_type: (type: number) => type >= 3 };
/** Sources 0 and 4 are worked out from other sensors, and -1 is none. */
const isPitot = (source: number): boolean => source >= 1 && source <= 3;

const AIRSPEED: readonly Place[] = [
  {
    topic: 'airspeed_validated',
    fields: ['true_airspeed_m_s'],
    valid: { selected_airspeed_index: isPitot, airspeed_source: isPitot },
  },
  { topic: 'airspeed', fields: ['true_airspeed_m_s'] },
];
const GNSS: readonly Place[] = RECEIVERS.map((topic) => ({
  topic,
  fields: ['vel_n_m_s', 'vel_e_m_s', 'vel_d_m_s'],
  valid: { ...FIX, vel_ned_valid: Boolean },
}));
const BARO: readonly Place[] = [
  { topic: 'vehicle_air_data', fields: ['baro_alt_meter'], time: SAMPLE_TIME },
  { ...inCombined('baro'), fields: ['baro_alt_meter'] },
];
const CURRENT: readonly Place[] = [
  { topic: 'battery_status', fields: ['current_a'], valid: { current_a: (amperes) => amperes !== -1 } },
];
const POSITION = [
  ...RECEIVERS.flatMap((topic) => [
    { topic, fields: ['latitude_deg', 'longitude_deg', 'altitude_msl_m'], valid: FIX },
    { topic, fields: ['lat', 'lon', 'alt'], degreesPerUnit: 1e-7, metresPerUnit: 1e-3, valid: FIX },
  ]),
  { topic: 'vehicle_global_position', fields: ['lat', 'lon', 'alt'] },
];
const CLOCK = RECEIVERS.map((topic) => ({ topic, fields: ['time_utc_usec'], utcMs: (us: number) => us / 1000 }));
const ARMING = [
  { topic: 'vehicle_status', fields: ['arming_state'], stateOf: (state: number) => state === 2 },
  { topic: 'actuator_armed', fields: ['armed'], stateOf: Boolean },
];

const attitudeIn = (topic: string, kind: ReferenceSource['kind'], meaning: string) =>
  ({ topic, fields: elements('q', 4), kind, meaning }) as const;
const REFERENCES = [
  attitudeIn('vehicle_attitude', 'autopilot', "Autopilot's attitude"),
  attitudeIn('control_state', 'autopilot', "Controller's attitude"),
  attitudeIn('vehicle_attitude_groundtruth', 'truth', 'Simulator truth'),
  attitudeIn('estimator_attitude', 'backup', 'EKF instance'),
];

const REPLAY_PROFILE = 'Tick "Estimator replay (EKF2)" in SDLOG_PROFILE to log every sample.';

export const px4Signals: SignalTable = (reader): Signals => ({
  ...px4Vectors(reader),
  references: offerReferences(reader),
  magUnit: 'gauss',
  vehicle: () => px4Vehicle(reader),
  airspeed: () => (px4Vehicle(reader).airframe === 'tailsitter' ? null : firstSeries(reader, AIRSPEED)),
  gnss: () => firstVector(reader, GNSS),
  baro: () => firstSeries(reader, BARO),
  range: () => firstSeries(reader, rangePlaces(reader)),
  position: () => readFirst(reader, POSITION, (topic, place) => readPositionFrom(reader, topic, place)),
  current: () => firstSeries(reader, CURRENT),
  modes: () => px4Modes(reader),
  arming: () => firstChanges(reader, ARMING),
  bootUtcMs: () => {
    const statedMs = Number(reader.log.metadata.boot_time_utc_us) / 1000;
    return readBootUtcMs(reader, CLOCK) ?? (isPlausibleUtc(statedMs) ? Math.round(statedMs) : null);
  },
  advice: Object.fromEntries(
    ['gyro', 'accel', 'mag', 'airspeed', 'gnss', 'baro', 'range'].map((sensor) => [sensor, REPLAY_PROFILE]),
  ),
  withoutGyro:
    reader.log.format === 'csv'
      ? 'These files hold no gyro samples, so there is nothing to replay: open the sensor_combined file with them.'
      : 'This log holds no gyro samples (sensor_combined), so there is nothing to replay: for the next flight tick "Default set" in SDLOG_PROFILE and remove any logger_topics.txt from the SD card.',
});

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

function offerReferences(reader: SignalReader): ReferenceOffer[] {
  return locate(reader, REFERENCES).map(([topic, { fields, kind, meaning }]) => ({
    source: { ...sourceOf(topic, meaning), kind },
    read: () => {
      const attitude = readQuaternions(reader, topic, fields, { time: SAMPLE_TIME });
      if (!attitude || kind === 'truth') return attitude && { ...attitude, resetsS: [] };
      const counter = reader.series(topic, 'quat_reset_counter', { time: SAMPLE_TIME });
      const counted = counter && changesOf(counter.timeS, counter.values, Number).map((change) => change.timeS);
      return { ...attitude, resetsS: mergeResets(counted?.slice(1) ?? findHeadingJumps(attitude)) };
    },
  }));
}
