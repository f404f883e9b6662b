/** Which of ArduPilot's output channels drive what, and on which frame. The parameters say, in any kind of log. */
import type { Series } from '../../../math/series.ts';
import type { SignalReader } from '../../signal-reader.ts';
import type { Motor, Output, RotorPlace, Sticks } from '../autopilot.ts';
import { layoutOf } from '../frames.ts';
import { mapped, positiveParameter } from '../table.ts';

/** The pulse width of a channel, counted from 1, in µs. */
export type ChannelReader = (channel: number) => Series | null;

type Names = Readonly<Partial<Record<number, string>>>;

const FRAME_CLASSES: Names = {
  1: 'quad',
  2: 'hexa',
  3: 'octa',
  4: 'octaquad',
  5: 'y6',
  7: 'tri',
  12: 'dodeca',
  14: 'deca',
};
/** Helicopters, single and coaxial copters: their "motor" outputs are mostly servos. */
const SERVO_CLASSES = [6, 8, 9, 11, 13];
const FRAME_TYPES: Names = {
  0: 'plus',
  1: 'x',
  2: 'v',
  3: 'h',
  4: 'v-tail',
  5: 'a-tail',
  6: 'plus reversed',
  10: 'b',
  11: 'f',
  12: 'betaflight',
  13: 'dji',
  14: 'clockwise',
  15: 'i',
  16: 'plus without yaw',
  17: 'x without yaw',
  18: 'betaflight reversed',
  19: 'y4',
};

/** By SERVOn_FUNCTION. */
const FORWARD_MOTORS: Names = { 31: 'Rotor', 70: 'Throttle', 73: 'Left throttle', 74: 'Right throttle' };
const SERVOS: Names = {
  2: 'Flap',
  4: 'Aileron',
  19: 'Elevator',
  21: 'Rudder',
  41: 'Motor tilt',
  75: 'Left motor tilt',
  76: 'Right motor tilt',
  77: 'Left elevon',
  78: 'Right elevon',
  79: 'Left V-tail',
  80: 'Right V-tail',
};
const MOTOR_FUNCTIONS = [33, 34, 35, 36, 37, 38, 39, 40, 82, 83, 84, 85];
const OLD_PLANE_FUNCTIONS = [4, 19, 70, 21];
const CHANNELS = Array.from({ length: 32 }, (_, index) => index + 1);

export function readMotors(reader: SignalReader, readChannel: ChannelReader): Motor[] {
  const unnamed = unnamedFrame(reader, readChannel);
  const layout = unnamed ?? frameLayout(reader);
  const channels = unnamed ? [...unnamed.keys()].map((number) => [number, number]) : [...liftChannels(reader)];
  const prefix = reader.parameter('Q_ENABLE') ? 'Q_M' : 'MOT';
  const lowUs = positiveParameter(reader, `${prefix}_PWM_MIN`, 'Q_THR_MIN_PWM', 'RC3_MIN') ?? 1000;
  const highUs = positiveParameter(reader, `${prefix}_PWM_MAX`, 'Q_THR_MAX_PWM', 'RC3_MAX') ?? 2000;
  const limits = [
    reader.parameter(`${prefix}_SPIN_MIN`) ?? (reader.parameter('THR_MIN') ?? 0) / 1000,
    reader.parameter(`${prefix}_SPIN_MAX`) ?? reader.parameter('MOT_THST_MAX') ?? 1,
  ] as const;

  const lifting = channels.flatMap(([channel, number]): Motor[] => {
    const series = share(readChannel(channel), lowUs, highUs);
    const place = layout?.get(number) ?? null;
    return series ? [{ ...series, label: `Motor ${number}`, limits, number, role: 'lift', place }] : [];
  });
  lifting.sort((one, other) => one.number - other.number);
  const forward = named(reader, FORWARD_MOTORS).flatMap(([channel, label], index): Motor[] => {
    const series = share(readChannel(channel), ...rangeUs(reader, channel));
    const most = label === 'Rotor' ? 1 : (positiveParameter(reader, 'THR_MAX') ?? 100) / 100;
    const number = (lifting.at(-1)?.number ?? 0) + index + 1;
    return series ? [{ ...series, label, limits: [0, most], number, role: 'forward', place: null }] : [];
  });
  return [...lifting, ...forward];
}

export function readServos(reader: SignalReader, readChannel: ChannelReader): Output[] {
  const lifting = liftChannels(reader);
  const others = [...motorChannels(reader)].filter(([channel]) => !lifting.has(channel));
  const labelled = others.map(([channel, number]) => [channel, `Servo ${number}`] as const);
  return [...named(reader, SERVOS), ...labelled].flatMap(([channel, label]) => {
    const series = share(readChannel(channel), ...rangeUs(reader, channel));
    return series ? [{ ...mapped(series, (value) => 2 * value - 1), label, limits: [-1, 1] as const }] : [];
  });
}

/** Also for PX4's channels in telemetry, whose parameters differ only in the name of the map. */
export function readSticks(reader: SignalReader, readChannel: ChannelReader): Sticks {
  const stick = (name: string, usual: number): Series | null => {
    const channel = positiveParameter(reader, `RCMAP_${name}`, `RC_MAP_${name}`) ?? usual;
    const setting = (suffix: string): number | undefined => reader.parameter(`RC${channel}_${suffix}`);
    const series = share(readChannel(channel), setting('MIN') ?? 1000, setting('MAX') ?? 2000);
    const reversed = setting('REVERSED') === 1 || setting('REV') === -1;
    const [low, high] = [name === 'THROTTLE' ? 0 : -1, 1];
    return series && mapped(series, (value) => low + (high - low) * (reversed ? 1 - value : value));
  };
  return { roll: stick('ROLL', 1), pitch: stick('PITCH', 2), throttle: stick('THROTTLE', 3), yaw: stick('YAW', 4) };
}

/** The number of the lifting motor on each channel that has one. */
export function liftChannels(reader: SignalReader): Map<number, number> {
  if (SERVO_CLASSES.includes(reader.parameter('FRAME_CLASS') ?? 0)) return new Map();
  const [layout, assigned] = [frameLayout(reader), motorChannels(reader)];
  if (assigned.size > 0) return new Map([...assigned].filter(([, number]) => layout?.has(number) ?? true));
  // Before channels had functions, motors were in order: from the first channel, or the fifth on a QuadPlane.
  const skipped = reader.parameter('Q_ENABLE') ? 4 : 0;
  return new Map([...(layout?.keys() ?? [])].map((number) => [number + skipped, number]));
}

function motorChannels(reader: SignalReader): Map<number, number> {
  const numbered = CHANNELS.map(
    (channel) => [channel, MOTOR_FUNCTIONS.indexOf(functionOf(reader, channel)) + 1] as const,
  );
  // Several channels may carry one motor's signal.
  const isFirst = (channel: number, number: number): boolean =>
    numbered.find((one) => one[1] === number)?.[0] === channel;
  return new Map(numbered.filter(([channel, number]) => number > 0 && isFirst(channel, number)));
}

function frameLayout(reader: SignalReader): Map<number, RotorPlace> | null {
  const prefix = reader.parameter('Q_ENABLE') ? 'Q_' : '';
  // Until Copter 3.5 each class of frame had a firmware of its own, which named it at the start of the log.
  const announced = reader.log.messages.map(({ text }) => /^Frame: ([A-Z_6]+)/.exec(text)?.[1]).find(Boolean);
  const frameClass =
    FRAME_CLASSES[reader.parameter(`${prefix}FRAME_CLASS`) ?? -1] ?? announced?.toLowerCase().replace('_', '');
  const type = FRAME_TYPES[reader.parameter(`${prefix}FRAME_TYPE`) ?? reader.parameter('FRAME') ?? -1];
  return frameClass ? (layoutOf(`${frameClass} ${type}`) ?? layoutOf(frameClass)) : null;
}

/**
 * Copter did not name its class of frame before 3.2, so the first outputs that move are counted. Four are a quadrotor;
 * six or eight may be on as many arms or half as many. Null for any other log.
 */
function unnamedFrame(reader: SignalReader, readChannel: ChannelReader): Map<number, RotorPlace | null> | null {
  const type = FRAME_TYPES[reader.parameter('FRAME') ?? -1];
  const isNamed = reader.log.messages.some(({ text }) => text.startsWith('Frame: '));
  if (!type || isNamed || reader.parameter('H_RSC_MODE') !== undefined) return null;
  const moves = (channel: number): boolean => readChannel(channel)?.values.some((us, _, all) => us !== all[0]) ?? false;
  const count = CHANNELS.findIndex((channel) => channel > 8 || !moves(channel));
  if (count === 4) return layoutOf(`quad ${type}`);
  return count === 6 || count === 8 ? new Map(CHANNELS.slice(0, count).map((number) => [number, null])) : null;
}

function functionOf(reader: SignalReader, channel: number): number {
  const isOldPlane = reader.parameter('RLL2SRV_P') !== undefined;
  const fixed = isOldPlane ? OLD_PLANE_FUNCTIONS.at(channel - 1) : undefined;
  return reader.parameter(`SERVO${channel}_FUNCTION`) ?? fixed ?? reader.parameter(`RC${channel}_FUNCTION`) ?? 0;
}

function named(reader: SignalReader, names: Names): (readonly [number, string])[] {
  return CHANNELS.flatMap((channel) => {
    const name = names[functionOf(reader, channel)];
    return name ? [[channel, name] as const] : [];
  });
}

function rangeUs(reader: SignalReader, channel: number): [number, number] {
  const end = (suffix: string): number | undefined =>
    positiveParameter(reader, `SERVO${channel}_${suffix}`, `RC${channel}_${suffix}`);
  return [end('MIN') ?? 1000, end('MAX') ?? 2000];
}

/** Null for a channel that never had a pulse. */
function share(pulses: Series | null, lowUs: number, highUs: number): Series | null {
  if (!pulses?.values.some(Boolean) || !(highUs > lowUs)) return null;
  return mapped(pulses, (widthUs) => Math.min(Math.max((widthUs - lowUs) / (highUs - lowUs), 0), 1));
}
