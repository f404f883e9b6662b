/** Where ArduPilot keeps each signal. Firmware is told by the names of its fields, so that an export reads the same. */
import { indexAtOrAfter, type Series, type VectorSeries } from '../../math/series.ts';
import { RADIANS_PER_DEGREE } from '../../math/vector.ts';
import { firstChanges, firstSeries, firstVector, readFirst, type Place } from '../places.ts';
import { readPositionFrom } from '../position.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { Change, Signals, SignalTable } from '../signals.ts';
import { readBootUtcMs, type ClockPlace } from '../utc.ts';
import { ardupilotReferences } from './references.ts';
import { ardupilotVectors, numbered } from './vectors.ts';
import { ardupilotModes, ardupilotVehicle } from './vehicle.ts';

const DOWNWARD = 25;
const RANGE_GOOD = 4;
const FIX = { Status: (status: number) => status >= 3 };
const HEALTHY = { Health: Boolean, H: Boolean };
const SEA_LEVEL_PA = 101_325;
/** In the standard atmosphere, true over equivalent airspeed is the pressure ratio to this power. */
const TRUE_AIRSPEED_EXPONENT = -0.4049;

const GPS_EPOCH_MS = Date.UTC(1980, 0, 6);
const WEEK_MS = 7 * 24 * 3600 * 1000;
/** GPS time was 15 s ahead of UTC before the first of these, and gained a second at each. */
const LEAPS_MS = [Date.UTC(2012, 6), Date.UTC(2015, 6), Date.UTC(2017, 0)];

const baroField = (field: string): Place[] => numbered({ fields: [field], valid: HEALTHY }, 'BARO', 'BAR2');
const BARO = [...baroField('Alt'), ...['BAlt', 'BarAlt'].map((field) => ({ topic: 'CTUN', fields: [field] }))];
const AIRSPEED = numbered({ fields: ['Airspeed'], valid: HEALTHY }, 'ARSP', 'ASP2');
const GNSS = numbered({ fields: ['Spd', 'GCrs', 'VZ'], valid: FIX, whole: true }, 'GPS', 'GPS2');
const POSITION = [
  ...numbered({ fields: ['Lat', 'Lng', 'Alt'], valid: FIX }, 'GPS', 'GPS2'),
  { topic: 'POS', fields: ['Lat', 'Lng', 'Alt'] },
];
const RANGE: readonly Place[] = [
  {
    topic: 'RFND',
    fields: ['Dist'],
    valid: { Orient: (orientation) => orientation === DOWNWARD, Stat: (status) => status === RANGE_GOOD },
  },
  ...[1, 2].map((number) => ({
    topic: 'RFND',
    fields: [`Dist${number}`],
    valid: {
      [`Orient${number}`]: (orientation: number) => orientation === DOWNWARD,
      [`Stat${number}`]: (status: number) => status === RANGE_GOOD,
      [`Dist${number}`]: (distanceM: number) => distanceM > 0,
    },
  })),
];
const CURRENT: readonly Place[] = [
  { topic: 'BAT', fields: ['Curr'] },
  // While it logged the throttle there too, CURR counted in hundredths of an ampere.
  ...['Throttle', 'ThrOut', 'Thr'].map((mark) => ({ topic: 'CURR', fields: ['Curr', mark], scale: 0.01 })),
  { topic: 'CURR', fields: ['Curr'] },
];
const CLOCK: readonly ClockPlace[] = [
  ['GWk', 'GMS'],
  ['Week', 'TimeMS'],
].map((fields) => ({ topic: 'GPS', fields, valid: FIX, utcMs: gpsToUtcMs }));

const ARMED_BY_EVENT: Readonly<Partial<Record<number, boolean>>> = { 10: true, 11: false };
const ARMED_STATUS = [{ topic: 'STAT', fields: ['Armed'], stateOf: Boolean }];
const ARMING_EVENTS = [
  { topic: 'ARM', fields: ['ArmState'], stateOf: Boolean },
  { topic: 'EV', fields: ['Id'], stateOf: (id: number) => ARMED_BY_EVENT[id] },
];

const FAST_IMU = 'Tick "Fast IMU" (Copter) or "Raw IMU" in LOG_BITMASK to log every sample.';

export const ardupilotSignals: SignalTable = (reader): Signals => ({
  ...ardupilotVectors(reader),
  references: ardupilotReferences(reader),
  magUnit: 'gauss',
  vehicle: () => ardupilotVehicle(reader),
  airspeed: () => readTrueAirspeed(reader),
  gnss: () => readVelocity(reader),
  baro: () => firstSeries(reader, BARO),
  range: () => firstSeries(reader, RANGE),
  position: () => readFirst(reader, POSITION, (topic, place) => readPositionFrom(reader, topic, place)),
  current: () => firstSeries(reader, CURRENT),
  modes: () => ardupilotModes(reader),
  arming: () => readArming(reader),
  bootUtcMs: () => readBootUtcMs(reader, CLOCK),
  advice: { gyro: FAST_IMU, accel: FAST_IMU, mag: 'Tick "Compass" in LOG_BITMASK.' },
  withoutGyro:
    reader.log.format === 'csv'
      ? 'These files hold no gyro samples, so there is nothing to replay: open the file of IMU messages with them.'
      : 'This log holds no gyro samples (IMU messages), so there is nothing to replay: for the next flight tick "IMU" in LOG_BITMASK.',
});

function readVelocity(reader: SignalReader): VectorSeries | null {
  const velocity = firstVector(reader, GNSS);
  if (!velocity) return null;
  const [north, east] = velocity.axes;
  for (let i = 0; i < north.length; i++) {
    const [speed, courseRad] = [north[i], east[i] * RADIANS_PER_DEGREE];
    north[i] = speed * Math.cos(courseRad);
    east[i] = speed * Math.sin(courseRad);
  }
  return velocity;
}

function readTrueAirspeed(reader: SignalReader): Series | null {
  const airspeed = firstSeries(reader, AIRSPEED);
  if (!airspeed) return null;
  const pressure = firstSeries(reader, baroField('Press'));
  if (!pressure) {
    reader.warn('The log has no air pressure, so the equivalent airspeed stands in for the true airspeed.');
    return airspeed;
  }
  airspeed.timeS.forEach((timeS, i) => {
    const pressurePa = pressure.values[Math.min(indexAtOrAfter(pressure.timeS, timeS), pressure.timeS.length - 1)];
    airspeed.values[i] *= pressurePa > 0 ? (pressurePa / SEA_LEVEL_PA) ** TRUE_AIRSPEED_EXPONENT : NaN;
  });
  return airspeed;
}

function readArming(reader: SignalReader): Change<boolean>[] {
  const status = firstChanges(reader, ARMED_STATUS);
  if (status.length > 0) return status;
  // Logging starts on arming, often too late to record it.
  const events = firstChanges(reader, ARMING_EVENTS);
  return events.at(0)?.state === false ? [{ timeS: -Infinity, state: true }, ...events] : events;
}

function gpsToUtcMs(week: number, intoWeekMs: number): number {
  const gpsMs = GPS_EPOCH_MS + week * WEEK_MS + intoWeekMs;
  return gpsMs - 1000 * (15 + LEAPS_MS.filter((leapMs) => leapMs <= gpsMs).length);
}
