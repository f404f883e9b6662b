import { expect, it } from 'vitest';
import { makeCurve } from '../../analysis/curves/curve.ts';
import { envelopeOf } from '../../analysis/curves/envelope.ts';
import { PLOT_WIDTH } from './drawing.ts';
import { reducedCurve } from './reduce.ts';

it('keeps a one-sample spike and the one gap of a long curve, in a few points a pixel', () => {
  const timeS = Float64Array.from({ length: 200_000 }, (_, i) => i / 100 + (i < 50_000 ? 0 : 30));
  const values = Float32Array.from(timeS, Math.sin).fill(9, 123_456, 123_457);
  const range = { startS: 0, endS: 2030 };
  const reduced = reducedCurve(makeCurve(timeS, values), range);
  expect(reduced.values.length).toBeLessThan(3 * PLOT_WIDTH);

  const drawn = envelopeOf(reduced, range, PLOT_WIDTH);
  expect(drawn.timeS[drawn.values.indexOf(9)]).toBe(timeS[123_456]);
  expect([...drawn.timeS.filter((_, i) => Number.isNaN(drawn.values[i]))]).toEqual([expect.closeTo(515, 1)]);
});
