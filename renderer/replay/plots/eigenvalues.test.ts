import { expect, test } from 'vitest';
import { windowAt, windowCurve } from './eigenvalues.ts';

const WINDOWS = [0, 2, 50].map((start) => ({ start, end: start + 10 }));

test('the curve covers each run of windows, and breaks at the gap between runs', () => {
  const { timeS, values } = windowCurve(WINDOWS, 2, ({ start }) => start);
  expect([...timeS]).toEqual([0, 5, 7, 12, 12, 50, 55, 60, 60]);
  expect([...values]).toEqual([0, 0, 2, 2, NaN, 50, 50, 50, NaN]);
});

test('the window at the cursor is the one centred nearest, and none in a gap', () => {
  expect([0, 6.5, 30].map((atS) => windowAt(WINDOWS, atS)?.start)).toEqual([0, 2, undefined]);
});
