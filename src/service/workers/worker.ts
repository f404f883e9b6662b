import { parentPort, workerData } from 'node:worker_threads';
import { Cancelled } from '../../base/errors.ts';
import { explainLibraryFailure } from '../../library/failures.ts';
import { failureOf } from '../failure.ts';
import { TASKS } from '../tasks/index.ts';
import type { Task } from '../tasks/task.ts';
import { Workspace } from '../tasks/workspace.ts';
import type { TaskEvent, TaskOrder, WorkerSetup } from './messages.ts';

const PROGRESS_EVERY_MS = 80;

const { libraryPath, cancelFlag } = workerData as WorkerSetup;
const workspace = new Workspace(libraryPath);

const send = (event: TaskEvent): void => parentPort?.postMessage(event);

async function perform({ name, request }: TaskOrder): Promise<void> {
  let toldMs = performance.now();
  const progress = (fraction: number): void => {
    if (Atomics.load(cancelFlag, 0)) throw new Cancelled();
    if (performance.now() - toldMs < PROGRESS_EVERY_MS) return;
    toldMs = performance.now();
    send({ progress: fraction });
  };
  try {
    const task = (await TASKS[name]()) as Task<object, unknown, unknown>;
    send({ result: await task(request, { workspace, progress, sendPart: (part) => send({ part }) }) });
  } catch (error) {
    send({ failure: failureOf(explainLibraryFailure(error, libraryPath), await workspace.subjectOf(request)) });
  }
}

parentPort?.on('message', (order: TaskOrder | 'close') => {
  if (order !== 'close') return void perform(order);
  workspace.close();
  parentPort?.close();
});
