import { expect, test } from 'vitest';
import { windowAt } from './eigenvalues.ts';

const WINDOWS = [0, 2, 50].map((start) => ({ start, end: start + 10 }));

test('the window at the cursor is the one centred nearest, and none in a gap', () => {
  expect([0, 6.5, 30].map((atS) => windowAt(WINDOWS, atS)?.start)).toEqual([0, 2, undefined]);
});
