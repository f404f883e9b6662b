/** Where a ground station's telemetry has each signal. The messages are the same for every firmware. */
import { indexAtOrAfter, type Series, type VectorSeries } from '../../math/series.ts';
import { RADIANS_PER_DEGREE } from '../../math/vector.ts';
import { toIntervalMeans } from '../interval-means.ts';
import { firstChanges, firstSeries, offerVectors, readFirst, sourceOf, type Place } from '../places.ts';
import { readPositionFrom } from '../position.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { Offer, Signals, SignalTable } from '../signals.ts';
import { isPlausibleUtc, readBootUtcMs } from '../utc.ts';
import { mavlinkReferences } from './references.ts';
import { familyOf, mavlinkArming, mavlinkModes, mavlinkVehicle, mavlinkWingborne } from './vehicle.ts';

const STANDARD_GRAVITY = 9.80665;
const SEA_LEVEL_HPA = 1013.25;
const DOWNWARD = 25;
/** In SYS_STATUS's lists of sensors. */
const PITOT = 0x10;
const FIX = { fix_type: (type: number) => type >= 3 };
const isKnown = (value: number): boolean => value !== 0xffff;

/** HIGHRES_IMU is in SI units and gauss. The others count in thousandths of a g, a rad/s and a gauss. */
const inImus = (sensor: string, scale: number): Place[] => {
  const fields = ['x', 'y', 'z'].map((axis) => axis + sensor);
  const scaled = ['RAW_IMU', 'SCALED_IMU', 'SCALED_IMU2', 'SCALED_IMU3'].map((topic) => ({ topic, fields, scale }));
  return [{ topic: 'HIGHRES_IMU', fields }, ...scaled];
};
/** The gyro in use, less its bias as the autopilot estimates it. Over a radio PX4 sends no other. */
const RATES = ['ATTITUDE', 'ATTITUDE_QUATERNION'].map((topic) => ({
  topic,
  fields: ['rollspeed', 'pitchspeed', 'yawspeed'],
}));
const PRESSURE: readonly Place[] = [
  { topic: 'SCALED_PRESSURE', fields: ['press_abs'], valid: { press_abs: (hPa) => hPa > 0 } },
];
const RECEIVERS = ['GPS_RAW_INT', 'GPS2_RAW'];
const GROUND_TRACK = RECEIVERS.map((topic) => ({
  topic,
  fields: ['vel', 'cog', 'vel'],
  scale: 0.01,
  valid: { ...FIX, vel: isKnown, cog: isKnown },
}));
const SINK_RATE = [
  { topic: 'GLOBAL_POSITION_INT', fields: ['vz'], scale: 0.01 },
  { topic: 'LOCAL_POSITION_NED', fields: ['vz'] },
];
const POSITION = [...RECEIVERS, 'GLOBAL_POSITION_INT'].map((topic) => ({
  topic,
  fields: ['lat', 'lon', 'alt'],
  valid: FIX,
  degreesPerUnit: 1e-7,
  metresPerUnit: 1e-3,
}));
const RANGE: readonly Place[] = [
  {
    topic: 'DISTANCE_SENSOR',
    fields: ['current_distance'],
    scale: 0.01,
    valid: { orientation: (orientation) => orientation === DOWNWARD, signal_quality: (quality) => quality !== 1 },
  },
];
const CURRENT: readonly Place[] = ['SYS_STATUS', 'BATTERY_STATUS'].map((topic) => ({
  topic,
  fields: ['current_battery'],
  scale: 0.01,
  valid: { current_battery: (current) => current !== -1 },
}));
const CLOCK = [{ topic: 'SYSTEM_TIME', fields: ['time_unix_usec'], utcMs: (us: number) => us / 1000 }];

const ONBOARD = 'Telemetry carries a few samples a second: open the log from the aircraft’s SD card if you have it.';
const STREAM = {
  ardupilot: 'For more of them, raise SRn_RAW_SENS (MAVn_RAW_SENS in newer firmware) for the link’s port.',
  px4: 'For more of them, have the link stream HIGHRES_IMU.',
  other: '',
};

export const mavlinkSignals: SignalTable = (reader): Signals => {
  const advice = `${ONBOARD} ${STREAM[familyOf(reader) ?? 'other']}`.trim();
  return {
    gyro: offerVectors(reader, gyroPlaces(reader), (gyro) => toIntervalMeans(gyro)),
    accel: offerVectors(reader, inImus('acc', STANDARD_GRAVITY / 1000)),
    mag: offerVectors(reader, inImus('mag', 1e-3)),
    references: mavlinkReferences(reader),
    magUnit: 'gauss',
    vehicle: () => mavlinkVehicle(reader),
    wingborne: () => mavlinkWingborne(reader),
    airspeed: usesPitot(reader) ? offerFirst(reader, ['VFR_HUD'], readTrueAirspeed) : [],
    gnss: offerVelocities(reader),
    baro: offerFirst(reader, ['SCALED_PRESSURE', 'HIGHRES_IMU'], readAltitude),
    range: () => firstSeries(reader, RANGE),
    position: () => readFirst(reader, POSITION, (topic, place) => readPositionFrom(reader, topic, place)),
    current: () => firstSeries(reader, CURRENT),
    modes: () => mavlinkModes(reader),
    arming: () => mavlinkArming(reader),
    bootUtcMs: () => readBootUtcMs(reader, CLOCK) ?? groundStationUtcMs(reader),
    advice: { gyro: advice },
    withoutGyro:
      'This telemetry holds no turn rates (ATTITUDE or IMU messages), so there is nothing to replay: open the log from the aircraft’s SD card.',
  };
};

/** The sensors' own messages first, unless the attitude came much more often, as ground stations usually ask. */
function gyroPlaces(reader: SignalReader): Place[] {
  const imus = inImus('gyro', 1e-3);
  const mostRows = (places: readonly Place[]): number =>
    Math.max(...places.map(({ topic }) => reader.topics(topic).at(0)?.rows ?? 0));
  return mostRows(RATES) > 1.5 * mostRows(imus) ? [...RATES, ...imus] : [...imus, ...RATES];
}

function offerFirst(reader: SignalReader, names: string[], read: typeof readAltitude): Offer<Series>[] {
  const topic = names.flatMap((name) => reader.topics(name)).at(0);
  return topic ? [{ source: sourceOf(topic), topic, read: () => read(reader) }] : [];
}

/** A receiver's message has no vertical speed, so that is the autopilot's estimate. */
function offerVelocities(reader: SignalReader): Offer<VectorSeries>[] {
  return offerVectors(reader, GROUND_TRACK).map((offer) => ({
    ...offer,
    device: RECEIVERS.indexOf(offer.topic.name),
    read: () => toVelocity(offer.read(), firstSeries(reader, SINK_RATE)),
  }));
}

function toVelocity(velocity: VectorSeries | null, sinkRate: Series | null): VectorSeries | null {
  if (!velocity || !sinkRate) return null;
  const [north, east, down] = velocity.axes;
  velocity.timeS.forEach((timeS, i) => {
    const [speed, courseRad] = [north[i], east[i] * RADIANS_PER_DEGREE];
    north[i] = speed * Math.cos(courseRad);
    east[i] = speed * Math.sin(courseRad);
    down[i] = valueNear(sinkRate, timeS);
  });
  return velocity;
}

/** In the standard atmosphere, h = 44,331 m · (1 − (p / p₀)^0.19026). */
function readAltitude(reader: SignalReader): Series | null {
  const pressure = firstSeries(reader, PRESSURE);
  if (!pressure) return firstSeries(reader, [{ topic: 'HIGHRES_IMU', fields: ['pressure_alt'], held: true }]);
  return { ...pressure, values: pressure.values.map((hPa) => 44_331 * (1 - (hPa / SEA_LEVEL_HPA) ** 0.19026)) };
}

/** Without a pitot in use, VFR_HUD holds an estimate or the ground speed. */
function usesPitot(reader: SignalReader): boolean {
  const stateOf = (sensors: number): boolean => (sensors & PITOT) !== 0;
  const uses = firstChanges(reader, [{ topic: 'SYS_STATUS', fields: ['onboard_control_sensors_enabled'], stateOf }]);
  return uses.some(({ state }) => state);
}

function readTrueAirspeed(reader: SignalReader): Series | null {
  const airspeed = firstSeries(reader, [{ topic: 'VFR_HUD', fields: ['airspeed'] }]);
  const pressure = airspeed && firstSeries(reader, PRESSURE);
  if (!airspeed || !pressure) return airspeed;
  const toTrue = (speed: number, i: number): number =>
    speed * (valueNear(pressure, airspeed.timeS[i]) / SEA_LEVEL_HPA) ** -0.4049;
  return { ...airspeed, values: airspeed.values.map(toTrue) };
}

function groundStationUtcMs({ log }: SignalReader): number | null {
  const utcMs = Date.parse(log.metadata.boot_time_at_ground_station);
  return isPlausibleUtc(utcMs) ? utcMs : null;
}

function valueNear({ timeS, values }: Series, atS: number): number {
  return values[Math.min(indexAtOrAfter(timeS, atS), timeS.length - 1)];
}
