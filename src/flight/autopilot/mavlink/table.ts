/** Where a ground station's telemetry has what the autopilot was doing. */
import type { VectorSeries } from '../../../math/series.ts';
import { RADIANS_PER_DEGREE } from '../../../math/vector.ts';
import { familyOf, productOf } from '../../mavlink/vehicle.ts';
import { elements, firstChanges, readFirst } from '../../places.ts';
import type { SignalReader } from '../../signal-reader.ts';
import { ARDUPILOT_MESSAGES } from '../ardupilot/events.ts';
import { lowVoltageV, VIBRATION_LIMIT_M_S2 } from '../ardupilot/table.ts';
import type { AutopilotEvent, TestRatio } from '../autopilot.ts';
import { anglesFrom, emptyVoltageV } from '../px4/table.ts';
import {
  at,
  eventsFrom,
  heldSeries,
  largestOf,
  positiveFrom,
  positiveParameter,
  scalarFrom,
  vectorFrom,
  withMessageEvents,
  type AutopilotTable,
  type EventMessage,
  type EventName,
} from '../table.ts';
import { readEscs, readMotors, readServos, readSticks } from './outputs.ts';

const [TARGET, LOCAL, LOCAL_TARGET] = ['ATTITUDE_TARGET', 'LOCAL_POSITION_NED', 'POSITION_TARGET_LOCAL_NED'];
const AXES = ['roll', 'pitch', 'yaw'];
const UNKNOWN_VOLTAGE = 0xffff;

const COMMANDED_ANGLES = [
  { topic: 'NAV_CONTROLLER_OUTPUT', fields: ['nav_roll', 'nav_pitch', 'nav_bearing'], scale: RADIANS_PER_DEGREE },
];
const VIBRATION = [{ topic: 'VIBRATION', fields: ['vibration_x', 'vibration_y', 'vibration_z'] }];

/** ArduPilot's name in EKF_STATUS_REPORT, and PX4's in ESTIMATOR_STATUS. */
const RATIOS: readonly (readonly [TestRatio['measurement'], string, string])[] = [
  ['velocity', 'velocity_variance', 'vel_ratio'],
  ['position', 'pos_horiz_variance', 'pos_horiz_ratio'],
  ['height', 'pos_vert_variance', 'pos_vert_ratio'],
  ['heading', 'compass_variance', 'mag_ratio'],
  ['airspeed', 'airspeed_variance', 'tas_ratio'],
];

/** By MAV_LANDED_STATE, in which 0 is undefined. */
const LANDED = {
  topic: 'EXTENDED_SYS_STATE',
  fields: ['landed_state'],
  stateOf: (state: number) => (state === 0 ? undefined : Number(state === 1)),
};
/** By MAV_STATE. ArduPilot stands by on the ground, armed or not, and is active in the air. */
const LANDED_BY_STATUS: Readonly<Partial<Record<number, number>>> = { 3: 1, 4: 0 };
const STANDING_BY = {
  topic: 'HEARTBEAT',
  fields: ['system_status'],
  stateOf: (state: number) => LANDED_BY_STATUS[state],
};
const EVENTS_BY_STATUS: Readonly<Partial<Record<number, EventName>>> = {
  5: ['failsafe', 'Failsafe'],
  8: ['failsafe', 'Flight terminated'],
};

/** Those that an onboard log has as a flag or a number too. */
const MESSAGES: readonly EventMessage[] = [
  ...ARDUPILOT_MESSAGES,
  [/^EKF\d? (?:lane switch|primary changed)|^primary EKF changed/i, 'lane-switch', 'Estimator switched lanes'],
  [/^EKF\d IMU\d (?:emergency yaw reset|ground mag anomaly)/i, 'reset', 'Estimator reset its heading'],
  [/^EKF variance/i, 'fault', 'Estimator variance too high'],
  [/^GPS Glitch(?!.*cleared)/i, 'fault', 'GNSS glitch'],
  [/^RC\d*: MotorEStop HIGH|^Emergency ?Stop/i, 'kill', 'Emergency stop'],
  [/^(?:Manual )?kill(?:[ -]switch)? engaged/i, 'kill', 'Kill switch'],
  [/^(?:Manual control|RC signal) lost/i, 'fault', 'Radio lost'],
];
/** A heartbeat comes once a second, and may be lost. */
const SAME_FAILSAFE_S = 3;

export const mavlinkAutopilot: AutopilotTable = {
  attitude: (reader) => ({
    commanded: readCommandedAttitude(reader),
    achieved: vectorFrom(reader, [{ topic: 'ATTITUDE', fields: AXES }]),
  }),
  rates: (reader) => ({
    commanded: vectorFrom(reader, [{ topic: TARGET, fields: AXES.map((axis) => `body_${axis}_rate`) }]),
    achieved: vectorFrom(reader, [{ topic: 'ATTITUDE', fields: AXES.map((axis) => `${axis}speed`) }]),
  }),
  // ArduPilot's target is the end of a guided move, and the sign of its `alt_error` differs between versions.
  height: (reader) => {
    const places = [at('GLOBAL_POSITION_INT', 'relative_alt', 1e-3), at(LOCAL, 'z', -1)];
    const commanded = familyOf(reader) === 'px4' ? scalarFrom(reader, [at(LOCAL_TARGET, 'z', -1)]) : null;
    return { commanded, achieved: scalarFrom(reader, commanded ? places.slice(1) : places) };
  },
  climbRate: (reader) => ({
    commanded: familyOf(reader) === 'px4' ? scalarFrom(reader, [at(LOCAL_TARGET, 'vz', -1)]) : null,
    achieved: scalarFrom(reader, [at('GLOBAL_POSITION_INT', 'vz', -0.01), at(LOCAL, 'vz', -1), at('VFR_HUD', 'climb')]),
  }),
  throttle: (reader) => scalarFrom(reader, [at('VFR_HUD', 'throttle', 0.01), at(TARGET, 'thrust')]),
  motors: readMotors,
  servos: readServos,
  escs: readEscs,
  sticks: readSticks,
  battery: (reader, signals) => ({
    voltageV: positiveFrom(reader, [
      { ...at('SYS_STATUS', 'voltage_battery', 1e-3), valid: { voltage_battery: (mV) => mV !== UNKNOWN_VOLTAGE } },
    ]),
    currentA: signals.current?.() ?? null,
    remaining: positiveFrom(reader, [
      { ...at('SYS_STATUS', 'battery_remaining', 0.01), valid: { battery_remaining: (percent) => percent >= 0 } },
    ]),
    lowVoltageV: lowVoltageV(reader) ?? emptyVoltageV(reader),
  }),
  // PX4 puts three other measures in the fields of the axes, on scales that changed between versions.
  vibration: (reader) => ({
    level:
      familyOf(reader) === 'ardupilot'
        ? readFirst(reader, VIBRATION, (topic, { fields }) => largestOf(reader, topic, fields))
        : null,
    limit: VIBRATION_LIMIT_M_S2,
    clipped: scalarFrom(reader, [at('VIBRATION', 'clipping_0')]),
  }),
  landed: (reader) => heldSeries(firstChanges(reader, familyOf(reader) === 'px4' ? [LANDED] : [LANDED, STANDING_BY])),
  leastAirspeedMS: (reader) => positiveParameter(reader, 'AIRSPEED_MIN', 'ARSPD_FBW_MIN', 'FW_AIRSPD_MIN') ?? null,
  testRatios: (reader) =>
    RATIOS.flatMap(([measurement, ardupilot, px4]) => {
      const series = positiveFrom(reader, [at('EKF_STATUS_REPORT', ardupilot), at('ESTIMATOR_STATUS', px4)]);
      return series ? [{ ...series, measurement }] : [];
    }),
  events: readEvents,
};

/** Only Copter's `nav_bearing` is the heading that it holds. The other products give the course that they steer. */
function readCommandedAttitude(reader: SignalReader): VectorSeries | null {
  const product = productOf(reader);
  const angles = product && vectorFrom(reader, COMMANDED_ANGLES);
  if (angles && product.name !== 'ArduCopter') angles.axes[2].fill(NaN);
  return angles ?? anglesFrom(reader, [{ topic: TARGET, fields: elements('q', 4) }]);
}

/** The heartbeat tells of a failsafe whose message was lost. */
function readEvents(reader: SignalReader): AutopilotEvent[] {
  const told = withMessageEvents(reader, [], MESSAGES);
  const signalled = eventsFrom(reader, [
    { topic: 'HEARTBEAT', fields: ['system_status'], eventOf: (status) => EVENTS_BY_STATUS[status] },
  ]).filter(
    ({ timeS }) => !told.some((event) => event.kind === 'failsafe' && Math.abs(event.timeS - timeS) < SAME_FAILSAFE_S),
  );
  return [...told, ...signalled].sort((one, other) => one.timeS - other.timeS);
}
