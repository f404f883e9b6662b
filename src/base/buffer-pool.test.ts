import { expect, it } from 'vitest';
import { BufferPool } from './buffer-pool.ts';

it('keeps copies apart while they are in use, and reuses their memory afterwards', () => {
  const pool = new BufferPool();
  const copyAll = (...lists) => lists.map((list) => pool.copyOf(Float32Array.from(list)));
  const first = copyAll([1, 2], [3, 4]);
  expect(first.map((copy) => [...copy].join())).toEqual(['1,2', '3,4']);

  pool.releaseAll();
  const second = copyAll([5, 6, 7], [8], [9, 10]);
  expect(second.map((copy) => [...copy].join())).toEqual(['5,6,7', '8', '9,10']);
  expect(second.map(({ buffer }) => first.findIndex((copy) => copy.buffer === buffer))).toEqual([-1, 0, 1]);
});
