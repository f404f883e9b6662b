import { describe, expect, it } from 'vitest';
import { between, Grid } from './grid.ts';

const grid = new Grid(between(10, 110), 0.5);
const at = (column, timeS) => column[grid.rowAt(timeS)];
const over = (valueAt) => grid.column((row) => valueAt(grid.timeAt(row)));
const sampled = (times, valueAt) => ({ timeS: Float64Array.from(times), values: Float32Array.from(times, valueAt) });

describe('the grid', () => {
  it('averages a fast signal, interpolates a slow one, and leaves gaps empty', () => {
    const fast = Array.from({ length: 1000 }, (_, i) => 20.005 + i / 100);
    expect(at(grid.resample(sampled(fast, (t, i) => t + (i % 2 ? 5 : -5))), 25)).toBeCloseTo(25);
    const slow = grid.resample(sampled([20, 22, 24, 26, 60, 62], (t) => (t === 22 ? NaN : 2 * t)));
    expect([15, 21, 25, 40, 61, 70].map((timeS) => at(slow, timeS))).toEqual([NaN, 42, 50, NaN, 122, NaN]);
  });

  it('smooths and differentiates without delay', () => {
    const line = over((t) => 3 * t);
    expect([at(grid.smooth(line, 4), 50), at(grid.derivative(line, 2), 50), at(grid.derivative(line, 2), 10)]).toEqual([
      150, 3, 3,
    ]);
  });

  it('judges what is usual by the past alone', () => {
    const usual = grid.usualBefore(over((t) => (t < 50 ? 1 : 9)));
    expect([11, 49, 60, 105].map((timeS) => at(usual, timeS))).toEqual([NaN, 1, 1, 9]);
  });

  it('bridges short breaks in a spell and drops short spells', () => {
    const on = grid.mask([between(20, 22), between(23, 25), between(40, 40.5)]);
    expect(grid.spells((row) => on[row] > 0, { leastS: 2, bridgeS: 0.5 })).toEqual([between(20, 25)]);
  });

  it('finds where a slow fall turns into a fast one', () => {
    expect(
      grid.knee(
        over((t) => 16 - t / 100 - Math.max(0, t - 80)),
        between(20, 85),
      ),
    ).toBe(80);
  });

  it('stays small for a log whose clock leaps', () => {
    expect(new Grid(between(0, 1e9)).length).toBeLessThan(600_000);
  });
});
