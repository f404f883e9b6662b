import { describe, expect, test } from 'vitest';
import { toEuler } from '../../math/quaternion.ts';
import { quaternionAt } from '../../math/series.ts';
import { buildFlight } from '../build.ts';
import { summariseLog } from '../summarise.ts';
import { ardupilotImu, makeLog, rounded, sampleAt, table, ticks } from '../testing/logs.ts';

const slow = ticks(10, 20, 10);
const logWith = (tables, contents) => makeLog('ardupilot', [ardupilotImu(), ...tables], contents);
const build = (tables, contents) => buildFlight(logWith(tables, contents));
const gyroIds = (tables, contents) => summariseLog(logWith(tables, contents)).summary.sources.gyro.map(({ id }) => id);

describe('the IMU', () => {
  test('snapshots become means over their step, but not across a gap', () => {
    const imu = ardupilotImu('IMU', [0, 0.04, 0.08, 9, 9.04], { 'Gyr*': [[0, 2, 6, 10, 20], 0, 0] });
    expect([...buildFlight(makeLog('ardupilot', [imu])).sensors.gyro.axes[0]]).toEqual([0, 1, 4, 10, 15]);
  });

  test.each(['IMU2', 'IMU:1'])('%s is the second, and leads if the first is not in use', (name) => {
    expect(gyroIds([ardupilotImu(name)])).toEqual(['IMU', name]);
    expect(gyroIds([ardupilotImu(name)], { parameters: { INS_USE: 0, INS_USE2: 1 } })).toEqual([name, 'IMU']);
  });

  test.each(['GYR', 'GYR1'])('the faster %s leads only if it covers the flight', (name) => {
    expect(gyroIds([table(name, ticks(10, 20, 400), { 'Gyr*': [1, 0, 0] })])).toEqual([name, 'IMU']);
    expect(gyroIds([table(name, ticks(10, 13, 400), { 'Gyr*': [1, 0, 0] })])).toEqual(['IMU', name]);
  });

  test('a log made for replay gives its deltas as rates', () => {
    const deltas = table('RISI', slow, { 'DA*': [0.005, 0, 0], DADT: 0.0025, 'DV*': [0, 0, -0.025], DVDT: 0.0025 });
    const { gyro, accel } = buildFlight(makeLog('ardupilot', [deltas])).sensors;
    expect([sampleAt(gyro, 1), sampleAt(accel, 1)]).toEqual([
      [2, 0, 0],
      [0, 0, -10],
    ]);
  });
});

describe('the other sensors', () => {
  test('the compass is in gauss, at the middle of its average, also once its clock has wrapped', () => {
    const times = ticks(5000, 5001, 10);
    const columns = {
      'Mag*': [200, -10, 400],
      Health: (_, row) => Number(row !== 1),
      S: (t) => 1e6 * t - 2 ** 32 - 5000,
    };
    const { mag } = buildFlight(
      makeLog('ardupilot', [ardupilotImu('IMU', times), table('MAG', times, columns)]),
    ).sensors;
    expect([sampleAt(mag, 0), rounded(mag.timeS.subarray(0, 2))]).toEqual([
      [0.2, -0.01, 0.4],
      [4999.945, 5000.145],
    ]);
  });

  test('a compass that only reads zero comes last', () => {
    const compasses = [table('MAG', slow, { 'Mag*': [0, 0, 0] }), table('MAG2', slow, { 'Mag*': [1, 2, 3] })];
    expect(summariseLog(logWith(compasses)).summary.sources.mag.map(({ id }) => id)).toEqual(['MAG2', 'MAG']);
  });

  test('speed and course become north and east', () => {
    const { gnss } = build([table('GPS', slow, { Status: 3, Spd: 10, GCrs: 120, VZ: -1 })]).sensors;
    expect(sampleAt(gnss, 0)).toEqual([-5, 8.6603, -1]);
  });

  test.each([
    [{ GWk: 2358, GMS: 600_857_600 }, '2025-03-22T22:53:49.600Z'],
    [{ Week: 1797, TimeMS: 60_000 }, '2014-06-15T00:00:34.000Z'],
  ])('GPS time loses the leap seconds of its day: %o', (clock, boot) => {
    expect(new Date(build([table('GPS', [10], { Status: 3, ...clock })]).bootUtcMs).toISOString()).toBe(boot);
  });

  test('equivalent airspeed becomes true airspeed', () => {
    const pitot = table('ARSP', slow, { Airspeed: 20 });
    // At 3,000 m the standard atmosphere has 70,109 Pa and 0.9091 kg/m³.
    const { airspeed } = build([pitot, table('BARO', slow, { Alt: 5, Press: 70_109 })]).sensors;
    expect(airspeed.values[0]).toBeCloseTo(20 * Math.sqrt(1.225 / 0.9091), 2);
    expect(build([pitot]).warnings).toEqual([expect.stringContaining('equivalent airspeed')]);
  });

  test.each([[{ Dist: [4, 5], Orient: 25, Stat: [3, 4] }], [{ Dist1: [0, 5], Dist2: 0 }]])('range: %o', (columns) => {
    expect([...build([table('RFND', [11, 12], columns)]).sensors.range.values]).toEqual([5]);
  });

  test.each([
    ['BAT', { Curr: 12.5 }],
    ['CURR', { Curr: 12.5 }],
    ['CURR', { ThrOut: 500, Curr: 1250 }],
  ])('current is in amperes: %s %o', (name, columns) => {
    expect(build([table(name, slow, columns)]).current.values[0]).toBeCloseTo(12.5);
  });
});

describe('the reference', () => {
  test('has its trim put back', () => {
    const parameters = { AHRS_TRIM_X: 0.02, AHRS_TRIM_Y: -0.01 };
    const { reference } = build([table('ATT', slow, { Roll: 0, Pitch: 0, Yaw: 270 })], { parameters });
    expect(rounded(toEuler(quaternionAt(reference, 0)))).toEqual([0.02, -0.01, -1.5708]);
  });

  test('resets at a jump of heading and a change of core, not in a fast turn or at north', () => {
    const yaw = (t) => (t < 12 ? 100 * t : t < 15 ? 1200 : 1230) % 360;
    const attitude = table('ATT', slow, { Roll: 0, Pitch: 0, Yaw: yaw });
    expect(build([attitude, table('XKF4', slow, { PI: (t) => Number(t >= 18) })]).reference.resetsS).toEqual([15, 18]);
  });
});

describe('the vehicle', () => {
  const mode = (Mode) => table('MODE', [9], { Mode });

  test.each([
    ['ArduCopter V4.5.7 (2a3dc4b7)', 'ArduCopter 4.5.7', 'multirotor', 'Loiter'],
    ['APM:Copter V3.3.3 (acf2e10c)', 'ArduCopter 3.3.3', 'multirotor', 'Loiter'],
    ['ArduPlane V4.6.0-beta1', 'ArduPlane 4.6.0-beta1', 'fixed-wing', 'FBWA'],
  ])('%s names its own modes', (text, firmware, motion, name) => {
    const flight = build([mode(5)], { messages: [{ timeS: 0, level: 'info', text }] });
    expect(flight).toMatchObject({ vehicle: { firmware, motion }, modes: [{ name }] });
  });

  test('without a banner it is told by its fields, and a text log may spell a mode or number it', () => {
    const tuning = table('CTUN', slow, { DAlt: 0 });
    const modes = table('MODE', [9, 12], { Mode: ['ALT_HOLD', '6'] });
    expect(build([tuning, modes]).modes.map(({ name }) => name)).toEqual(['AltHold', 'RTL']);
  });

  test('events that share a time all count', () => {
    const { armed, modes } = build([
      table('EV', [11, 11, 15, 15], { Id: [15, 10, 11, 10] }),
      table('MODE', [9, 9], { Mode: [1, 2] }),
    ]);
    expect([armed.map(({ startS }) => startS), modes.map(({ name }) => name)]).toEqual([[11, 15], ['Mode 2']]);
  });

  test('a log that holds only the disarming was armed from its start', () => {
    expect(build([table('EV', [11, 15], { Id: [28, 11] })]).armed).toEqual([{ startS: 10, endS: 15 }]);
  });
});
