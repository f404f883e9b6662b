import { PRODUCTS } from '../ardupilot/products.ts';
import { quadplaneWingborne } from '../ardupilot/quadplane.ts';
import { quadplaneAirframe } from '../ardupilot/vehicle.ts';
import type { Vehicle } from '../flight.ts';
import { firstChanges } from '../places.ts';
import { AIRFRAMES } from '../px4/airframes.ts';
import { releaseOf, wingborneByState } from '../px4/vehicle.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { Change } from '../signals.ts';

export type Family = 'ardupilot' | 'px4';

/** By MAV_AUTOPILOT. */
const FAMILIES: Readonly<Partial<Record<number, Family>>> = { 3: 'ardupilot', 12: 'px4' };
/** The MAV_TYPEs that ArduPilot's products report. Any other is a copter. */
const PRODUCT_TYPES = { ArduPlane: [1, 19, 20, 21, 22, 23, 24], ArduRover: [10, 11], ArduSub: [12] };

const ARMED = 0x80;

/** PX4 has its main mode in the third byte of `custom_mode`, and the kind of that mode in the fourth. */
const PX4_MODES = [
  [],
  ['Manual'],
  ['Altitude'],
  ['Position', 'Orbit', 'Position slow'],
  [
    ...'Auto,Ready,Takeoff,Hold,Mission,Return,Land,Return to ground station,Follow,Precision land,VTOL takeoff'.split(
      ',',
    ),
    ...Array.from({ length: 8 }, (_, index) => `External ${index + 1}`),
  ],
  ['Acro'],
  ['Offboard'],
  ['Stabilised'],
  ['Rattitude'],
  ['Simple'],
  ['Termination'],
  ['Altitude cruise'],
];

/** Whose firmware sent the messages. Null for any other, or without a heartbeat. */
export function familyOf(reader: SignalReader): Family | null {
  return FAMILIES[firstOf(reader, 'HEARTBEAT', 'autopilot')] ?? null;
}

export function mavlinkVehicle(reader: SignalReader): Partial<Vehicle> {
  // A QuadPlane calls itself a fixed-wing unless it is told otherwise.
  const [airframe = null, motion] = quadplaneAirframe(reader) ?? AIRFRAMES[typeOf(reader)] ?? [];
  const product = productOf(reader);
  const banner = reader.log.messages.find(({ text }) => product?.banner.test(text))?.text ?? '';
  const version =
    /\sV?(\d+\.\d[\w.-]*)/.exec(banner)?.[1] ?? releaseOf(firstOf(reader, 'AUTOPILOT_VERSION', 'flight_sw_version'));
  const name = familyOf(reader) === 'px4' ? 'PX4' : product?.name;
  return {
    firmware: name ? `${name} ${version}`.trim() : null,
    airframe,
    motion,
    ...(motion === 'tailsitter' && { noseAxis: familyOf(reader) === 'px4' ? [0, 0, -1] : [1, 0, 0] }),
    simulated: ['SIMSTATE', 'SIM_STATE', 'HIL_ACTUATOR_CONTROLS'].some((topic) => reader.topics(topic).length > 0),
  };
}

/** Its MAV_TYPE. */
export function typeOf(reader: SignalReader): number {
  return firstOf(reader, 'HEARTBEAT', 'type');
}

export function mavlinkArming(reader: SignalReader): Change<boolean>[] {
  return firstChanges(reader, [{ topic: 'HEARTBEAT', fields: ['base_mode'], stateOf: (mode) => (mode & ARMED) !== 0 }]);
}

export function mavlinkWingborne(reader: SignalReader): Change<boolean>[] {
  const stated = wingborneByState(reader, 'EXTENDED_SYS_STATE', 'vtol_state');
  return stated.length > 0 ? stated : quadplaneWingborne(reader, mavlinkArming(reader), mavlinkModes(reader));
}

export function mavlinkModes(reader: SignalReader): Change<string>[] {
  const isPx4 = familyOf(reader) === 'px4';
  const names = productOf(reader)?.modes.split(',') ?? [];
  const stateOf = (mode: number): string => {
    const name = isPx4 ? PX4_MODES[(mode >>> 16) & 0xff]?.[mode >>> 24] : names[mode];
    return name && name !== '-' ? name : `Mode ${mode}`;
  };
  return firstChanges(reader, [{ topic: 'HEARTBEAT', fields: ['custom_mode'], stateOf }]);
}

export function productOf(reader: SignalReader): (typeof PRODUCTS)[number] | undefined {
  if (familyOf(reader) !== 'ardupilot') return undefined;
  const type = typeOf(reader);
  const name = Object.entries(PRODUCT_TYPES).find(([, types]) => types.includes(type))?.[0] ?? 'ArduCopter';
  return PRODUCTS.find((product) => product.name === name);
}

function firstOf(reader: SignalReader, name: string, field: string): number {
  const topic = reader.topics(name).at(0);
  return topic ? reader.firstValue(topic, field) : NaN;
}
