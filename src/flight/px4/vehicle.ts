import type { Motion, Vehicle } from '../flight.ts';
import { firstChanges, readFirst } from '../places.ts';
import type { SignalReader } from '../signal-reader.ts';
import type { Change } from '../signals.ts';

/** By MAVLink's MAV_TYPE. One that both hovers and cruises has no motion here: the log says which it mostly did. */
export const AIRFRAMES: Readonly<Partial<Record<number, readonly [string, Motion?]>>> = {
  1: ['fixed-wing', 'fixed-wing'],
  2: ['quadrotor', 'multirotor'],
  3: ['coaxial helicopter', 'multirotor'],
  4: ['helicopter', 'multirotor'],
  7: ['airship'],
  10: ['rover'],
  11: ['boat'],
  12: ['submarine'],
  13: ['hexarotor', 'multirotor'],
  14: ['octorotor', 'multirotor'],
  15: ['tricopter', 'multirotor'],
  19: ['tailsitter', 'multirotor'],
  20: ['tailsitter', 'multirotor'],
  21: ['tiltrotor'],
  22: ['VTOL'],
  23: ['tailsitter', 'multirotor'],
  29: ['dodecarotor', 'multirotor'],
};

const MOTION_PLACES = [
  { topic: 'vehicle_status', fields: ['vehicle_type'], motions: [undefined, 'multirotor', 'fixed-wing'] },
  { topic: 'vehicle_status', fields: ['is_rotary_wing'], motions: ['fixed-wing', 'multirotor'] },
] as const;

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
  7: { before: 'Return on link loss', after: 'Mode 7', field: 'nav_state_user_intention' },
  8: { before: 'Land on engine failure', after: 'Altitude cruise', field: 'nav_state_user_intention' },
  9: { before: 'Land on GNSS failure', after: 'Mode 9', field: 'nav_state_user_intention' },
};

export function px4Vehicle(reader: SignalReader): Partial<Vehicle> {
  const { metadata } = reader.log;
  const status = reader.topics('vehicle_status').at(0);
  const type = reader.parameter('MAV_TYPE') ?? (status ? reader.firstValue(status, 'system_type') : NaN);
  const [airframe = null, motion] = AIRFRAMES[type] ?? [];
  return {
    firmware: `PX4 ${releaseOf(Number(metadata.ver_sw_release))}`.trim(),
    airframe,
    motion: motion ?? commonestMotion(reader),
    simulated: /SITL/i.test(metadata.ver_hw ?? '') || (reader.parameter('SYS_HITL') ?? 0) > 0,
  };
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

function commonestMotion(reader: SignalReader): Motion | undefined {
  const motion = readFirst(reader, MOTION_PLACES, (topic, { fields, motions }) => {
    const values = reader.series(topic, fields[0])?.values.sort();
    return (values && motions[values[values.length >> 1]]) ?? null;
  });
  return motion ?? undefined;
}
