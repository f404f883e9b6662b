import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildFlight } from './build.ts';
import { makeLog, px4Imu, table, ticks } from './testing/logs.ts';
import { cleanTimes } from './times.ts';

const clean = (timesS) => cleanTimes(Float64Array.from(timesS));
const steady = ticks(100, 110, 100);
const replaced = (changes) => Object.assign([...steady], changes);

describe('cleanTimes', () => {
  test('rising times are not copied', () => {
    const rawS = Float64Array.from(steady);
    expect(cleanTimes(rawS).timeS).toBe(rawS);
  });

  test.each([
    ['a time far ahead', { 500: 9e6 }],
    ['a time of zero', { 500: 0 }],
    ['a first time of zero', { 0: 0 }],
    ['a last time far ahead', { 999: 9e6 }],
    ['a time that wrapped below zero', { 3: 1.8e13 }],
    ['several wild times in a row', { 500: 7000, 501: 7001, 502: 7002 }],
  ])('%s costs only its own rows', (_, changes) => {
    const { timeS, wildCount } = clean(replaced(changes));
    expect([...timeS]).toEqual(steady.filter((_, row) => !(row in changes)));
    expect(wildCount).toBe(Object.keys(changes).length);
  });

  test('a repeated time is dropped without being called wild', () => {
    expect(clean([1, 2, 2, 3])).toMatchObject({ rows: Uint32Array.of(0, 1, 3), wildCount: 0 });
  });

  test('a block written twice is not a reboot', () => {
    const { timeS, boots } = clean([...steady.slice(0, 900), ...steady.slice(600)]);
    expect([[...timeS], boots]).toEqual([steady, []]);
  });

  test('a stretch on a wrong clock is not a reboot', () => {
    const { timeS, boots } = clean(steady.map((timeS, row) => (row >= 400 && row < 600 ? timeS + 5000 : timeS)));
    expect([timeS.length, timeS.at(-1), boots]).toEqual([800, steady.at(-1), []]);
  });

  test('any times come out rising', () => {
    fc.assert(
      fc.property(fc.array(fc.oneof(fc.double(), fc.integer({ min: 0, max: 50 })), { size: 'medium' }), (rawS) => {
        const { timeS } = clean(rawS);
        return timeS.every((atS, i) => Number.isFinite(atS) && (i === 0 || atS > timeS[i - 1]));
      }),
    );
  });
});

describe('a flight with damaged times', () => {
  test('values stay with their times, and a warning says where', () => {
    const flight = buildFlight(
      makeLog('px4', [px4Imu(replaced({ 500: 0 }), { 'accelerometer_m_s2[]': [(_, row) => row, 0, 0] })]),
    );
    expect([...flight.sensors.accel.axes[0].subarray(499, 501)]).toEqual([499, 501]);
    expect(flight.sensors.accel.timeS).toBe(flight.sensors.gyro.timeS);
    expect(flight.warnings.slice(0, 1)).toEqual([expect.stringMatching(/1 row of sensor_combined .* near 105 s/)]);
  });

  test('a gap starts a segment', () => {
    const flight = buildFlight(makeLog('px4', [px4Imu([...ticks(0, 2, 100), ...ticks(60, 61, 100)])]));
    expect(flight.segments).toEqual([
      { firstSample: 0, endSample: 200, startS: 0, endS: 1.99 },
      { firstSample: 200, endSample: 300, startS: 60, endS: 60.99 },
    ]);
    expect(flight.warnings).toEqual([expect.stringContaining('1 gap of 58 s at 2 s')]);
  });

  test('a reboot starts a segment, and every topic moves with the gyro', () => {
    const flight = buildFlight(
      makeLog('px4', [
        px4Imu([...ticks(10, 40, 100), ...ticks(5, 25, 100)]),
        table('vehicle_air_data', [...ticks(10, 40, 5), ...ticks(6, 25, 5)], { baro_alt_meter: (_, row) => row }),
        table('vehicle_status', [10, 30, 5], { nav_state: [0, 2, 3] }),
      ]),
    );
    expect(flight.segments.map((segment) => segment.startS)).toEqual([10, 50]);
    expect(flight.sensors.baro.timeS[150]).toBe(51);
    expect(flight.modes.map(({ name, startS }) => `${name} ${startS}`)).toEqual([
      'Manual 10',
      'Position 30',
      'Mission 50',
    ]);
    expect(flight.warnings[0]).toMatch(/restarts once.*starts at 50 s, which the log calls 5 s/);
  });
});
