/** Where ArduPilot keeps what the autopilot was doing. */
import { findField } from '../../../formats/columns.ts';
import type { Series, VectorSeries } from '../../../math/series.ts';
import { RADIANS_PER_DEGREE } from '../../../math/vector.ts';
import { firstChanges, readFirst, xyz, type Place } from '../../places.ts';
import type { SignalReader } from '../../signal-reader.ts';
import type { Autopilot, Esc } from '../autopilot.ts';
import {
  at,
  heldSeries,
  largestOf,
  mapped,
  positiveFrom,
  positiveParameter,
  RAD_S_PER_RPM,
  scalarFrom,
  unlessNeverPositive,
  vectorFrom,
  type AutopilotTable,
} from '../table.ts';
import { ofLaneFlown, readAidingSources, readTestRatios } from './estimator.ts';
import { readEvents } from './events.ts';
import { liftChannels, readMotors, readServos, readSticks, type ChannelReader } from './outputs.ts';

const inDegrees = (topic: string, ...fields: string[]): Place => ({ topic, fields, scale: RADIANS_PER_DEGREE });

const HEIGHT = [
  at('CTUN', 'Alt', 1, 'DAlt'),
  at('POS', 'RelHomeAlt'),
  at('POS', 'RelAlt'),
  at('GPS', 'RelAlt'),
  at('GPS', 'RAlt'),
];
const COMMANDED_HEIGHT = [at('CTUN', 'DAlt'), at('QTUN', 'DAlt')];
const THROTTLE = [
  at('CTUN', 'ThO', 1, 'ThI'),
  at('CTUN', 'ThrOut', 0.001, 'ThrIn'),
  ...['ThO', 'ThrOut'].map((field) => at('CTUN', field, 0.01, 'NavRoll')),
];
const VOLTAGE = [
  at('BAT', 'Volt'),
  ...['Throttle', 'ThrOut', 'Thr'].map((mark) => at('CURR', 'Volt', 0.01, mark)),
  at('CURR', 'Volt'),
];
const LANDED_BY_EVENT: Readonly<Partial<Record<number, number>>> = { 16: 0, 18: 1, 28: 0 };
const LANDED = [
  { topic: 'STAT', fields: ['isFlying'], stateOf: (flying: number) => Number(!flying) },
  { topic: 'EV', fields: ['Id'], stateOf: (id: number) => LANDED_BY_EVENT[id] },
];
export const VIBRATION_LIMIT_M_S2 = 30;

const channelsOf =
  (reader: SignalReader, topics: readonly string[]): ChannelReader =>
  (channel) =>
    scalarFrom(
      reader,
      topics.flatMap((topic) => ['C', 'Ch', 'Chan', 'Mot'].map((prefix) => at(topic, `${prefix}${channel}`))),
    );
const OUTPUTS = ['RCOU', 'RCO2', 'RCO3', 'MOT'];

export const ardupilotAutopilot: AutopilotTable = {
  attitude: readAttitude,
  rates: (reader) => ({
    commanded: vectorFrom(reader, [inDegrees('RATE', 'RDes', 'PDes', 'YDes')]),
    achieved: vectorFrom(reader, [inDegrees('RATE', 'R', 'P', 'Y')]),
  }),
  height: (reader) => ({ commanded: readCommandedHeight(reader), achieved: scalarFrom(reader, HEIGHT) }),
  climbRate: (reader) => {
    const sinkRate = ofLaneFlown(reader, 1, ['VD']);
    const achieved = sinkRate ? mapped(sinkRate, (down) => -down) : readClimbRate(reader, 'CRt');
    return { commanded: readClimbRate(reader, 'DCRt'), achieved };
  },
  throttle: (reader) => scalarFrom(reader, THROTTLE),
  motors: (reader) => readMotors(reader, channelsOf(reader, OUTPUTS)),
  servos: (reader) => readServos(reader, channelsOf(reader, OUTPUTS)),
  escs: readEscs,
  sticks: (reader) => readSticks(reader, channelsOf(reader, ['RCIN'])),
  battery: (reader, signals) => ({
    voltageV: positiveFrom(reader, VOLTAGE),
    currentA: signals.current?.() ?? null,
    remaining: positiveFrom(reader, [at('BAT', 'RemPct', 0.01)]),
    lowVoltageV: lowVoltageV(reader),
  }),
  vibration: (reader) => ({
    level: readFirst(reader, [{ topic: 'VIBE', fields: xyz('Vibe') }], (topic, { fields }) =>
      largestOf(reader, topic, fields),
    ),
    limit: VIBRATION_LIMIT_M_S2,
    clipped: scalarFrom(reader, [at('VIBE', 'Clip'), at('VIBE', 'Clip0')]),
  }),
  landed: (reader) => heldSeries(firstChanges(reader, LANDED)),
  leastAirspeedMS: (reader) => positiveParameter(reader, 'AIRSPEED_MIN', 'ARSPD_FBW_MIN') ?? null,
  testRatios: readTestRatios,
  aidingSources: readAidingSources,
  events: readEvents,
};

export function lowVoltageV(reader: SignalReader): number | null {
  return positiveParameter(reader, 'BATT_LOW_VOLT', 'FS_BATT_VOLTAGE') ?? null;
}

/** Copter writes ANG faster than ATT. Plane writes it only while it hovers, and commands no heading otherwise. */
function readAttitude(reader: SignalReader): Autopilot['attitude'] {
  const isPlane = reader.topics('CTUN', ['NavRoll']).length > 0 || reader.topics('STAT', ['isFlying']).length > 0;
  const read = (prefix: string): VectorSeries | null =>
    vectorFrom(
      reader,
      (isPlane ? ['ATT'] : ['ANG', 'ATT']).map((topic) =>
        inDegrees(topic, `${prefix}Roll`, `${prefix}Pitch`, `${prefix}Yaw`),
      ),
    );
  const commanded = read('Des');
  if (commanded && isPlane) mapped({ ...commanded, values: commanded.axes[2] }, (yaw) => yaw || NaN);
  return { commanded, achieved: read('') };
}

/** In a mode where the pilot holds the throttle, no height is commanded and the field is zero. */
function readCommandedHeight(reader: SignalReader): Series | null {
  const series = positiveFrom(reader, COMMANDED_HEIGHT);
  return series && mapped(series, (heightM) => heightM || NaN);
}

/** Whole centimetres a second, until the field became a float in metres a second. */
function readClimbRate(reader: SignalReader, field: string): Series | null {
  return readFirst(reader, [at('CTUN', field), at('QTUN', field)], (topic) => {
    const series = reader.series(topic, field);
    const inCentimetres = findField(topic, field)?.type === 'int16' || series?.values.every(Number.isInteger);
    return series && inCentimetres ? mapped(series, (rate) => rate / 100) : series;
  });
}

/** An ESC has the index of its output channel: as its instance from 0, or in older logs in its name from 1. */
function readEscs(reader: SignalReader): Esc[] {
  return [...liftChannels(reader)].flatMap(([channel, motor]) => {
    const topic =
      reader.topics('ESC').find(({ instance }) => instance === channel - 1) ?? reader.topics(`ESC${channel}`).at(0);
    if (!topic) return [];
    const read = (field: string, scale = 1): Series | null =>
      unlessNeverPositive(reader.series(topic, field, { scale }));
    const speedRadS = read('RPM', RAD_S_PER_RPM);
    return [{ motor, speedRadS, currentA: read('Curr'), voltageV: read('Volt'), temperatureC: read('Temp') }];
  });
}
