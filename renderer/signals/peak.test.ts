import { expect, test } from 'vitest';
import { vibrationPeakHz } from './peak.ts';

const frequencyHz = Float32Array.from({ length: 200 }, (_, bin) => (bin + 1) / 2);
const peakOf = (densityAt) => vibrationPeakHz({ frequencyHz, density: frequencyHz.map(densityAt) });

test('a propeller is found beside manoeuvres that are far stronger', () => {
  expect(peakOf((hz) => 100 / hz ** 2 + Math.exp(-((hz - 62) ** 2)))).toBe(62);
});

test('a peak that the throttle has smeared is found', () => {
  expect(peakOf((hz) => 0.05 + Math.exp(-(((hz - 63) / 10) ** 2)))).toBe(63);
});

test('a spectrum that only falls has no peak', () => {
  expect(peakOf((hz) => 100 / hz ** 2)).toBeNull();
});
