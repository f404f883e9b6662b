/** Where PX4 keeps what the autopilot was doing. */
import { toEuler } from '../../../math/quaternion.ts';
import { quaternionAt, type VectorSeries } from '../../../math/series.ts';
import { readQuaternions } from '../../attitudes.ts';
import { elements, readFirst, type Place } from '../../places.ts';
import type { SignalReader } from '../../signal-reader.ts';
import {
  at,
  eventsFrom,
  flag,
  largestOf,
  positiveFrom,
  positiveParameter,
  scalarFrom,
  vectorFrom,
  type AutopilotTable,
  type EventPlace,
} from '../table.ts';
import { readAidingSources, readTestRatios } from './estimator.ts';
import { readEscs, readMotors, readServos } from './outputs.ts';

const [SETPOINT, STICKS, POSITION] = ['vehicle_attitude_setpoint', 'manual_control_setpoint', 'vehicle_local_position'];

const ATTITUDE = [{ topic: 'vehicle_attitude', fields: elements('q', 4) }];
const COMMANDED_QUATERNION = [{ topic: SETPOINT, fields: elements('q_d', 4), valid: { q_d_valid: Boolean } }];
const COMMANDED_ANGLES = [{ topic: SETPOINT, fields: ['roll_body', 'pitch_body', 'yaw_body'] }];
const RATES = [
  { topic: 'vehicle_angular_velocity', fields: elements('xyz') },
  { topic: 'vehicle_attitude', fields: ['rollspeed', 'pitchspeed', 'yawspeed'] },
];
const COMMANDED_RATES = [{ topic: 'vehicle_rates_setpoint', fields: ['roll', 'pitch', 'yaw'] }];
/** A rotor's thrust is upward, along -z, and an aeroplane's is along x. */
const THROTTLE = [
  at('vehicle_thrust_setpoint', 'xyz[2]', -1),
  at('actuator_controls_0', 'control[3]'),
  ...['vehicle_rates_setpoint', SETPOINT].map((topic) => at(topic, 'thrust_body[2]', -1)),
  at('vehicle_thrust_setpoint', 'xyz[0]'),
  at(SETPOINT, 'thrust_body[0]'),
  at(SETPOINT, 'thrust'),
];
/** Before it logged the variance too, the metric was a change of velocity, on a scale that depended on the IMU's rate. */
const VIBRATION = [at('vehicle_imu_status', 'accel_vibration_metric', 1, 'var_accel[0]')];
const CLIPPING = [{ topic: 'vehicle_imu_status', fields: elements('accel_clipping') }];
const VIBRATION_LIMIT_M_S2 = 4.9;

const counter = (topic: string, field: string, text: string): EventPlace => ({
  topic,
  fields: [field],
  eventOf: () => ['reset', text],
});
const EVENTS: readonly EventPlace[] = [
  flag('vehicle_status', 'failsafe', 'failsafe', 'Failsafe'),
  flag('vehicle_status', 'rc_signal_lost', 'fault', 'Radio lost'),
  flag('failsafe_flags', 'manual_control_signal_lost', 'fault', 'Radio lost'),
  flag('failsafe_flags', 'battery_warning', 'fault', 'Battery low'),
  flag('vtol_vehicle_status', 'vtol_transition_failsafe', 'failsafe', 'Fell back to hovering'),
  flag('vtol_vehicle_status', 'fixed_wing_system_failure', 'failsafe', 'Fell back to hovering'),
  ...['manual_lockdown', 'kill'].map((field) => flag('actuator_armed', field, 'kill', 'Kill switch')),
  ...['force_failsafe', 'termination'].map((field) => flag('actuator_armed', field, 'failsafe', 'Flight terminated')),
  flag('failure_detector_status', 'fd_motor', 'fault', 'Motor failure detected'),
  flag('failure_detector_status', 'fd_imbalanced_prop', 'fault', 'Unbalanced propeller detected'),
  counter('vehicle_attitude', 'quat_reset_counter', 'Estimator reset its heading'),
  counter(POSITION, 'z_reset_counter', 'Estimator reset its height'),
  counter(POSITION, 'xy_reset_counter', 'Estimator reset its position'),
  {
    topic: 'estimator_selector_status',
    fields: ['primary_instance'],
    eventOf: (instance) => ['lane-switch', `Estimator switched to instance ${instance}`],
  },
];

export const px4Autopilot: AutopilotTable = {
  attitude: (reader) => ({
    commanded: anglesFrom(reader, COMMANDED_QUATERNION) ?? vectorFrom(reader, COMMANDED_ANGLES),
    achieved: anglesFrom(reader, ATTITUDE),
  }),
  rates: (reader) => ({ commanded: vectorFrom(reader, COMMANDED_RATES), achieved: vectorFrom(reader, RATES) }),
  height: (reader) => ({
    commanded: scalarFrom(reader, [at(`${POSITION}_setpoint`, 'z', -1)]),
    achieved: scalarFrom(reader, [at(POSITION, 'z', -1)]),
  }),
  climbRate: (reader) => ({
    commanded: scalarFrom(reader, [at(`${POSITION}_setpoint`, 'vz', -1)]),
    achieved: scalarFrom(reader, [at(POSITION, 'vz', -1)]),
  }),
  throttle: (reader) => positiveFrom(reader, THROTTLE),
  motors: readMotors,
  servos: readServos,
  escs: readEscs,
  // PX4's pitch stick is positive forward, which puts the nose down.
  sticks: (reader) => ({
    roll: scalarFrom(reader, [at(STICKS, 'roll'), at(STICKS, 'y')]),
    pitch: scalarFrom(reader, [at(STICKS, 'pitch', -1), at(STICKS, 'x', -1)]),
    yaw: scalarFrom(reader, [at(STICKS, 'yaw'), at(STICKS, 'r')]),
    throttle: scalarFrom(reader, [{ ...at(STICKS, 'throttle', 0.5), offset: 0.5 }, at(STICKS, 'z')]),
  }),
  battery: (reader, signals) => ({
    voltageV: positiveFrom(reader, [at('battery_status', 'voltage_v')]),
    currentA: signals.current?.() ?? null,
    remaining: positiveFrom(reader, [at('battery_status', 'remaining')]),
    lowVoltageV: emptyVoltageV(reader),
  }),
  vibration: (reader) => ({
    level: scalarFrom(reader, VIBRATION),
    limit: VIBRATION_LIMIT_M_S2,
    clipped: readFirst(reader, CLIPPING, (topic, { fields }) => largestOf(reader, topic, fields)),
  }),
  landed: (reader) => scalarFrom(reader, [at('vehicle_land_detected', 'landed')]),
  leastAirspeedMS: (reader) => positiveParameter(reader, 'FW_AIRSPD_MIN') ?? null,
  testRatios: readTestRatios,
  aidingSources: readAidingSources,
  events: (reader) => eventsFrom(reader, EVENTS),
};

export function emptyVoltageV(reader: SignalReader): number | null {
  const cellV = positiveParameter(reader, 'BAT1_V_EMPTY', 'BAT_V_EMPTY') ?? 0;
  return cellV * (positiveParameter(reader, 'BAT1_N_CELLS', 'BAT_N_CELLS') ?? 0) || null;
}

export function anglesFrom(reader: SignalReader, places: readonly Place[]): VectorSeries | null {
  const attitude = readFirst(reader, places, (topic, place) => readQuaternions(reader, topic, place.fields, place));
  if (!attitude) return null;
  const column = (): Float32Array => new Float32Array(attitude.timeS.length);
  const [roll, pitch, yaw] = [column(), column(), column()];
  for (let i = 0; i < roll.length; i++) [roll[i], pitch[i], yaw[i]] = toEuler(quaternionAt(attitude, i));
  return { timeS: attitude.timeS, axes: [roll, pitch, yaw] };
}
