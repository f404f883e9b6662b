import { availableParallelism } from 'node:os';
import { TaskWorker } from './task-worker.ts';

/** In all workers together. With what a replay makes of them, this is about 400 MB. */
const MOST_GYRO_SAMPLES = 6e6;

/** The workers that one use case may keep busy. Work that cannot be shared goes to the first. */
export type WorkerPool = readonly TaskWorker[];

/** A worker a core. */
export function createWorkerPool(libraryPath: string): WorkerPool {
  return Array.from({ length: availableParallelism() }, () => new TaskWorker(libraryPath));
}

/** As many of the workers as can each hold a flight of this size, and at least one. */
export function withinMemory(pool: WorkerPool, gyroSamples: number): WorkerPool {
  return pool.slice(0, Math.max(1, Math.floor(MOST_GYRO_SAMPLES / gyroSamples)));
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
