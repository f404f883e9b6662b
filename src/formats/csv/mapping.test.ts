import { expect, test } from 'vitest';
import { BODY_FRAMES, WORLD_FRAMES } from './frames.ts';
import { parseMapping } from './mapping.ts';
import { findUnit, UNITS } from './units.ts';

test('a mapping needs to hold only what differs', () => {
  expect(parseMapping('\uFEFF{"units":{"gyro":"deg/s","accel":0.01}}')).toEqual({
    version: 1,
    units: { gyro: 'deg/s', accel: 0.01 },
  });
});

test.each([
  ['gyro: deg/s', 'not valid JSON'],
  ['{"units":{"gyro":"g"}}', 'units.gyro: expected rad/s, deg/s'],
  ['{"bodyFrame":"FRU"}', 'right-handed'],
  ['{"columns":{"gyro":"gx"}}', 'gyro'],
  ['{"timeZone":"Mars"}', 'Europe/Berlin'],
  ['{"encoding":"morse"}', 'windows-1251'],
])('%s is refused with the reason', (text, reason) => {
  expect(() => parseMapping(text)).toThrow(reason);
});

test('there are 24 right-handed frames, the usual ones first', () => {
  expect(Object.keys(BODY_FRAMES)).toHaveLength(24);
  expect(Object.keys(WORLD_FRAMES).slice(0, 3)).toEqual(['NED', 'ENU', 'NWU']);
});

test.each([
  [UNITS.rate, 'deg/s', ['°/s', 'DPS', 'degrees per second', 'deg/sec']],
  [UNITS.rate, 'rad/s', ['rad s^-1', 'radians/sec']],
  [UNITS.acceleration, 'm/s2', ['m/s²', 'm/s^2', 'm/s/s', 'm s^-2']],
  [UNITS.time, 'us', ['µs', 'usec', 'microseconds']],
  [UNITS.time, 'ms', ['msec', 'Milliseconds']],
])('units are known however they are spelt (%#)', (table, unit, spellings) => {
  expect(spellings.map((spelling) => findUnit(table, spelling))).toEqual(spellings.map(() => unit));
});
