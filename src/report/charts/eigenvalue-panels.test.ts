import { expect, it } from 'vitest';
import { rotationPanel } from './eigenvalue-panels.ts';

it('holds the eigenvalues out to the ends of each segment, and breaks them in a gap', () => {
  const windows = [0, 10, 50].map((start) => ({ start, end: start + 10, rotation: [start, 100, 100] }));
  const { curve } = rotationPanel({ windows, stepS: 10 }, 50).lines[0];
  expect([...curve.timeS]).toEqual([0, 5, 15, 20, 50, 55, 60]);
  expect([...curve.values]).toEqual([0, 0, 10, 10, 50, 50, 50]);
  expect([...curve.breaks]).toEqual([4]);
});
