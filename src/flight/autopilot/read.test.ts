/** One moment of one quadrotor, as each kind of log records it, must read alike. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { read } from '../../formats/testing/bytes.ts';
import { attitude, heartbeat, packet } from '../../formats/tlog/testing/packets.ts';
import { fromEuler } from '../../math/quaternion.ts';
import { summariseLog } from '../summarise.ts';
import { makeLog, rounded, sampleAt, table, ticks } from '../testing/logs.ts';
import { layoutOf } from './frames.ts';
import { NO_AUTOPILOT, readAutopilot } from './read.ts';

const times = ticks(10, 20, 4);
const DEG = 180 / Math.PI;
const RPM = 30 / Math.PI;
const from15 = (before, after) => (timeS) => (timeS < 15 ? before : after);
const numbered = (name, values) => Object.fromEntries(values.map((value, i) => [name(i + 1), value]));
const tables = (columnsByName) => Object.entries(columnsByName).map(([name, columns]) => table(name, times, columns));

const PULSES = [1200, 1400, 1600, 1800];
/** Right roll, nose up, three quarters of throttle and left yaw. */
const CHANNELS = [1750, 1600, 1750, 1250];
const COPTER = {
  FRAME_CLASS: 1,
  FRAME_TYPE: 1,
  ...numbered((n) => `SERVO${n}_FUNCTION`, [33, 34, 35, 36]),
  MOT_SPIN_MIN: 0.15,
  MOT_SPIN_MAX: 0.95,
};
const ALLOCATOR = {
  CA_AIRFRAME: 0,
  CA_ROTOR_COUNT: 4,
  ...numbered((n) => `CA_ROTOR${n - 1}_PX`, [0.15, -0.15, 0.15, -0.15]),
  ...numbered((n) => `CA_ROTOR${n - 1}_PY`, [0.15, -0.15, -0.15, 0.15]),
  ...numbered((n) => `CA_ROTOR${n - 1}_KM`, [0.05, 0.05, -0.05, -0.05]),
};

const px4Common = {
  vehicle_local_position: { z: -30, vz: -2 },
  battery_status: { voltage_v: 15.5, current_a: 12 },
  vehicle_land_detected: { landed: from15(1, 0) },
  vehicle_status: { failsafe: from15(0, 1) },
  estimator_status: { vel_test_ratio: 0.4 },
  vehicle_rates_setpoint: { roll: 0.5, pitch: 0, yaw: 0 },
};
const dataflashCommon = {
  ATT: { DesRoll: 0.2 * DEG, Roll: 0.1 * DEG, DesPitch: 0, Pitch: 0, DesYaw: DEG, Yaw: DEG },
  RATE: { RDes: 0.5 * DEG, R: 0, PDes: 0, P: 0, YDes: 0, Y: 0 },
  RCIN: numbered((n) => `C${n}`, CHANNELS),
};
const takeOffThenFailsafe = [
  table('EV', [10, 15], { Id: [18, 28] }),
  table('ERR', [15, 16], { Subsys: 5, ECode: [1, 0] }),
];

function telemetry(autopilot, parameters, packetsAt) {
  const packets = times.flatMap((atS) => [
    heartbeat(atS, { autopilot, system_status: atS < 15 ? 3 : 5 }),
    attitude(atS, atS, { roll: 0.1, yaw: 1 }),
    packet(atS, 'ATTITUDE_TARGET', { ...numbered((n) => `q[${n - 1}]`, fromEuler(0.2, 0, 1)), body_roll_rate: 0.5 }),
    packet(atS, 'GLOBAL_POSITION_INT', { time_boot_ms: 1e3 * atS, relative_alt: 30_000, vz: -200 }),
    packet(atS, 'SYS_STATUS', { voltage_battery: 15_500, current_battery: 1200 }),
    packet(atS, 'EXTENDED_SYS_STATE', { landed_state: atS < 15 ? 1 : 2 }),
    ...packetsAt(atS),
  ]);
  const values = Object.entries(parameters).map(([param_id, value]) => {
    // PX4 sends an integer's own bytes, and its type.
    const isInteger = autopilot === 12 && Number.isInteger(value);
    const param_value = isInteger ? Buffer.from(Int32Array.of(value).buffer) : value;
    return packet(20, 'PARAM_VALUE', { param_id, param_value, param_type: isInteger ? 6 : 9 });
  });
  return read([...packets, ...values]);
}
const pulses = (atS, widthsUs) =>
  packet(
    atS,
    'SERVO_OUTPUT_RAW',
    numbered((n) => `servo${n}_raw`, widthsUs),
  );
const channels = (atS, widthsUs) =>
  packet(
    atS,
    'RC_CHANNELS',
    numbered((n) => `chan${n}_raw`, widthsUs),
  );

const LOGS = {
  'PX4 with a control allocator': () =>
    makeLog(
      'px4',
      tables({
        ...px4Common,
        vehicle_attitude: { 'q[]': fromEuler(0.1, 0, 1) },
        vehicle_attitude_setpoint: { 'q_d[]': fromEuler(0.2, 0, 1) },
        actuator_motors: { 'control[]': [0.2, 0.4, 0.6, 0.8, NaN] },
        manual_control_setpoint: { roll: 0.5, pitch: -0.2, yaw: -0.5, throttle: 0.5 },
      }),
      { parameters: ALLOCATOR },
    ),
  'PX4 with a mixer': () =>
    makeLog(
      'px4',
      tables({
        ...px4Common,
        vehicle_attitude: { 'q[]': fromEuler(0.1, 0, 1) },
        vehicle_attitude_setpoint: { roll_body: 0.2, pitch_body: 0, yaw_body: 1 },
        actuator_outputs: { 'output[]': PULSES },
        manual_control_setpoint: { y: 0.5, x: -0.2, r: -0.5, z: 0.75 },
      }),
      { parameters: { SYS_AUTOSTART: 4001 } },
    ),
  'ArduCopter 4': () =>
    makeLog(
      'ardupilot',
      [
        ...tables({
          ...dataflashCommon,
          CTUN: { Alt: 30, DAlt: 31, CRt: 200 },
          RCOU: numbered((n) => `C${n}`, PULSES),
          BAT: { Volt: 15.5, Curr: 12 },
          XKF4: { SV: 0.4 },
        }),
        ...takeOffThenFailsafe,
      ],
      { parameters: COPTER },
    ),
  'ArduCopter 3.2': () =>
    makeLog(
      'ardupilot',
      [
        ...tables({
          ...dataflashCommon,
          CTUN: { Alt: 30, DAlt: 31, CRt: 200 },
          RCOU: numbered((n) => `Chan${n}`, [...PULSES.map((us) => from15(us, 1500)), 1100]),
          CURR: { ThrOut: 500, Volt: 1550, Curr: 1200 },
          EKF4: { SV: 0.4 },
        }),
        ...takeOffThenFailsafe,
      ],
      { parameters: { FRAME: 1 }, messages: [{ timeS: 10, level: 'info', text: 'Frame: QUAD' }] },
    ),
  'ArduCopter 3.1, which does not name its frame': async () => {
    const log = await LOGS['ArduCopter 3.2']();
    return { ...log, messages: [] };
  },
  'ArduCopter’s telemetry': () =>
    telemetry(3, COPTER, (atS) => [
      pulses(atS, PULSES),
      channels(atS, CHANNELS),
      packet(atS, 'EKF_STATUS_REPORT', { velocity_variance: 0.4 }),
    ]),
  'PX4’s telemetry': () =>
    telemetry(12, { ...ALLOCATOR, ...numbered((n) => `PWM_MAIN_FUNC${n}`, [104, 103, 102, 101]) }, (atS) => [
      pulses(atS, PULSES.toReversed()),
      channels(atS, CHANNELS.with(1, 1400)),
      packet(atS, 'ESTIMATOR_STATUS', { vel_ratio: 0.4 }),
    ]),
};
const firstOf = (...series) => rounded(series.map(({ values }) => values[0]));

describe.each(Object.keys(LOGS))('%s', (name) => {
  const reading = async () => readAutopilot(await LOGS[name]());

  test('gives the commands and the sticks', async () => {
    const { attitude, rates, sticks } = await reading();
    expect([attitude.commanded, attitude.achieved, rates.commanded].map((series) => sampleAt(series, 0))).toEqual([
      [0.2, 0, 1],
      [0.1, 0, 1],
      [0.5, 0, 0],
    ]);
    expect(firstOf(sticks.roll, sticks.pitch, sticks.throttle, sticks.yaw)).toEqual([0.5, 0.2, 0.75, -0.5]);
  });

  test('places the motors', async () => {
    const { motors } = await reading();
    expect(firstOf(...motors)).toEqual([0.2, 0.4, 0.6, 0.8]);
    expect(motors.map(({ place }) => `${place.name} ${place.yaw}`)).toEqual([
      'front right 1',
      'rear left 1',
      'front left -1',
      'rear right -1',
    ]);
  });

  test('gives height, battery, the estimator’s state and what happened', async () => {
    const { height, climbRate, battery, testRatios, landed, events } = await reading();
    expect(firstOf(height.achieved, climbRate.achieved, battery.voltageV, battery.currentA)).toEqual([30, 2, 15.5, 12]);
    expect(testRatios.map(({ measurement }) => measurement)).toEqual(['velocity']);
    expect(firstOf(...testRatios)).toEqual([0.4]);
    expect(landed.timeS[landed.values.indexOf(0)]).toBe(15);
    expect(events).toMatchObject([{ kind: 'failsafe', timeS: 15 }]);
  });

  test('is still read with odd values in its columns and parameters', async () => {
    const log = await LOGS[name]();
    const odd = fc.constantFrom(NaN, Infinity, -1, 0, 0.5, 255, 65_535, 1e30);
    const property = fc.property(fc.func(fc.option(odd, { freq: 2 })), (oddFor) => {
      const spoilt = {
        ...log,
        parameters: log.parameters.map((one) => ({ ...one, value: oddFor(one.name) ?? one.value })),
        chunks: (topic, field) =>
          [...log.chunks(topic, field)].map((chunk) => {
            const value = field.type === 'text' ? null : oddFor(topic.name, field.name);
            return value === null ? chunk : Float64Array.from(chunk, (kept, row) => (row % 3 ? Number(kept) : value));
          }),
      };
      const { startS, endS } = summariseLog(spoilt).summary;
      const autopilot = readAutopilot(spoilt);
      expect(Object.keys(NO_AUTOPILOT).map((member) => autopilot[member])).not.toContain(undefined);
      expect(autopilot.events.every(({ timeS }) => Number.isFinite(timeS)) && startS <= endS).toBe(true);
    });
    fc.assert(property, { numRuns: 30 });
  });
});

test.each([
  [
    'PX4',
    () =>
      makeLog(
        'px4',
        tables({
          esc_status: { 'esc[0].esc_rpm': 500 * RPM, 'esc[0].esc_current': 3, 'esc[0].actuator_function': 102 },
        }),
      ),
  ],
  ['ArduPilot', () => makeLog('ardupilot', tables({ 'ESC:1': { RPM: 500 * RPM, Curr: 3 } }), { parameters: COPTER })],
  [
    'telemetry',
    () =>
      telemetry(3, COPTER, (atS) => [packet(atS, 'ESC_TELEMETRY_1_TO_4', { 'rpm[1]': 500 * RPM, 'current[1]': 300 })]),
  ],
])('%s gives what the second motor’s ESC reported', async (_, log) => {
  const [{ motor, speedRadS, currentA }, ...others] = readAutopilot(await log()).escs;
  expect([motor, Math.round(speedRadS.values[0]), ...firstOf(currentA), others.length]).toEqual([2, 500, 3, 0]);
});

test('telemetry without parameters has its motors, but not their places', async () => {
  const { motors } = readAutopilot(await telemetry(3, {}, (atS) => [pulses(atS, [...PULSES, 1500])]));
  expect(firstOf(...motors)).toEqual([0.2, 0.4, 0.6, 0.8]);
  expect(motors[0]).toMatchObject({ role: 'lift', place: null });
});

test('an aeroplane has servos and a forward motor, and a doubled channel counts once', () => {
  const parameters = { ...numbered((n) => `SERVO${n}_FUNCTION`, [4, 19, 70, 33, 33]), THR_MAX: 80 };
  const outputs = tables({ RCOU: numbered((n) => `C${n}`, [...PULSES, 1800]) });
  const { motors, servos } = readAutopilot(makeLog('ardupilot', outputs, { parameters }));
  expect(servos.map(({ label }) => label)).toEqual(['Aileron', 'Elevator']);
  expect(firstOf(...servos)).toEqual([-0.6, -0.2]);
  expect(motors).toMatchObject([{ label: 'Motor 1' }, { label: 'Throttle', role: 'forward', limits: [0, 0.8] }]);
});

test.each([
  ['DShot', [400, 1000], [0.2, 0.5]],
  ['CAN', [4096, 8191], [0.5, 1]],
])('PX4’s motors on %s are found on the second bank', (_, [first, second], shares) => {
  const banks = tables({
    actuator_outputs: { 'output[]': [0, 0, 0, 0] },
    'actuator_outputs:1': { 'output[]': [first, second, first, first] },
  });
  const { motors } = readAutopilot(makeLog('px4', banks, { parameters: { MAV_TYPE: 2 } }));
  expect(rounded(firstOf(...motors.slice(0, 2)), 2)).toEqual(shares);
});

test('a PX4 VTOL with a mixer has its rotors where VT_MOT_ID says, and the demands on its wings', () => {
  const outputs = tables({
    actuator_outputs: { 'output[]': [1500, 1500, 1000, 1500, ...PULSES] },
    actuator_controls_1: { 'control[]': [0.1, -0.3, 0, 0.7] },
  });
  const { motors, servos } = readAutopilot(makeLog('px4', outputs, { parameters: { MAV_TYPE: 22, VT_MOT_ID: 5678 } }));
  expect(firstOf(...motors, ...servos)).toEqual([0.2, 0.4, 0.6, 0.8, 0.7, 0.1, -0.3]);
  expect(motors.map(({ role }) => role)).toEqual(['lift', 'lift', 'lift', 'lift', 'forward']);
});

test('ArduCopter commands no height while the pilot holds the throttle', () => {
  const { commanded } = readAutopilot(makeLog('ardupilot', tables({ CTUN: { Alt: 30, DAlt: from15(31, 0) } }))).height;
  expect([commanded.values[0], commanded.values.at(-1)]).toEqual([31, NaN]);
});

test('the test ratios are those of the lane that was flown', () => {
  const lanes = tables({ XKF4: { SV: 0.9, PI: from15(0, 1) }, 'XKF4:1': { SV: 0.1, PI: from15(0, 1) } });
  const { testRatios, events } = readAutopilot(makeLog('ardupilot', lanes));
  expect(rounded([testRatios[0].values[0], testRatios[0].values.at(-1)])).toEqual([0.9, 0.1]);
  expect(events).toMatchObject([{ kind: 'lane-switch', timeS: 15 }]);
});

test.each(['quad x', 'quad plus', 'quad h', 'hexa x', 'hexa plus', 'octa x', 'octa v', 'octaquad x', 'y6 b', 'deca x'])(
  'the rotors of %s balance in roll and yaw',
  (frame) => {
    const sumOf = (part) => [...layoutOf(frame).values()].reduce((sum, place) => sum + place[part], 0);
    expect(rounded([sumOf('right'), sumOf('yaw')])).toEqual([0, 0]);
  },
);
