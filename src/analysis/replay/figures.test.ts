import { expect, test } from 'vitest';
import { isCloser } from './figures.ts';

const errors = ([tiltRmsDeg, headingRmsDeg]) => ({
  tiltRmsDeg,
  headingRmsDeg,
  totalRmsDeg: Math.hypot(tiltRmsDeg, headingRmsDeg),
});

test.each([
  ['halves a large error', [1, 7], [1, 14], true],
  ['gains little', [1, 11], [1, 14], false],
  ['mends heading at the price of tilt', [4, 2], [1, 14], false],
  ['halves an error that was small already', [1, 2], [1.4, 4.4], false],
])('a what-if that %s: %j against %j is closer: %s', (_, whatIf, asLogged, expected) => {
  expect(isCloser(errors(whatIf), errors(asLogged))).toBe(expected);
});
