/** PX4's motors and servos, from the control allocator where the firmware has one. */
import type { Topic } from '../../../formats/log.ts';
import type { Series } from '../../../math/series.ts';
import { elements } from '../../places.ts';
import type { SignalReader } from '../../signal-reader.ts';
import type { Esc, Motor, Output, RotorPlace } from '../autopilot.ts';
import { rotorAt } from '../frames.ts';
import { mapped, RAD_S_PER_RPM, unlessNeverPositive } from '../table.ts';
import { mixerLayout, motorOf, readMixedMotors, readMixedSurfaces } from './mixers.ts';

/** By CA_AIRFRAME: multirotor, the three kinds of VTOL, and multirotor with tilt. */
const LIFTED_BY_ROTORS = [0, 2, 3, 4, 8];
/** By CA_SV_CSn_TYPE, from 1. */
const SURFACES = [
  'Left aileron',
  'Right aileron',
  'Elevator',
  'Rudder',
  'Left elevon',
  'Right elevon',
  'Left V-tail',
  'Right V-tail',
  'Left flap',
  'Right flap',
];
export const FIRST_MOTOR_FUNCTION = 101;
const [MOST_MOTORS, MOST_SERVOS, MOST_ESCS] = [12, 8, 8];

export function readMotors(reader: SignalReader): Motor[] {
  const allocated = readControls(reader, 'actuator_motors', MOST_MOTORS);
  if (allocated.size === 0) return readMixedMotors(reader, px4Layout(reader));
  const layout = px4Layout(reader);
  const lifts = layout === null && LIFTED_BY_ROTORS.includes(reader.parameter('CA_AIRFRAME') ?? 0);
  return [...allocated].map(([number, series]) => motorOf(number, series, layout?.get(number) ?? null, lifts));
}

export function readServos(reader: SignalReader): Output[] {
  const allocated = readControls(reader, 'actuator_servos', MOST_SERVOS);
  if (allocated.size === 0) return readMixedSurfaces(reader);
  return [...allocated].map(([number, series]) => ({
    ...series,
    label: SURFACES[(reader.parameter(`CA_SV_CS${number - 1}_TYPE`) ?? 0) - 1] ?? `Servo ${number}`,
    limits: [-1, 1],
  }));
}

export function readEscs(reader: SignalReader): Esc[] {
  const topic = reader.topics('esc_status').at(0);
  if (!topic) return [];
  return elements('esc', MOST_ESCS).flatMap((esc, index) => {
    const read = (field: string, scale = 1): Series | null =>
      unlessNeverPositive(reader.series(topic, `${esc}.esc_${field}`, { scale }));
    const [speedRadS, currentA] = [read('rpm', RAD_S_PER_RPM), read('current')];
    if (!speedRadS && !currentA) return [];
    const assigned = reader.series(topic, `${esc}.actuator_function`)?.values.find(Boolean);
    const motor = assigned ? assigned - FIRST_MOTOR_FUNCTION + 1 : index + 1;
    return [{ motor, speedRadS, currentA, voltageV: read('voltage'), temperatureC: read('temperature') }];
  });
}

/** The lifting rotors by motor number, or null where the parameters do not place them. */
export function px4Layout(reader: SignalReader): Map<number, RotorPlace> | null {
  const count = Math.min(reader.parameter('CA_ROTOR_COUNT') ?? 0, MOST_MOTORS);
  if (count === 0 || reader.parameter('SYS_CTRL_ALLOC') === 0) return mixerLayout(reader);
  if (!LIFTED_BY_ROTORS.includes(reader.parameter('CA_AIRFRAME') ?? 0)) return null;
  const rotors = Array.from({ length: count }, (_, index) => {
    const setting = (name: string, usual = 0): number => reader.parameter(`CA_ROTOR${index}_${name}`) ?? usual;
    const lifts = Math.abs(setting('AZ', -1)) > Math.abs(setting('AX'));
    return { number: index + 1, lifts, x: setting('PX'), y: setting('PY'), yaw: Math.sign(setting('KM')) };
  }).filter(({ lifts }) => lifts);
  const armM = Math.max(0, ...rotors.map(({ x, y }) => Math.hypot(x, y)));
  return armM > 0 ? new Map(rotors.map(({ number, x, y, yaw }) => [number, rotorAt(x / armM, y / armM, yaw)])) : null;
}

/** By number, those that were ever driven. NaN is the allocator's word for stopped. */
function readControls(reader: SignalReader, name: string, count: number): Map<number, Series> {
  const topic: Topic | undefined = reader.topics(name).at(0);
  const samples = topic?.time && reader.samples(topic, [...elements('control', count), topic.time.field]);
  if (!samples) return new Map();
  const driven = samples.columns
    .slice(0, count)
    .flatMap((values, index): [number, Series][] =>
      values.some(Boolean) ? [[index + 1, mapped({ timeS: samples.timeS, values }, (value) => value || 0)]] : [],
    );
  return new Map(driven);
}
