import type { Message } from '../log.ts';

type Words = Readonly<Record<number, string | undefined>>;
type Wording = Pick<Message, 'level' | 'text'>;

const EVENTS: Words = {
  10: 'Armed',
  11: 'Disarmed',
  15: 'Auto-armed',
  17: 'Possibly landed',
  18: 'Landed',
  19: 'GPS lost',
  21: 'Flip started',
  22: 'Flip ended',
  25: 'Home set',
  26: 'Simple mode on',
  27: 'Simple mode off',
  28: 'No longer landed',
  29: 'Super simple mode on',
  30: 'Autotune started',
  31: 'Autotune off',
  32: 'Autotune restarted',
  33: 'Autotune succeeded',
  34: 'Autotune failed',
  35: 'Autotune reached its limit',
  36: 'Autotune gains on trial',
  37: 'Autotune gains saved',
  38: 'Trim saved',
  39: 'Waypoint saved',
  41: 'Fence enabled',
  42: 'Fence disabled',
  43: 'Acro trainer off',
  44: 'Acro trainer levelling',
  45: 'Acro trainer limited',
  46: 'Gripper closed',
  47: 'Gripper opened',
  49: 'Parachute disabled',
  50: 'Parachute enabled',
  51: 'Parachute released',
  52: 'Landing gear down',
  53: 'Landing gear up',
  54: 'Emergency stop of the motors',
  55: 'Emergency stop cleared',
  56: 'Motor interlock disabled',
  57: 'Motor interlock enabled',
  58: 'Rotor up to speed',
  59: 'Rotor below critical speed',
  60: 'EKF altitude reset',
  61: 'Landing cancelled by the pilot',
  62: 'EKF yaw reset',
  63: 'ADS-B avoidance enabled',
  64: 'ADS-B avoidance disabled',
  65: 'Proximity avoidance enabled',
  66: 'Proximity avoidance disabled',
  67: 'Primary GPS changed',
  71: 'Zigzag point A stored',
  72: 'Zigzag point B stored',
  73: 'Pilot repositioned the landing',
  74: 'Standby enabled',
  75: 'Standby disabled',
};
const WARNING_EVENTS = [19, 34, 51, 54, 59];

const UNKNOWN: Words = {};
const GENERAL: Words = { 0: 'resolved', 1: 'failed to start', 4: 'unhealthy' };
const FAILSAFE: Words = { 0: 'cleared', 1: 'triggered' };

/** Each subsystem's name, and what its codes mean. A function is for a code that is a number in its own right. */
const SUBSYSTEMS: Readonly<Record<number, readonly [string, Words | ((code: number) => string)] | undefined>> = {
  1: ['Main loop', { 0: 'resolved', 1: 'inertial sensors late' }],
  2: ['Radio', { ...GENERAL, 2: 'late frame' }],
  3: ['Compass', GENERAL],
  4: ['Optical flow', GENERAL],
  5: ['Radio failsafe', FAILSAFE],
  6: ['Battery failsafe', FAILSAFE],
  7: ['GPS failsafe', FAILSAFE],
  8: ['Ground station failsafe', FAILSAFE],
  9: ['Fence failsafe', (code) => (code ? 'breached' : 'cleared')],
  10: ['Flight mode', (code) => `could not enter mode ${code}`],
  11: ['GPS', { ...GENERAL, 2: 'glitch' }],
  12: ['Crash check', { 1: 'crash detected', 2: 'loss of control' }],
  13: ['Flip', { 2: 'abandoned' }],
  14: ['Autotune', UNKNOWN],
  15: ['Parachute', { 2: 'too low to release', 3: 'not released, already landed' }],
  16: ['EKF check', { 0: 'variance back to normal', 2: 'bad variance' }],
  17: ['EKF failsafe', FAILSAFE],
  18: ['Barometer', { ...GENERAL, 2: 'glitch' }],
  19: ['Processor failsafe', FAILSAFE],
  20: ['ADS-B failsafe', { 0: 'cleared' }],
  21: ['Terrain', { 0: 'resolved', 2: 'data missing' }],
  22: [
    'Navigation',
    {
      2: 'could not set the destination',
      3: 'return restarted',
      4: 'could not start the circle',
      5: 'destination outside the fence',
      6: 'no rangefinder for the return',
    },
  ],
  23: ['Terrain failsafe', FAILSAFE],
  24: ['EKF', (code) => `core ${code} became primary`],
  25: ['Thrust loss check', FAILSAFE],
  26: ['Sensor failsafe', FAILSAFE],
  27: ['Leak failsafe', FAILSAFE],
  28: ['Pilot input failsafe', FAILSAFE],
  29: ['Vibration failsafe', FAILSAFE],
};
/** Their code 0 is a mode or a core, and not an all-clear. */
const NEVER_CLEARED = [10, 24];

export function describeEvent(id: number): Wording {
  const words = EVENTS[id];
  return {
    level: WARNING_EVENTS.includes(id) ? 'warning' : 'info',
    text: words ? `${words} (EV ${id})` : `Event ${id}`,
  };
}

export function describeError(subsystem: number, code: number): Wording {
  const [name, codes] = SUBSYSTEMS[subsystem] ?? [`Subsystem ${subsystem}`, UNKNOWN];
  const meaning = (typeof codes === 'function' ? codes(code) : codes[code]) ?? `code ${code}`;
  const level = code === 0 && !NEVER_CLEARED.includes(subsystem) ? 'info' : 'error';
  return { level, text: `${name}: ${meaning} (ERR ${subsystem}-${code})` };
}
