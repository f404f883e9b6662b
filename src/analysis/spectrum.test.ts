import { expect, it } from 'vitest';
import { makeCurve } from './curves/curve.ts';
import { spectrumOf } from './spectrum.ts';

const timeS = Float64Array.from({ length: 8000 }, (_, i) => i / 400 + (i >= 3000 ? 60 : 0));
const vibration = makeCurve(
  timeS,
  timeS.map((atS) => -9.81 + 2 * Math.sin(2 * Math.PI * 87 * atS)),
);

it('finds a vibration’s frequency and its power, across a gap and on top of gravity', () => {
  const { sampleRateHz, density, frequencyHz } = spectrumOf(vibration, { startS: 0, endS: 100 });
  expect(sampleRateHz).toBeCloseTo(400, 3);
  expect(frequencyHz[density.indexOf(Math.max(...density))]).toBeCloseTo(87, 0);
  expect(density.reduce((sum, value) => sum + value * value * frequencyHz[0], 0)).toBeCloseTo(2 ** 2 / 2, 2);
});

it('has no spectrum for a range with too few samples', () => {
  expect(spectrumOf(vibration, { startS: 10, endS: 50 })).toBeNull();
});
