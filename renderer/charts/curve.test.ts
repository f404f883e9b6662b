import { expect, test } from 'vitest';
import { valueAt, valueText } from './curve.ts';
import { valueScale } from './value-scale.ts';

const pointsOf = (timeS, values) => ({ timeS: Float64Array.from(timeS), values: Float64Array.from(values) });
const RANGE = { startS: 0, endS: 10 };

test('there is no value in a gap, or far past the ends', () => {
  const points = pointsOf([0, 1, 3, 5, 6], [10, 11, NaN, 15, 16]);
  const values = [-1, 0.4, 0.6, 1.05, 1.9, 4.1, 6.05, 7].map((atS) => valueAt(points, atS, 0.1));
  expect(values).toEqual([NaN, 10, 11, 11, NaN, NaN, 16, NaN]);
});

test.each([
  [-0.001, '°', '0.00°'],
  [-123.456, '°', '−123.5°'],
  [473977418, '', '473977418'],
  [9.80665, 'm/s²', '9.807 m/s²'],
  [-2e-5, '', '−2.0e−5'],
  [NaN, 'm', '–'],
])('%d %s reads %s', (value, unit, text) => expect(valueText(value, unit)).toBe(text));

test('the first moments of a band do not set the scale', () => {
  const timeS = Array.from({ length: 21 }, (_, step) => step / 2);
  const band = {
    points: pointsOf(
      timeS,
      timeS.map((atS) => (atS < 1 ? 300 : 2)),
    ),
    style: 'band',
  };
  expect(valueScale([band], RANGE, 100, { fromZero: true }).max).toBeLessThan(3);
});

test('a wide band does not flatten the error that it lies behind', () => {
  const curves = [{ points: pointsOf([0, 10], [300, 200]), style: 'band' }, { points: pointsOf([0, 10], [1, 2]) }];
  expect(valueScale(curves, RANGE, 100, { fromZero: true })).toMatchObject({ min: 0, max: expect.closeTo(6, -0.5) });
});

test.each([0, 5, -1e9])('a constant %d gets a scale around it', (value) => {
  const { min, max, ticks } = valueScale([{ points: pointsOf([0, 10], [value, value]) }], RANGE, 100, {});
  expect([min < value, value < max, ticks.length > 1]).toEqual([true, true, true]);
});
