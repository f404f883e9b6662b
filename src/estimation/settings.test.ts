import { expect, test } from 'vitest';
import { UsageError } from '../base/errors.ts';
import { resolveSettings } from './settings.ts';

const about = { label: '', meaning: '', unit: '' };
const TABLE = [
  { ...about, name: 'noise', unit: 'm', defaultValue: 1, range: [0, 2] },
  { ...about, name: 'reset', defaultValue: true },
  { ...about, name: 'tuning', defaultValue: 'flight', choices: ['flight', 'printed'] },
];

test('what is not changed keeps its default', () => {
  expect(resolveSettings(TABLE, { noise: 2 })).toEqual({ noise: 2, reset: true, tuning: 'flight' });
});

test('text from a command line is taken as the kind of the setting', () => {
  const changes = { noise: '0.5', reset: 'off', tuning: 'printed' };
  expect(resolveSettings(TABLE, changes)).toEqual({ noise: 0.5, reset: false, tuning: 'printed' });
});

test.each([
  [{ nosie: 1 }, 'no setting "nosie". Choose from noise, reset or tuning'],
  [{ noise: 3 }, 'a number from 0 to 2 m, not "3"'],
  [{ noise: '' }, 'a number from 0 to 2 m'],
  [{ noise: true }, 'a number from 0 to 2 m'],
  [{ noise: NaN }, 'a number from 0 to 2 m'],
  [{ reset: 2 }, 'on or off'],
  [{ tuning: 'loud' }, 'flight or printed'],
])('%o is refused', (changes, message) => {
  expect(() => resolveSettings(TABLE, changes)).toThrow(UsageError);
  expect(() => resolveSettings(TABLE, changes)).toThrow(message);
});
