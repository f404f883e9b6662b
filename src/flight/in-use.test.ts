import { describe, expect, test } from 'vitest';
import { buildFlight } from './build.ts';
import { summariseLog } from './summarise.ts';
import { ardupilotImu, makeLog, px4Imu, rounded, table, ticks } from './testing/logs.ts';

const slow = ticks(10, 20, 10);
/** Each instance reads near its own mark, so a value tells where it came from. */
const near = (mark) => (timeS) => mark * (1 + 1e-6 * timeS);
const from15 = (before, after) => (timeS) => (timeS < 15 ? before : after);
const ends = (series) =>
  rounded(
    [0, -1].map((row) => (series.values ?? series.axes[0]).at(row)),
    2,
  );

describe('PX4', () => {
  const compasses = [0, 1].map((i) =>
    table(`vehicle_magnetometer:${i}`, slow, {
      device_id: 100 + i,
      'magnetometer_ga[]': [near(0.1 + 0.1 * i), 0, 0.4],
    }),
  );
  const flownOn = (mag_device_id) =>
    makeLog('px4', [px4Imu(), ...compasses, table('estimator_selector_status', slow, { mag_device_id })]);

  test('the compass that was flown on leads, and the other stays a choice', () => {
    const log = flownOn(101);
    expect(ends(buildFlight(log).sensors.mag)).toEqual([0.2, 0.2]);
    expect(summariseLog(log).summary.sources.mag.map(({ id }) => id)).toEqual([
      'vehicle_magnetometer:1',
      'vehicle_magnetometer',
    ]);
    expect(ends(buildFlight(log, { mag: 'vehicle_magnetometer' }).sensors.mag)).toEqual([0.1, 0.1]);
  });

  test('a change in flight is followed and told', () => {
    const { sensors, sensorSwitches, warnings } = buildFlight(flownOn(from15(100, 101)));
    expect(ends(sensors.mag)).toEqual([0.1, 0.2]);
    expect(sensors.mag.timeS).toHaveLength(slow.length);
    expect(sensorSwitches).toEqual([
      { sensor: 'mag', timeS: 15, from: 'vehicle_magnetometer', to: 'vehicle_magnetometer:1' },
    ]);
    expect(warnings.join()).toMatch(/changed its magnetometer .* at 15 s\. The replay follows it/);
  });

  test('one damaged row is no change', () => {
    expect(buildFlight(flownOn((_, row) => (row === 50 ? 100 : 101))).sensorSwitches).toEqual([]);
  });

  test('a chip that was logged once a second is still a choice', () => {
    const chip = table('sensor_gyro:1', ticks(10, 20, 1), { device_id: 7, x: near(0.7), y: 0, z: 0 });
    const log = makeLog('px4', [px4Imu(), chip]);
    expect(ends(buildFlight(log, { gyro: 'sensor_gyro:1' }).sensors.gyro)).toEqual([0.7, 0.7]);
  });
});

test('two flights of one log share their times', () => {
  const log = makeLog('px4', [px4Imu()]);
  expect(buildFlight(log).sensors.gyro.timeS).toBe(buildFlight(log).sensors.gyro.timeS);
});

describe('ArduPilot', () => {
  const imus = [0, 1].map((i) => ardupilotImu(`IMU:${i}`, undefined, { 'Gyr*': [near(1 + i), 0, 0] }));
  const compasses = [0, 1].map((i) => table(`MAG:${i}`, slow, { 'Mag*': [near(100 + 100 * i), 0, 400] }));
  const build = (tables, parameters = {}, choice = {}) =>
    buildFlight(makeLog('ardupilot', [...imus, ...compasses, ...tables], { parameters }), choice);

  test('a lane switch takes the IMU and the compass of the new core', () => {
    const cores = [0, 1].map((core) => table(`XKFS:${core}`, slow, { MI: core }));
    const { sensors, sensorSwitches } = build([table('XKF4', slow, { PI: from15(0, 1) }), ...cores]);
    expect([ends(sensors.gyro), ends(sensors.mag)]).toEqual([
      [1, 2],
      [0.1, 0.2],
    ]);
    expect(sensorSwitches.map(({ sensor }) => sensor)).toEqual(['gyro', 'accel', 'mag']);
  });

  test('the first core runs on the first IMU of the mask', () => {
    expect(ends(build([table('XKF4', slow, { PI: 0 })], { EK3_IMU_MASK: 2 }).sensors.gyro)).toEqual([2, 2]);
  });

  test('INS_USE holds for the raw samples too', () => {
    const raw = [0, 1].map((i) => table(`GYR:${i}`, ticks(10, 20, 200), { 'Gyr*': [near(3 + i), 0, 0] }));
    expect(ends(build(raw, { INS_USE: 0, INS_USE2: 1 }).sensors.gyro)).toEqual([4, 4]);
  });

  test('the receiver and the pitot are those marked in use, unless another is chosen', () => {
    const tables = [0, 1].flatMap((i) => [
      table(`GPS:${i}`, slow, { Status: 3, Spd: near(5 + i), GCrs: 0, VZ: 0, U: from15(1 - i, i) }),
      table(`ARSP:${i}`, slow, { Airspeed: near(20 + i), Pri: 1 }),
    ]);
    const { gnss, airspeed } = build(tables).sensors;
    expect([...ends(gnss), ...ends(airspeed)]).toEqual([5, 6, 21, 21]);
    const chosen = build(tables, {}, { gnss: 'GPS:1', airspeed: 'ARSP' }).sensors;
    expect([...ends(chosen.gnss), ...ends(chosen.airspeed)]).toEqual([6, 6, 20, 20]);
  });
});
