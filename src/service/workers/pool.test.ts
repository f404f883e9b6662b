import { expect, test } from 'vitest';
import { withinMemory } from './pool.ts';

test.each([
  ['ten minutes at 250 Hz', 150_000, 8],
  ['half an hour at 1 kHz', 1_800_000, 3],
  ['two hours at 1 kHz', 7_200_000, 1],
])('of eight workers, %s keeps only those busy that fit in memory', (_, gyroSamples, count) => {
  expect(withinMemory(Array(8).fill({}), gyroSamples)).toHaveLength(count);
});
