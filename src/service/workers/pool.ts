import { availableParallelism } from 'node:os';
import { TaskWorker } from './task-worker.ts';

/** The workers that one use case may keep busy. Work that cannot be shared goes to the first. */
export type WorkerPool = readonly TaskWorker[];

/** A worker a core. */
export function createWorkerPool(libraryPath: string): WorkerPool {
  return Array.from({ length: availableParallelism() }, () => new TaskWorker(libraryPath));
}

/** Hands the indices from 0 to `count` out in rising order, each to the next free worker. The first failure ends it. */
export async function spread<Result>(
  pool: WorkerPool,
  count: number,
  work: (worker: TaskWorker, index: number) => Promise<Result>,
  onResult: (result: Result, doneShare: number) => void = () => {},
): Promise<Result[]> {
  const results: Result[] = [];
  let [next, done] = [0, 0];
  await Promise.all(
    pool.map(async (worker) => {
      try {
        while (next < count) {
          const index = next++;
          results[index] = await work(worker, index);
          onResult(results[index], ++done / count);
        }
      } catch (error) {
        next = count;
        throw error;
      }
    }),
  );
  return results;
}
