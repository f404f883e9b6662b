import { availableParallelism } from 'node:os';
import { Lane } from './lane.ts';

/** The lanes that one use case may keep busy. Work that cannot be shared goes to the first. */
export type Crew = readonly Lane[];

/** A lane a core. */
export function hireCrew(libraryPath: string): Crew {
  return Array.from({ length: availableParallelism() }, () => new Lane(libraryPath));
}

/** Hands the indices from 0 to `count` out in rising order, each to the next free lane. The first failure ends it. */
export async function spread<Result>(
  crew: Crew,
  count: number,
  work: (lane: Lane, index: number) => Promise<Result>,
  onResult: (result: Result, doneShare: number) => void = () => {},
): Promise<Result[]> {
  const results: Result[] = [];
  let [next, done] = [0, 0];
  await Promise.all(
    crew.map(async (lane) => {
      try {
        while (next < count) {
          const index = next++;
          results[index] = await work(lane, index);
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
