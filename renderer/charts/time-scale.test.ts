import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lengthOf } from '../../src/math/series.ts';
import { exactTimeText, fitInside, parseTimeOfDay, timeText, timeTicks, withClockTimes } from './time-scale.ts';

const ORIGIN_MS = Date.UTC(2025, 0, 1, 23, 58, 43, 400);

test('a range that is panned past the end keeps its length', () => {
  expect(fitInside({ startS: 95, endS: 115 }, { startS: 10, endS: 100 })).toEqual({ startS: 80, endS: 100 });
});

test('the time of day rounds up through midnight', () => {
  expect(timeText(76.58, ORIGIN_MS, 1)).toBe('00:00:00.0');
  expect(timeText(76.58, ORIGIN_MS, 2)).toBe('23:59:59.98');
});

test.each([
  ['23:59', 16.6],
  ['23:59:59.98', 76.58],
  ['0:00:10', 86.6],
  ['62', NaN],
  ['24:00:00', NaN],
  ['12:60', NaN],
  ['', NaN],
])('"%s" is %d s into a flight that passes midnight', (text, timeS) => {
  expect(parseTimeOfDay(text, ORIGIN_MS, 60)).toBe(timeS);
});

test('a time is written with the digits that it has, and read back as it was', () => {
  expect([100, 0.25].map((timeS) => exactTimeText(timeS, null))).toEqual(['100 s', '0.25 s']);
  expect([76.6, 77.1].map((timeS) => exactTimeText(timeS, ORIGIN_MS))).toEqual(['00:00:00', '00:00:00.5']);
  fc.assert(
    fc.property(fc.nat(7_200_000), fc.constantFrom(ORIGIN_MS, ORIGIN_MS + 0.7), (timeMs, origin) => {
      expect(parseTimeOfDay(exactTimeText(timeMs / 1000, origin), origin, 3600)).toBeCloseTo(timeMs / 1000, 9);
    }),
  );
});

test('UTC ticks lie on round times of day, not of the log', () => {
  const [first] = timeTicks({ startS: 0, endS: 240 }, ORIGIN_MS);
  expect(first).toEqual({ timeS: expect.closeTo(16.6, 6), label: '23:59:00' });
});

test('any range has a handful of ticks with labels that differ', () => {
  const lengths = fc.integer({ min: -20, max: 45 }).map((tenths) => 10 ** (tenths / 10));
  fc.assert(
    fc.property(fc.nat(1e6), lengths, fc.constantFrom(null, ORIGIN_MS), (startS, lengthS, origin) => {
      const range = { startS, endS: startS + lengthS };
      const labels = timeTicks(range, origin).map(({ label }) => label);
      expect(new Set(labels).size, `${lengthOf(range)} s`).toBe(labels.length);
      expect(labels.length).toBeGreaterThan(2);
      expect(labels.length).toBeLessThan(11);
    }),
  );
});

test('the times of a sentence follow the clock, and its durations stay', () => {
  const sentence = 'From 62 s to 75.5 s it drifts for 13 s, and exceeds 5° after 4 s, at 66 s.';
  expect(withClockTimes(sentence, null)).toBe(sentence);
  expect(withClockTimes(sentence, Date.UTC(2026, 0, 1, 12))).toBe(
    'From 12:01:02 to 12:01:15.5 it drifts for 13 s, and exceeds 5° after 4 s, at 12:01:06.',
  );
});
