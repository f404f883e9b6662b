import { combineChanges, stateAt } from '../changes.ts';
import type { Motion, Vehicle } from '../flight.ts';
import { firstChanges, type ChangePlace } from '../places.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { Change } from '../signals.ts';
import { AIRFRAMES, type Airframe } from './airframes.ts';

/** By VT_TYPE, which a VTOL flies by whatever its MAV_TYPE says. */
const VTOLS: readonly Airframe[] = [
  ['tailsitter', 'tailsitter'],
  ['tiltrotor', 'vtol'],
  ['VTOL', 'vtol'],
];
/** By `vehicle_type`, from 1. */
const VEHICLE_TYPES: readonly Motion[] = ['multirotor', 'fixed-wing', 'ground'];
/** Of MAV_VTOL_STATE, in which 0 is undefined. */
const HOVERING = 3;

const MODES: Readonly<Partial<Record<number, string>>> = {
  0: 'Manual',
  1: 'Altitude',
  2: 'Position',
  3: 'Mission',
  4: 'Hold',
  5: 'Return',
  10: 'Acro',
  12: 'Descend',
  13: 'Termination',
  14: 'Offboard',
  15: 'Stabilised',
  16: 'Rattitude',
  17: 'Takeoff',
  18: 'Land',
  19: 'Follow',
  20: 'Precision land',
  21: 'Orbit',
  22: 'VTOL takeoff',
};
const EXTERNAL_MODES = [23, 24, 25, 26, 27, 28, 29, 30];

/** Numbers that were given a new meaning, in the firmware that also has the field. */
const REUSED_MODES: Readonly<Partial<Record<number, { before: string; after: string; field: string }>>> = {
  6: { before: 'RC recovery', after: 'Position slow', field: 'nav_state_user_intention' },
  7: { before: 'Return on link loss', after: 'Guided course', field: 'nav_state_user_intention' },
  8: { before: 'Land on engine failure', after: 'Altitude cruise', field: 'nav_state_user_intention' },
  9: { before: 'Land on GNSS failure', after: 'Mode 9', field: 'nav_state_user_intention' },
};

export function px4Vehicle(reader: SignalReader): Partial<Vehicle> {
  const { metadata } = reader.log;
  const [airframe = null, motion] = findAirframe(reader) ?? [];
  return {
    firmware: `PX4 ${releaseOf(Number(metadata.ver_sw_release))}`.trim(),
    airframe,
    motion: motion ?? flownAs(reader).at(-1)?.state,
    ...(motion === 'tailsitter' && { noseAxis: [0, 0, -1] }),
    simulated: /SITL/i.test(metadata.ver_hw ?? '') || (reader.parameter('SYS_HITL') ?? 0) > 0,
  };
}

export function px4Wingborne(reader: SignalReader): Change<boolean>[] {
  const motion = findAirframe(reader)?.[1];
  if (motion !== 'vtol' && motion !== 'tailsitter') return [];
  const stated = wingborneByState(reader, 'vtol_vehicle_status', 'vehicle_vtol_state');
  if (stated.length > 0) return stated;
  const types = flownAs(reader);
  const transitions = firstChanges(reader, [inStatus('in_transition_mode', Boolean)]);
  return combineChanges(
    [types, transitions],
    (atS) => stateAt(types, atS) === 'fixed-wing' || !!stateAt(transitions, atS),
  );
}

/** From a field that holds MAVLink's MAV_VTOL_STATE. */
export function wingborneByState(reader: SignalReader, topic: string, field: string): Change<boolean>[] {
  const stateOf = (state: number): boolean | undefined => (state === 0 ? undefined : state !== HOVERING);
  return firstChanges(reader, [{ topic, fields: [field], stateOf }]);
}

export function px4Modes(reader: SignalReader): Change<string>[] {
  const stateOf = (mode: number): string => {
    const reused = REUSED_MODES[mode];
    if (reused) return reader.topics('vehicle_status', [reused.field]).length > 0 ? reused.after : reused.before;
    const external = EXTERNAL_MODES.indexOf(mode) + 1;
    return MODES[mode] ?? (external ? `External ${external}` : `Mode ${mode}`);
  };
  return firstChanges(reader, [{ topic: 'vehicle_status', fields: ['nav_state'], stateOf }]);
}

/** A byte each for major, minor and patch; a last byte under 64 marks a development build. */
export function releaseOf(packed: number): string {
  if (!(packed >= 2 ** 24)) return '';
  const [major, minor, patch, maturity] = [24, 16, 8, 0].map((shift) => (packed >>> shift) & 0xff);
  return `${major}.${minor}.${patch}${['-dev', '-alpha', '-beta', maturity === 255 ? '' : '-rc'][maturity >> 6]}`;
}

function findAirframe(reader: SignalReader): Airframe | undefined {
  const status = reader.topics('vehicle_status').at(0);
  const first = (field: string): number => (status ? reader.firstValue(status, field) : NaN);
  const named = AIRFRAMES[reader.parameter('MAV_TYPE') ?? first('system_type')];
  const isVtol = named?.[1] === 'vtol' || named?.[1] === 'tailsitter';
  if (!isVtol && first('is_vtol') !== 1) return named;
  if (first('is_vtol_tailsitter') === 1) return VTOLS[0];
  return VTOLS[reader.parameter('VT_TYPE') ?? NaN] ?? (isVtol ? named : VTOLS[2]);
}

/** Some builds of 2025 number `vehicle_type` from 0, which other firmware only logs before it knows its type. */
function flownAs(reader: SignalReader): Change<Motion>[] {
  const types = firstChanges(reader, [inStatus('vehicle_type', Number)]);
  const returnsToZero = types.some(({ state }, i) => state === 0 && (i > 0 || types.length === 1));
  const motionOf = (type: number): Motion | undefined => VEHICLE_TYPES[returnsToZero ? type : type - 1];
  return firstChanges(reader, [
    inStatus('vehicle_type', motionOf),
    inStatus('is_rotary_wing', (rotary): Motion => (rotary ? 'multirotor' : 'fixed-wing')),
  ]);
}

function inStatus<State>(field: string, stateOf: (value: number) => State | undefined): ChangePlace<State> {
  return { topic: 'vehicle_status', fields: [field], stateOf };
}
