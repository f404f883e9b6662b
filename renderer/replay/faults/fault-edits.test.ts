import fc from 'fast-check';
import { expect, test } from 'vitest';
import { faultProblem, formatFault, parseFault } from '../../../src/faults/grammar.ts';
import { freeChannel, mended, rowsOf, shifted } from './fault-edits.ts';

const FLIGHT = { startS: 10, endS: 110 };

test.each([
  ['mag.x:off@20..30', 'whole', 5.04, 'mag.x:off@25..35'],
  ['mag.x:off@20..30', 'whole', -50, 'mag.x:off@..20'],
  ['mag.x:off@20..30', 'whole', 500, 'mag.x:off@100'],
  ['mag.x:off@60', 'whole', -15, 'mag.x:off@45'],
  ['mag.x:off@60', 'end', -15, 'mag.x:off@60..95'],
  ['mag.x:off@20.125..30', 'end', 2, 'mag.x:off@20.125..32'],
  ['mag.x:off', 'start', 30, 'mag.x:off@40'],
])('%s, dragged by its %s for %d s, is %s', (spec, grip, byS, expected) => {
  expect(formatFault(shifted(parseFault(spec), grip, byS, FLIGHT, FLIGHT))).toBe(expected);
});

test('no drags make a fault that would be refused', () => {
  const drag = fc.tuple(fc.constantFrom('start', 'end', 'whole'), fc.double({ min: -200, max: 200, noNaN: true }));
  fc.assert(
    fc.property(fc.array(drag), (drags) => {
      const fault = drags.reduce(
        (last, [grip, byS]) => shifted(last, grip, byS, FLIGHT, FLIGHT),
        parseFault('mag:off@20..30'),
      );
      expect(faultProblem(fault)).toBeNull();
    }),
  );
});

test('restoring one axis of a failed sensor leaves the other two failed', () => {
  const faults = ['mag:stuck@20', 'mag.y:off', 'gnss:off'].map(parseFault);
  expect(mended(faults, 'mag.y').map(formatFault)).toEqual(['mag.x:stuck@20', 'mag.z:stuck@20', 'gnss:off']);
  expect(mended(faults, 'gnss')).toHaveLength(2);
});

test('faults that overlap get a row each', () => {
  const intervals = [
    [0, 10],
    [5, 15],
    [10, 20],
    [0, 20],
  ].map(([startS, endS]) => ({ startS, endS }));
  expect(rowsOf(intervals)).toEqual([0, 1, 0, 2]);
});

test('a new fault goes to the next axis that has none at its times', () => {
  const channels = ['gyro', 'gyro.x', 'mag', 'mag.x', 'mag.y', 'mag.z'];
  const next = (...specs) =>
    freeChannel(
      'mag.x',
      { startS: 20, endS: 30 },
      specs.map((spec) => parseFault(spec)),
      channels,
    );
  expect([next(), next('mag.x:off@..20'), next('mag.x:off@25'), next('mag:stuck')]).toEqual([
    'mag.x',
    'mag.x',
    'mag.y',
    'gyro.x',
  ]);
});
