import { Worker } from 'node:worker_threads';
import { Cancelled, messageOf } from '../../base/errors.ts';
import type { Control } from '../control.ts';
import { TaskFailed } from '../failure.ts';
import type { PartOf, RequestOf, ResultOf, TaskName } from '../tasks/index.ts';
import type { TaskEvent, TaskOrder, WorkerSetup } from './messages.ts';

/** Left alone, V8 grows the young generation past 100 MB, and dead typed arrays wait that much longer to be freed. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 12 };

const WORKER_FILE = import.meta.url.endsWith('.ts') ? 'worker.ts' : 'worker.cjs';

/** One worker thread that does its tasks in turn. It starts when needed, and again after a crash or a release. */
export class TaskWorker {
  private readonly setup: WorkerSetup;
  private readonly idleTimeoutMs: number;
  private readonly workerUrl: URL;
  private thread: Worker | null = null;
  private lastTask: Promise<unknown> = Promise.resolve();
  private idleTimer: NodeJS.Timeout | undefined;
  private isClosed = false;

  /** After `idleTimeoutMs` without work the thread ends, which gives its memory back. */
  constructor(libraryPath: string, idleTimeoutMs = 60_000, workerUrl = new URL(WORKER_FILE, import.meta.url)) {
    this.setup = { libraryPath, cancelFlag: new Int32Array(new SharedArrayBuffer(4)) };
    this.idleTimeoutMs = idleTimeoutMs;
    this.workerUrl = workerUrl;
  }

  run<Name extends TaskName>(
    name: Name,
    request: RequestOf<Name>,
    control: Control<PartOf<Name>> = {},
  ): Promise<ResultOf<Name>> {
    return this.inTurn(() => this.perform({ name, request }, control as Control<unknown>)) as Promise<ResultOf<Name>>;
  }

  /** Ends the thread once the tasks before this have ended. */
  release(): Promise<void> {
    return this.inTurn(async () => {
      const { thread } = this;
      if (!thread) return;
      const exited = new Promise((resolve) => thread.once('exit', resolve));
      thread.postMessage('close');
      await exited;
    });
  }

  /** Cancels what is running and what is waiting. */
  close(): Promise<void> {
    this.isClosed = true;
    Atomics.store(this.setup.cancelFlag, 0, 1);
    return this.release();
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = this.lastTask.then(() => {
      clearTimeout(this.idleTimer);
      return work();
    });
    this.lastTask = turn.catch(() => undefined);
    return turn;
  }

  private perform(order: TaskOrder, { signal, onProgress, onPart }: Control<unknown>): Promise<unknown> {
    if (signal?.aborted || this.isClosed) throw new Cancelled();
    const thread = (this.thread ??= this.spawn());
    const cancel = (): void => void Atomics.store(this.setup.cancelFlag, 0, 1);
    Atomics.store(this.setup.cancelFlag, 0, 0);

    return new Promise((resolve, reject) => {
      const onMessage = (event: TaskEvent): void => {
        if ('progress' in event) onProgress?.(event.progress);
        else if ('part' in event) onPart?.(event.part);
        else if ('result' in event) finish(() => resolve(event.result));
        else finish(() => reject(new TaskFailed(event.failure)));
      };
      const onCrash = (cause: unknown): void => {
        if (this.thread === thread) this.thread = null;
        finish(() => reject(crashed(cause)));
      };
      const finish = (settle: () => void): void => {
        signal?.removeEventListener('abort', cancel);
        thread.off('message', onMessage).off('error', onCrash).off('exit', onCrash);
        this.idleTimer = setTimeout(() => void this.release(), this.idleTimeoutMs).unref();
        settle();
      };
      signal?.addEventListener('abort', cancel);
      thread.on('message', onMessage).on('error', onCrash).on('exit', onCrash);
      thread.postMessage(order);
    });
  }

  private spawn(): Worker {
    const thread = new Worker(this.workerUrl, { workerData: this.setup, resourceLimits: RESOURCE_LIMITS });
    const forget = (): void => {
      if (this.thread === thread) this.thread = null;
    };
    return thread.on('error', forget).on('exit', forget);
  }
}

function crashed(cause: unknown): TaskFailed {
  const reason = typeof cause === 'number' ? `exit code ${cause}` : messageOf(cause);
  const message = `A worker stopped in the middle of its task (${reason}). Nothing stored was lost: try again.`;
  return new TaskFailed({ kind: 'internal', message });
}
