import { describe, expect, test } from 'vitest';
import { UsageError } from '../../base/errors.ts';
import { buildFlight, readReference } from '../build.ts';
import { makeLog, px4Imu, rounded, sampleAt, table, ticks } from '../testing/logs.ts';

const slow = ticks(10, 20, 5);
const logWith = (tables, contents) => makeLog('px4', [px4Imu(), ...tables], contents);
const build = (tables, contents) => buildFlight(logWith(tables, contents));

describe('the IMU', () => {
  const ramp = { 'gyro_rad[]': [(_, row) => row, 0, 0] };
  const gyroAt = (row, timesS, duration) =>
    buildFlight(makeLog('px4', [px4Imu(timesS, { ...ramp, gyro_integral_dt: duration })])).sensors.gyro.axes[0][row];

  test.each([
    ['microseconds', 10_000],
    ['seconds', 0.01],
  ])('a gyro mean is kept, or widened if rows were skipped, with its duration in %s', (_, duration) => {
    expect(gyroAt(5, ticks(0, 1, 100), duration)).toBe(5);
    expect(gyroAt(5, ticks(0, 1, 10), duration)).toBeCloseTo(0.1 * 5 + 0.9 * 4.5);
  });

  test('the accelerometer keeps its own time, and an invalid sample is left out', () => {
    const relative = (_, row) => (row === 1 ? 0x7fffffff : -2000);
    const { accel } = buildFlight(
      makeLog('px4', [px4Imu(undefined, { accelerometer_timestamp_relative: relative })]),
    ).sensors;
    expect(rounded(accel.timeS.subarray(0, 2))).toEqual([9.998, 10.018]);
  });

  test('a value that only damage could give is set aside, with a warning', () => {
    const flight = buildFlight(
      makeLog('px4', [px4Imu(undefined, { 'gyro_rad[]': [0.1, (_, row) => (row === 300 ? -3e30 : 0), 0] })]),
    );
    expect([flight.sensors.gyro.timeS.length, flight.sensors.gyro.axes[1].some(Boolean)]).toEqual([999, false]);
    expect(flight.warnings).toEqual([expect.stringMatching(/1 sample of sensor_combined .* at 13 s/)]);
  });

  test('another instance can be chosen, and its deltas become rates', () => {
    const log = logWith([table('vehicle_imu:1', slow, { 'delta_angle[]': [0.004, 0, 0], delta_angle_dt: 4000 })]);
    expect(sampleAt(buildFlight(log, { gyro: 'vehicle_imu:1' }).sensors.gyro, 3)).toEqual([1, 0, 0]);
    expect(() => buildFlight(log, { gyro: 'IMU' })).toThrow(
      new UsageError('This log has no usable gyro "IMU". Choose sensor_combined or vehicle_imu:1.'),
    );
  });
});

describe('the magnetometer', () => {
  const chip = (name, id) => table(name, slow, { device_id: id, x: 0.3, y: 0.1, z: 0.4 });
  const calibration = { CAL_MAG1_ID: 7, CAL_MAG1_XOFF: 0.1, CAL_MAG1_XSCALE: 2, CAL_MAG1_ROT: 2 };

  test('in sensor_combined gives one sample for each time of its own', () => {
    const columns = {
      magnetometer_timestamp_relative: (_, row) => -10_000 * (row % 4),
      'magnetometer_ga[]': [1, 2, 3],
    };
    const { mag } = buildFlight(makeLog('px4', [px4Imu(undefined, columns)])).sensors;
    expect([mag.timeS.length, ...rounded(mag.timeS.subarray(0, 3))]).toEqual([250, 10, 10.04, 10.08]);
  });

  test('takes its sample time where that is set', () => {
    const columns = { timestamp_sample: (t, row) => (row ? 1e6 * t - 50_000 : 0), 'magnetometer_ga[]': [1, 2, 3] };
    expect(rounded(build([table('vehicle_magnetometer', slow, columns)]).sensors.mag.timeS.subarray(0, 2))).toEqual([
      10, 10.15,
    ]);
  });

  test('only in sensor_mag is corrected and turned, and the preferred chip comes first', () => {
    const parameters = { CAL_MAG0_ID: 5, CAL_MAG0_PRIO: 25, ...calibration, CAL_MAG1_PRIO: 75 };
    const flight = build([chip('sensor_mag', 5), chip('sensor_mag:1', 7)], { parameters });
    expect([sampleAt(flight.sensors.mag, 0), flight.magCalibrated, flight.warnings]).toEqual([
      [-0.1, 0.4, 0.4],
      true,
      [],
    ]);
  });

  test('on the board turns with it, and is not corrected twice where the driver did that', () => {
    const parameters = { ...calibration, CAL_MAG1_ROT: -1, SENS_BOARD_ROT: 8 };
    expect(sampleAt(build([chip('sensor_mag', 7)], { parameters }).sensors.mag, 0)).toEqual([0.3, -0.1, -0.4]);
  });

  test.each([
    ['no parameters', {}],
    ['default parameters', { CAL_MAG0_ID: 7, CAL_MAG0_XOFF: 0 }],
    ['the compass switched off', { ...calibration, SYS_HAS_MAG: 0 }],
  ])('is said to be uncalibrated with %s', (_, parameters) => {
    const flight = build([chip('sensor_mag', 7)], { parameters });
    expect([flight.magCalibrated, flight.warnings]).toEqual([
      false,
      [expect.stringMatching(/^sensor_mag is uncalibrated/)],
    ]);
  });
});

describe('the other sensors', () => {
  test.each([
    [{ lat: 473_977_420, lon: 85_455_940, alt: 488_000 }],
    [{ latitude_deg: 47.397742, longitude_deg: 8.545594, altitude_msl_m: 488 }],
  ])('position, velocity and date wait for a fix: %o', (place) => {
    const receiver = table('vehicle_gps_position', slow, {
      ...place,
      fix_type: (t) => (t < 12 ? 0 : 3),
      vel_n_m_s: 1,
      vel_e_m_s: 2,
      vel_d_m_s: 3,
      time_utc_usec: (t) => (t < 12 ? 0 : 1000 * Date.UTC(2024, 0) + 1e6 * t),
    });
    const { position, sensors, bootUtcMs } = build([receiver]);
    const { timeS, latitudeDeg, longitudeDeg, altitudeM } = position;
    expect(rounded([timeS[0], latitudeDeg[0], longitudeDeg[0], altitudeM[0]], 6)).toEqual([
      12, 47.397742, 8.545594, 488,
    ]);
    expect([sensors.gnss.timeS[0], sampleAt(sensors.gnss, 0), bootUtcMs]).toEqual([12, [1, 2, 3], Date.UTC(2024, 0)]);
  });

  test.each(['selected_airspeed_index', 'airspeed_source'])(
    'airspeed that was not measured is left out: %s',
    (field) => {
      const validated = table('airspeed_validated', [11, 12, 13, 14], {
        true_airspeed_m_s: 20,
        [field]: [0, 1, 4, -1],
      });
      expect([...build([validated]).sensors.airspeed.timeS]).toEqual([12]);
    },
  );

  test('range comes from the downward sensor, within its limits', () => {
    const limits = { min_distance: 0.2, max_distance: 10 };
    const { range } = build([
      table('distance_sensor', slow, { ...limits, orientation: 0, current_distance: 3 }),
      table('distance_sensor:1', [11, 12, 13, 14], {
        ...limits,
        orientation: 25,
        current_distance: [0.1, 5, 6, 10],
        signal_quality: [-1, -1, 0, 50],
      }),
    ]).sensors;
    expect([...range.values]).toEqual([5]);
  });
});

describe('the vehicle', () => {
  test.each([
    [{}, 'Land on engine failure'],
    [{ nav_state_user_intention: 0 }, 'Altitude cruise'],
  ])('a reused mode number is named by the firmware: %o', (fields, name) => {
    const status = table('vehicle_status', [5, 12, 15], { nav_state: [2, 8, 8], arming_state: [1, 2, 1], ...fields });
    expect(build([status])).toMatchObject({
      modes: [
        { name: 'Position', startS: 10, endS: 12 },
        { name, startS: 12, endS: 19.99 },
      ],
      armed: [{ startS: 12, endS: 15 }],
    });
  });

  test('a VTOL is wingborne while it flies as a fixed-wing', () => {
    const status = table('vehicle_status', slow, { vehicle_type: (t) => (t < 12 ? 1 : 2) });
    const metadata = { ver_sw_release: String(0x010f02ff), ver_hw: 'PX4_SITL' };
    expect(build([status], { metadata, parameters: { MAV_TYPE: 22 } }).vehicle).toEqual({
      firmware: 'PX4 1.15.2',
      airframe: 'VTOL',
      motion: 'vtol',
      wingborne: [{ startS: 12, endS: 19.99 }],
      simulated: true,
    });
  });
});

describe('references', () => {
  const log = logWith([
    table('vehicle_attitude', [10, 11, 12, 13], {
      'q[]': [[0, 1, 1, 1], 0, 0, 0],
      quat_reset_counter: [255, 255, 0, 0],
    }),
    table('vehicle_attitude_groundtruth', slow, { 'q[]': [0, 1, 0, 0] }),
  ]);

  test('an empty quaternion is left out, and a counter that wraps is a reset', () => {
    expect(readReference(log)).toMatchObject({
      timeS: Float64Array.of(11, 12, 13),
      resetsS: [12],
      source: { kind: 'autopilot' },
    });
  });

  test('simulator truth can be chosen', () => {
    const { source, quaternions } = buildFlight(log, { reference: 'vehicle_attitude_groundtruth' }).reference;
    expect([source.kind, quaternions[1]]).toEqual(['truth', 1]);
  });
});

test.each([
  ['vehicle_gnss', 'receiver.'],
  ['sensor_gnss', ''],
])('the newest firmware’s %s gives velocity and position', (name, prefix) => {
  const fields = { fix_type: 3, vel_north: 1, vel_east: 2, vel_down: 3, latitude: 47, longitude: 8, altitude_msl: 400 };
  const columns = Object.fromEntries(Object.entries(fields).map(([field, value]) => [prefix + field, value]));
  const { sensors, position } = build([table(name, slow, columns)]);
  expect(sampleAt(sensors.gnss, 0)).toEqual([1, 2, 3]);
  expect([position.latitudeDeg[0], position.longitudeDeg[0], position.altitudeM[0]]).toEqual([47, 8, 400]);
});
