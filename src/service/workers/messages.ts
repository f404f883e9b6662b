import type { Failure } from '../protocol.ts';
import type { TaskName } from '../tasks/index.ts';

export interface WorkerSetup {
  readonly libraryPath: string;
  /** Not zero once the running task should stop. Shared memory, since a busy worker reads no messages. */
  readonly cancelFlag: Int32Array;
}

export interface TaskOrder {
  readonly name: TaskName;
  readonly request: object;
}

export type TaskEvent =
  | { readonly progress: number }
  | { readonly part: unknown }
  | { readonly result: unknown }
  | { readonly failure: Failure };
