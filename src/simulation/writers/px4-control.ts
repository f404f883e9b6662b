/** What PX4 logs of its control loop: commands, outputs, height and state. */
import { toEuler } from '../../math/quaternion.ts';
import type { Mode } from '../flying/pilot.ts';
import type { Simulation } from '../simulation.ts';
import { demands, fixedWingPulsesUs, PULSE_US, pulseUs } from './actuators.ts';
import type { Px4Topic } from './px4-sensors.ts';

export type Px4Parameter = [name: string, type: 'int32_t' | 'float', value: number];

const NAV_STATES: Record<Mode, number> = { Position: 2, Mission: 3, Hold: 4, Return: 5, Takeoff: 17, Land: 18 };
const AIRFRAMES = {
  quad: { mavType: 2, vehicleType: 1, autostart: 4001, allocation: 0 },
  'quad-plus': { mavType: 2, vehicleType: 1, autostart: 5001, allocation: 0 },
  hexa: { mavType: 13, vehicleType: 1, autostart: 6001, allocation: 0 },
  y6: { mavType: 13, vehicleType: 1, autostart: 11001, allocation: 0 },
  octo: { mavType: 14, vehicleType: 1, autostart: 8001, allocation: 0 },
  x8: { mavType: 14, vehicleType: 1, autostart: 12001, allocation: 0 },
  'fixed-wing': { mavType: 1, vehicleType: 2, autostart: 2100, allocation: 1 },
} as const;
const FIRST_MOTOR_FUNCTION = 101;
/** Aileron, elevator, throttle and rudder. */
const FIXED_WING_FUNCTIONS = [201, 202, 101, 203];
const DISARMED_US = 900;
const MOST_MOTORS = 12;

const TOPICS: readonly Px4Topic[] = [
  {
    signal: 'attitude',
    name: 'vehicle_attitude_setpoint',
    fields: 'float[4] q_d;float[3] thrust_body;',
    row: (simulation) => {
      const { timeUs, controls } = simulation;
      return [timeUs, ...(controls.target?.attitude ?? simulation.attitude), ...thrustOf(simulation)];
    },
  },
  {
    signal: 'attitude',
    name: 'vehicle_rates_setpoint',
    fields: 'float roll;float pitch;float yaw;float[3] thrust_body;',
    row: (simulation) => {
      const { timeUs, controls } = simulation;
      return [timeUs, ...(controls.target ? controls.rateRadS : [0, 0, 0]), ...thrustOf(simulation)];
    },
  },
  {
    signal: 'control',
    name: 'vehicle_torque_setpoint',
    fields: 'float[3] xyz;',
    row: (simulation) => [simulation.timeUs, ...demands(simulation)],
  },
  {
    signal: 'control',
    name: 'vehicle_thrust_setpoint',
    fields: 'float[3] xyz;',
    row: (simulation) => [simulation.timeUs, ...thrustOf(simulation)],
  },
  {
    signal: 'control',
    name: 'actuator_motors',
    fields: `float[${MOST_MOTORS}] control;`,
    row: ({ timeUs, motors, controls, phase }) => {
      const row = [timeUs, ...(phase.armed ? (motors?.outputs ?? [controls.throttle]) : [])];
      while (row.length <= MOST_MOTORS) row.push(NaN);
      return row;
    },
  },
  {
    signal: 'control',
    name: 'actuator_outputs',
    fields: 'uint32_t noutputs;float[16] output;',
    row: (simulation) => {
      const { timeUs, motors, phase } = simulation;
      const pulsesUs = motors
        ? Array.from(motors.outputs, (thrust) => (phase.armed ? pulseUs(thrust) : DISARMED_US))
        : fixedWingPulsesUs(simulation);
      return [timeUs, pulsesUs.length, ...pulsesUs.map(Math.round)];
    },
  },
  {
    signal: 'control',
    name: 'vehicle_local_position',
    fields:
      'float x;float y;float z;float vx;float vy;float vz;float heading;' +
      'bool xy_valid;bool z_valid;bool v_xy_valid;bool v_z_valid;',
    row: ({ timeUs, airframe: { positionM, velocityMS }, attitude }) => {
      return [timeUs, ...positionM, ...velocityMS, toEuler(attitude)[2], 1, 1, 1, 1];
    },
  },
  {
    signal: 'control',
    name: 'vehicle_local_position_setpoint',
    fields: 'float z;float vz;',
    row: ({ timeUs, controls: { target } }) => [timeUs, -(target?.heightM ?? NaN), -(target?.climbMS ?? NaN)],
  },
  {
    signal: 'status',
    name: 'vehicle_land_detected',
    fields: 'bool freefall;bool ground_contact;bool maybe_landed;bool landed;',
    row: ({ timeUs, landed }) => [timeUs, 0, Number(landed), Number(landed), Number(landed)],
  },
];

export function controlTopics(simulation: Simulation): Px4Topic[] {
  const { vehicleType, mavType } = airframeOf(simulation);
  const status: Px4Topic = {
    signal: 'status',
    name: 'vehicle_status',
    fields:
      'uint8_t arming_state;uint8_t nav_state;uint8_t vehicle_type;uint8_t system_type;bool is_vtol;bool failsafe;uint8_t[2] _padding0;',
    row: ({ timeUs, phase }) => [timeUs, phase.armed ? 2 : 1, NAV_STATES[phase.mode], vehicleType, mavType],
  };
  return [status, ...TOPICS];
}

export function airframeParameters(simulation: Simulation): Px4Parameter[] {
  const { mavType, autostart, allocation } = airframeOf(simulation);
  const { frame, motors } = simulation;
  const functions = motors ? frame.map((_, i) => FIRST_MOTOR_FUNCTION + i) : FIXED_WING_FUNCTIONS;
  return [
    ['MAV_TYPE', 'int32_t', mavType],
    ['SYS_AUTOSTART', 'int32_t', autostart],
    ['CA_AIRFRAME', 'int32_t', allocation],
    ['CA_ROTOR_COUNT', 'int32_t', frame.length || 1],
    ...frame.flatMap(({ forwardM, rightM, torqueRatioM }, i): Px4Parameter[] => [
      [`CA_ROTOR${i}_PX`, 'float', forwardM],
      [`CA_ROTOR${i}_PY`, 'float', rightM],
      [`CA_ROTOR${i}_KM`, 'float', torqueRatioM],
      [`CA_ROTOR${i}_AZ`, 'float', -1],
    ]),
    ...functions.flatMap((code, i): Px4Parameter[] => [
      [`PWM_MAIN_FUNC${i + 1}`, 'int32_t', code],
      [`PWM_MAIN_DIS${i + 1}`, 'int32_t', DISARMED_US],
      [`PWM_MAIN_MIN${i + 1}`, 'int32_t', PULSE_US.least],
      [`PWM_MAIN_MAX${i + 1}`, 'int32_t', PULSE_US.most],
    ]),
  ];
}

function airframeOf({ vehicle, options }: Simulation): (typeof AIRFRAMES)[keyof typeof AIRFRAMES] {
  return AIRFRAMES[vehicle === 'fixed-wing' ? vehicle : (options.frame ?? 'quad')];
}

/** In the body: up for a multirotor, forwards for a fixed wing. */
function thrustOf(simulation: Simulation): number[] {
  const throttle = demands(simulation)[3];
  return simulation.motors ? [0, 0, -throttle] : [throttle, 0, 0];
}
