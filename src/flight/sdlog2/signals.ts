/** Where PX4's old logger, sdlog2, keeps each signal. Its dump repeats a sensor's last reading until the next. */
import { readEulerAngles } from '../attitudes.ts';
import { toIntervalMeans } from '../interval-means.ts';
import {
  firstChanges,
  firstSeries,
  offerSeries,
  offerVectors,
  readFirst,
  sourceOf,
  xyz,
  type Place,
} from '../places.ts';
import { readPositionFrom } from '../position.ts';
import { findHeadingJumps } from '../resets.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { ReferenceOffer, Signals, SignalTable, VectorOffer } from '../signals.ts';
import { readBootUtcMs } from '../utc.ts';

const EULER = ['Roll', 'Pitch', 'Yaw'];
const IMUS = ['IMU', 'IMU1', 'IMU2'];
const FIX = { Fix: (type: number) => type >= 3 };
const MODES = ['Manual', 'Altitude', 'Position', 'Mission', 'Hold', 'Return', 'Acro', 'Offboard', 'Stabilised'];

const inImus = (prefix: string, held = false): Place[] => IMUS.map((topic) => ({ topic, fields: xyz(prefix), held }));
const scalar = (topic: string, field: string): Place => ({ topic, fields: [field] });

const GNSS = [{ topic: 'GPS', fields: ['VelN', 'VelE', 'VelD'], valid: FIX }];
const POSITION = [{ topic: 'GPS', fields: ['Lat', 'Lon', 'Alt'], valid: FIX }];
const CLOCK = [{ ...scalar('GPS', 'GPSTime'), valid: FIX, utcMs: (us: number) => us / 1000 }];
const MODE = [{ ...scalar('STAT', 'MainState'), stateOf: (mode: number) => MODES[mode] ?? `Mode ${mode}` }];
const ARMING = ['ArmS', 'ArmState'].map((field) => ({
  ...scalar('STAT', field),
  stateOf: (state: number) => state === 2,
}));

const FASTER = 'Raise SDLOG_RATE to log more samples.';

export const sdlog2Signals: SignalTable = (reader): Signals => ({
  gyro: offerImus(reader, inImus('Gyro'), (gyro) => toIntervalMeans(gyro)),
  accel: offerImus(reader, inImus('Acc')),
  mag: offerImus(reader, inImus('Mag', true)),
  references: offerReferences(reader),
  magUnit: 'gauss',
  vehicle: () => ({ firmware: 'PX4 (sdlog2)' }),
  airspeed: offerSeries(reader, [scalar('AIRS', 'TrueSpeed'), scalar('AIRS', 'TAS')]),
  gnss: offerVectors(reader, GNSS),
  baro: offerSeries(reader, [{ ...scalar('SENS', 'BaroAlt'), held: true }]),
  range: () => firstSeries(reader, [scalar('DIST', 'Distance'), scalar('DIST', 'Bottom')]),
  position: () => readFirst(reader, POSITION, (topic, place) => readPositionFrom(reader, topic, place)),
  current: () => firstSeries(reader, [scalar('BATT', 'C')]),
  modes: () => firstChanges(reader, MODE),
  arming: () => firstChanges(reader, ARMING),
  bootUtcMs: () => readBootUtcMs(reader, CLOCK),
  advice: { gyro: FASTER, accel: FASTER },
  withoutGyro:
    'This file holds no gyro samples, so there is nothing to replay: dump the log again with its IMU message.',
});

/** These topics are numbered from 0. */
function offerImus(...given: Parameters<typeof offerVectors>): VectorOffer[] {
  return offerVectors(...given).map((offer) => {
    const index = IMUS.indexOf(offer.topic.name);
    return { ...offer, device: index, index };
  });
}

/** The Euler angles, since some firmware leaves the quaternion beside them at zero. */
function offerReferences(reader: SignalReader): ReferenceOffer[] {
  return reader.topics('ATT', EULER).map((topic) => ({
    source: { ...sourceOf(topic, "Autopilot's attitude"), kind: 'autopilot' },
    read: () => {
      const attitude = readEulerAngles(reader, topic, EULER, 1);
      return attitude && { ...attitude, resetsS: findHeadingJumps(attitude) };
    },
  }));
}
