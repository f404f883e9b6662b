import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../base/errors.ts';
import { buildFlight } from './build.ts';
import { summariseLog } from './summarise.ts';
import { ardupilotImu, makeLog, px4Imu, table, ticks } from './testing/logs.ts';

const fitnessOf = (log, sensor) => summariseLog(log).summary.fitness.find((one) => one.sensor === sensor);

describe('a log that lacks something', () => {
  test.each([
    ['px4', 'vehicle_status', 'SDLOG_PROFILE'],
    ['ardupilot', 'BARO', 'LOG_BITMASK'],
  ])('without a gyro, %s names the parameter and keeps its span', (vocabulary, name, parameter) => {
    const log = makeLog(vocabulary, [table(name, [5, 6, 7], {})]);
    const { summary, flight } = summariseLog(log);
    expect([flight, summary.startS, summary.endS]).toEqual([null, 5, 7]);
    expect(summary.obstacle).toContain(parameter);
    expect(() => buildFlight(log)).toThrow(new InputError(summary.obstacle));
  });

  test('a gyro alone builds', () => {
    const { summary } = summariseLog(makeLog('ardupilot', [table('IMU', ticks(0, 1, 50), { 'Gyr*': [1, 0, 0] })]));
    expect(summary).toMatchObject({ obstacle: null, field: null, vehicle: { motion: 'handheld' } });
    expect(summary.fitness.filter(({ grade }) => grade !== 'absent').map(({ sensor }) => sensor)).toEqual(['gyro']);
  });

  test('a magnetometer with two axes gives only a guess at the field, and says what to do', () => {
    const mag = table('MAG', ticks(10, 20, 10), { 'Mag*': [200, NaN, 400] });
    const { field, warnings } = summariseLog(makeLog('ardupilot', [ardupilotImu(), mag])).summary;
    expect([field.isGuess, warnings]).toEqual([true, [expect.stringContaining('give the field')]]);
  });

  test('odd values in any column give a summary', () => {
    const odd = fc.oneof(fc.double(), fc.constantFrom(0, 1, 3, 25, NaN));
    const column = fc
      .array(odd, { minLength: 1, maxLength: 5 })
      .map((values) => (_, row) => values[row % values.length]);
    const tableOf = (name, fields) =>
      fc
        .tuple(fc.oneof(fc.constant(ticks(0, 6, 10)), fc.array(odd)), ...fields.split(' ').map(() => column))
        .map(([timesS, ...columns]) =>
          table(name, timesS, Object.fromEntries(fields.split(' ').map((f, i) => [f, columns[i]]))),
        );
    const tables = fc.tuple(
      tableOf('IMU', 'GyrX GyrY GyrZ AccX AccY AccZ'),
      tableOf('MAG', 'MagX MagY MagZ S'),
      tableOf('GPS', 'Lat Lng Alt Spd GCrs VZ GWk GMS'),
      tableOf('ATT', 'Roll Pitch Yaw AEKF'),
      tableOf('MODE', 'Mode'),
    );
    fc.assert(
      fc.property(tables, (some) => {
        const { startS, endS, field } = summariseLog(makeLog('ardupilot', some)).summary;
        return startS <= endS && (field?.vector.every(Number.isFinite) ?? true);
      }),
      { numRuns: 300 },
    );
  });
});

describe('fitness', () => {
  test('a slow gyro is thin, and the advice names the parameter', () => {
    const { grade, rateHz, advice } = fitnessOf(makeLog('ardupilot', [ardupilotImu()]), 'gyro');
    expect([grade, Math.round(rateHz), advice]).toEqual(['thin', 25, expect.stringContaining('LOG_BITMASK')]);
    expect(fitnessOf(makeLog('px4', [px4Imu()]), 'gyro')).toMatchObject({ grade: 'good', advice: null });
  });

  test('a gyro that is too slow also warns each replay', () => {
    expect(buildFlight(makeLog('px4', [px4Imu(ticks(0, 9, 10))])).warnings).toEqual([
      expect.stringContaining('only 10 Hz'),
    ]);
  });

  test('a sensor that stops has a gap to the end', () => {
    const mag = table('vehicle_magnetometer', ticks(10, 13.1, 10), { 'magnetometer_ga[]': [0.2, 0, 0.4] });
    expect(fitnessOf(makeLog('px4', [px4Imu(), mag]), 'mag')).toMatchObject({
      grade: 'poor',
      gaps: [{ startS: 13, endS: 19.99 }],
      meaning: 'It has no usable sample for 70% of the flight.',
    });
  });

  test('a gap is put down to the logger only if it says so', () => {
    const imu = px4Imu([...ticks(0, 5, 100), ...ticks(7, 9, 100)]);
    expect(fitnessOf(makeLog('px4', [imu]), 'gyro').meaning).not.toContain('SD card');
    expect(fitnessOf(makeLog('px4', [imu], { dropouts: [{ timeS: 5, durationS: 2 }] }), 'gyro').meaning).toContain(
      'SD card',
    );
  });

  test('clipping is counted from flags, from counters, or from a flat top', () => {
    const clipped = (vocabulary, ...tables) => fitnessOf(makeLog(vocabulary, tables), 'accel').clippedSamples;
    const peak = (limit) => ({
      'accelerometer_m_s2[]': [0, 0, (t) => -Math.min(200 - 1e4 * (t - 15) ** 2, limit) * (Math.abs(t - 15) < 0.1)],
    });
    expect(clipped('px4', px4Imu(undefined, { accelerometer_clipping: (_, row) => (row < 3 ? 4 : 0) }))).toBe(3);
    expect(clipped('ardupilot', ardupilotImu(), table('VIBE', [11, 12], { Clip0: [5, 45] }))).toBe(40);
    expect(clipped('px4', px4Imu(undefined, peak(157)))).toBe(13);
    expect(clipped('px4', px4Imu(undefined, peak(Infinity)))).toBe(0);
  });
});
