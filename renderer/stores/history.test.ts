import { expect, test } from 'vitest';
import { createHistory } from './history.ts';

test('the steps of one gesture are undone as one', () => {
  const history = createHistory(0);
  const drag = Symbol();
  history.push(1);
  for (const state of [2, 3, 4]) history.push(state, drag);
  history.undo();
  expect(history.present.value).toBe(1);
  history.redo();
  expect(history.present.value).toBe(4);
});

test('an edit after an undo drops what could be redone, and overwrites nothing', () => {
  const history = createHistory(0);
  const drag = Symbol();
  history.push(1);
  history.push(2, drag);
  history.undo();
  history.push(3, drag);
  expect(history.canRedo.value).toBe(false);
  history.undo();
  expect(history.present.value).toBe(1);
});

test('an edit that changes nothing is no step', () => {
  const history = createHistory({ seed: 1 });
  history.push({ seed: 1 });
  history.undo();
  expect([history.canUndo.value, history.canRedo.value]).toEqual([false, false]);
});
