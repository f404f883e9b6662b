import { expect, it } from 'vitest';
import { TaskWorker } from './task-worker.ts';

it.each([
  ['exit', /worker stopped.*exit code 3/],
  ['throw', /worker stopped.*out of memory/],
])('turns a worker’s %s into a message, and does the next task on a new one', async (end, message) => {
  const worker = new TaskWorker('', 1000, new URL('../testing/fragile-worker.ts', import.meta.url));
  const [crashing, next] = [worker.run('replay', { end }), worker.run('replay', {})];
  await expect(crashing).rejects.toThrow(message);
  expect(await next).toBe('done');
  await worker.close();
});
