/** Where ArduPilot keeps each signal. Firmware is told by the names of its fields, so that an export reads the same. */
import { indexAtOrAfter, type Series, type VectorSeries } from '../../math/series.ts';
import { RADIANS_PER_DEGREE } from '../../math/vector.ts';
import type { Position } from '../flight.ts';
import { firstChanges, firstSeries, indexOf, locate, offerSeries, offerVectors, type Place } from '../places.ts';
import { readPositionFrom } from '../position.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { Change, Offer, Signals, SignalTable } from '../signals.ts';
import { readBootUtcMs, type ClockPlace } from '../utc.ts';
import { ardupilotAdvice } from './advice.ts';
import { ardupilotHeadingSource, ardupilotInUse } from './in-use.ts';
import { quadplaneWingborne } from './quadplane.ts';
import { ardupilotReferences } from './references.ts';
import { ardupilotVectors, fitted, numbered, primaryFirst } from './vectors.ts';
import { ardupilotModes, ardupilotVehicle } from './vehicle.ts';

const DOWNWARD = 25;
const RANGE_GOOD = 4;
const FIX = { Status: (status: number) => status >= 3 };
const HEALTH = ['Health', 'H'];
const SEA_LEVEL_PA = 101_325;
/** In the standard atmosphere, true over equivalent airspeed is the pressure ratio to this power. */
const TRUE_AIRSPEED_EXPONENT = -0.4049;

const GPS_EPOCH_MS = Date.UTC(1980, 0, 6);
const WEEK_MS = 7 * 24 * 3600 * 1000;
/** GPS time was 15 s ahead of UTC before the first of these, and gained a second at each. */
const LEAPS_MS = [Date.UTC(2012, 6), Date.UTC(2015, 6), Date.UTC(2017, 0)];

const BAROMETERS = ['BARO', 'BAR2', 'BAR3'];
const BARO = numbered({ fields: ['Alt'], healthFields: HEALTH }, ...BAROMETERS);
const BARO_IN_USE = ['BAlt', 'BarAlt'].map((field) => ({ topic: 'CTUN', fields: [field] }));
const PRESSURE = numbered({ fields: ['Press'], valid: { Health: Boolean, H: Boolean } }, ...BAROMETERS);
const AIRSPEED = numbered({ fields: ['Airspeed'], healthFields: HEALTH }, 'ARSP', 'ASP2');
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
/** Auto-armed and take-off. */
const WHILE_ARMED = [{ topic: 'EV', fields: ['Id'], stateOf: (id: number) => id === 15 || id === 28 || undefined }];
const ARMED_MESSAGE = /^(?:Arming motors|Throttle armed)/;
const ARMED_STATUS = [{ topic: 'STAT', fields: ['Armed'], stateOf: Boolean }];
const ARMING_EVENTS = [
  { topic: 'ARM', fields: ['ArmState'], stateOf: Boolean },
  { topic: 'EV', fields: ['Id'], stateOf: (id: number) => ARMED_BY_EVENT[id] },
];

export const ardupilotSignals: SignalTable = (reader): Signals => ({
  ...ardupilotVectors(reader),
  references: ardupilotReferences(reader, () => readWingborne(reader)),
  magUnit: 'gauss',
  vehicle: () => ardupilotVehicle(reader),
  wingborne: () => readWingborne(reader),
  inUse: (sensor) => ardupilotInUse(reader, sensor),
  headingSource: () => ardupilotHeadingSource(reader),
  airspeed: fitted(offerSeries(reader, AIRSPEED, (airspeed) => toTrueAirspeed(reader, airspeed))),
  gnss: fitted(offerVectors(reader, GNSS, toNorthEastDown)),
  baro: offerBarometers(reader),
  range: () => firstSeries(reader, RANGE),
  position: () => readPosition(reader),
  current: () => firstSeries(reader, CURRENT),
  modes: () => ardupilotModes(reader),
  arming: () => readArming(reader),
  bootUtcMs: () => readBootUtcMs(reader, CLOCK),
  ...ardupilotAdvice(reader),
});

function offerBarometers(reader: SignalReader): Offer<Series>[] {
  const primary = reader.parameter('BARO_PRIMARY') ?? reader.parameter('GND_PRIMARY');
  const barometers = primaryFirst(fitted(offerSeries(reader, BARO)), primary);
  return barometers.length > 0
    ? barometers
    : offerSeries(reader, BARO_IN_USE).map((one) => ({ ...one, device: undefined }));
}

/** From the receiver that the autopilot ended on, since it leaves one that fails. */
function readPosition(reader: SignalReader): Position | null {
  const places = locate(reader, POSITION).map(([topic, place]) => ({
    device: topic.name === 'POS' ? undefined : indexOf(topic),
    read: () => readPositionFrom(reader, topic, place),
  }));
  const ordered = primaryFirst(places, ardupilotInUse(reader, 'gnss').at(-1)?.state);
  return ordered.reduce<Position | null>((found, place) => found ?? place.read(), null);
}

/** From speed, course and rate of descent, in place. */
function toNorthEastDown(velocity: VectorSeries): VectorSeries {
  const [north, east] = velocity.axes;
  for (let i = 0; i < north.length; i++) {
    const [speed, courseRad] = [north[i], east[i] * RADIANS_PER_DEGREE];
    north[i] = speed * Math.cos(courseRad);
    east[i] = speed * Math.sin(courseRad);
  }
  return velocity;
}

function toTrueAirspeed(reader: SignalReader, airspeed: Series): Series {
  if (!airspeed.values.some(Boolean)) return airspeed;
  const pressure = firstSeries(reader, PRESSURE);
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

function readWingborne(reader: SignalReader): Change<boolean>[] {
  return quadplaneWingborne(reader, readArming(reader), ardupilotModes(reader));
}

function readArming(reader: SignalReader): Change<boolean>[] {
  const status = firstChanges(reader, ARMED_STATUS);
  if (status.length > 0) return status;
  // Logging starts on arming, often too late to record it.
  const events = firstChanges(reader, ARMING_EVENTS);
  if (events.length > 0) return events[0].state ? events : [{ timeS: -Infinity, state: true }, ...events];
  const signS =
    reader.log.messages.find(({ text }) => ARMED_MESSAGE.test(text))?.timeS ??
    firstChanges(reader, WHILE_ARMED).at(0)?.timeS;
  if (signS === undefined) return [];
  return [{ timeS: reader.parameter('LOG_DISARMED') ? signS : -Infinity, state: true }];
}

function gpsToUtcMs(week: number, intoWeekMs: number): number {
  const gpsMs = GPS_EPOCH_MS + week * WEEK_MS + intoWeekMs;
  return gpsMs - 1000 * (15 + LEAPS_MS.filter((leapMs) => leapMs <= gpsMs).length);
}
