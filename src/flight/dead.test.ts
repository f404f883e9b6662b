import { describe, expect, test } from 'vitest';
import { summariseLog } from './summarise.ts';
import { ardupilotImu, makeLog, px4Imu, table, ticks } from './testing/logs.ts';

const slow = ticks(10, 20, 10);
const imu = (columns = {}) =>
  ardupilotImu('IMU', undefined, { 'Gyr*': [Math.sin, 0, 0], 'Acc*': [Math.cos, 0, -9.81], ...columns });
const summaryOf = (tables, parameters = {}) => summariseLog(makeLog('ardupilot', tables, { parameters })).summary;
const fitnessOf = (summary, name) => summary.fitness.find(({ sensor }) => sensor === name);

describe('a dead sensor was logged', () => {
  test.each([
    ['gyro', [imu({ 'Gyr*': [0, 0, 0] })], 'IMU read zero in every sample'],
    ['mag', [imu(), table('MAG', slow, { 'Mag*': [200, -107, 425] })], 'MAG read 0.2, -0.107, 0.425 in every'],
    ['mag', [imu(), table('MAG', slow, { 'Mag*': [0, 0, 0], Health: 0 })], 'MAG read zero'],
    ['airspeed', [imu(), table('ARSP', slow, { Airspeed: 0 })], 'ARSP read zero'],
  ])('%s: case %#', (sensor, tables, reading) => {
    const summary = summaryOf(tables);
    const { grade, meaning, advice } = fitnessOf(summary, sensor);
    expect(grade).toBe('dead');
    expect(meaning).toContain(reading);
    expect(summary.warnings.join()).toContain(reading);
    expect(`${advice} ${summary.obstacle}`).not.toContain('LOG_BITMASK');
  });

  test('a second compass that reads stands in for a first that reads zero', () => {
    const compasses = [table('MAG', slow, { 'Mag*': [0, 0, 0] }), table('MAG2', slow, { 'Mag*': [Math.sin, 0, 400] })];
    expect(summaryOf([imu(), ...compasses]).sources.mag.map(({ id }) => id)).toEqual(['MAG2', 'MAG']);
  });
});

describe('advice heeds the parameters', () => {
  const FAST_IMU = 1 << 18;

  test.each([
    ['gyro', {}, /Tick "Fast IMU" or "Raw IMU"/],
    ['gyro', { LOG_BITMASK: FAST_IMU, LOG_FILE_RATEMAX: 25 }, /^LOG_FILE_RATEMAX holds .* set it to 0\.$/],
    ['gyro', { LOG_BITMASK: FAST_IMU }, /^null$/],
    ['mag', {}, /Tick "Compass"/],
    ['mag', { LOG_BITMASK: 1 << 13 }, /^null$/],
    ['mag', { COMPASS_ENABLE: 0 }, /^null$/],
  ])('ArduPilot’s %s with %o', (sensor, parameters, advice) => {
    expect(String(fitnessOf(summaryOf([imu()], parameters), sensor).advice)).toMatch(advice);
  });

  test.each([
    [1, /Estimator replay/],
    [3, /^null$/],
  ])('PX4 with SDLOG_PROFILE %i', (SDLOG_PROFILE, advice) => {
    const log = makeLog('px4', [px4Imu(ticks(10, 20, 25))], { parameters: { SDLOG_PROFILE } });
    expect(String(fitnessOf(summariseLog(log).summary, 'gyro').advice)).toMatch(advice);
  });
});
