import { expect, test } from 'vitest';
import { joinedAtSeam } from './seam.ts';

const pointsOf = (timeS, values) => ({ timeS: Float64Array.from(timeS), values: Float64Array.from(values) });
const RANGE = { startS: 0, endS: 10 };

test('a yaw that dwells around south is one line, and its gaps stay gaps', () => {
  const points = pointsOf([0, 0.1, 0.2, 3, 6, 6.1], [178, NaN, -178, NaN, 170, 171]);
  const [joined] = joinedAtSeam([{ points }], RANGE);
  expect([...joined.points.values]).toEqual([178, 180, 182, NaN, 170, 171]);
});

test('a yaw that goes all the way round stays broken at its wrap', () => {
  const curves = [{ points: pointsOf([0, 1, 2, 2.1, 2.2], [-170, 20, 178, NaN, -178]) }];
  expect(joinedAtSeam(curves, RANGE)).toBe(curves);
});
