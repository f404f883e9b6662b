import { expect, test } from 'vitest';
import { curvesOf } from './curves.ts';

const entry = (field, unit) => ({ signal: { topic: 'IMU', instance: 0, field }, key: field, unit });

test('an overlay adds the fields that the other flight has, on its own clock and in this one’s unit', () => {
  const find = ({ field }) => (field === 'GyrY' ? entry(field, 'rad/s') : undefined);
  const overlay = { flightId: 2, offsetS: 5, catalogue: { topics: [], find } };
  expect(curvesOf([entry('GyrX', 'deg/s'), entry('GyrY', 'deg/s')], 1, overlay)).toMatchObject([
    { label: 'X', source: { flightId: 1 }, scale: 1 },
    { label: 'Y', source: { flightId: 1 }, scale: 1 },
    { label: 'Y′', source: { flightId: 2, field: 'GyrY' }, offsetS: 5, scale: 180 / Math.PI },
  ]);
});
