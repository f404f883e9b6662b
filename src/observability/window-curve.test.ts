import { expect, test } from 'vitest';
import { windowCurve } from './window-curve.ts';
import { layOutWindows } from './windows.ts';

test('the curve covers each run of windows, and breaks at the gap between runs', () => {
  const windows = [0, 2, 50].map((start) => ({ start, end: start + 10 }));
  const { timeS, values } = windowCurve({ windows, stepS: 2 }, ({ start }) => start);
  expect([...timeS]).toEqual([0, 5, 7, 12, 12, 50, 55, 60, 60]);
  expect([...values]).toEqual([0, 0, 2, 2, NaN, 50, 50, 50, NaN]);
});

test('it does not turn back where the last window is a little more than a step on', () => {
  const windows = layOutWindows([{ startS: 0, endS: 13.008 }], 10, 1).windows.map(({ startS, endS }) => ({
    start: startS,
    end: endS,
  }));
  const { timeS } = windowCurve({ windows, stepS: 1 }, () => 1);
  expect(timeS).toEqual(timeS.toSorted());
});
