import { onScopeDispose, shallowReactive } from 'vue';
import { messageOf } from '../../src/base/errors.ts';
import type { Failure, Jobs } from '../../src/service/protocol.ts';
import { ApiError, runJob, wasCancelled } from '../api/client.ts';

export interface Job<Name extends keyof Jobs> {
  running: boolean;
  fraction: number;
  /** Of the last run that finished; it stays while the next one runs. */
  result: Jobs[Name]['response'] | null;
  /** Why the last run failed. Null if it finished or was cancelled. */
  failure: Failure | null;
  /** Cancels the run before it. Never rejects: null means failed or cancelled. */
  run(
    request: Jobs[Name]['request'],
    onPart?: (part: Jobs[Name]['part']) => void,
  ): Promise<Jobs[Name]['response'] | null>;
  cancel(): void;
}

export function failureOf(error: unknown): Failure {
  return error instanceof ApiError ? error.failure : { kind: 'internal', message: messageOf(error) };
}

/** One of the service's jobs as reactive state. It is cancelled when its component goes. */
export function useJob<Name extends keyof Jobs>(name: Name): Job<Name> {
  let controller: AbortController | null = null;

  const job: Job<Name> = shallowReactive({
    running: false,
    fraction: 0,
    result: null,
    failure: null,
    cancel() {
      controller?.abort();
      controller = null;
      job.running = false;
    },
    async run(request, onPart) {
      job.cancel();
      const own = (controller = new AbortController());
      Object.assign(job, { running: true, fraction: 0, failure: null });
      try {
        const onProgress = (fraction: number): void => void (job.fraction = fraction);
        return (job.result = await runJob(name, request, { signal: own.signal, onProgress, onPart }));
      } catch (error) {
        if (!wasCancelled(error)) job.failure = failureOf(error);
        return null;
      } finally {
        if (controller === own) [controller, job.running] = [null, false];
      }
    },
  });
  onScopeDispose(job.cancel);
  return job;
}
