import { CONSTANTS as K } from '../model/constants.ts';

/** When a costly test is next due. Each time that it runs, the wait doubles. */
export interface Backoff {
  readonly dueS: number;
  readonly waitS: number;
}

export function postponed({ waitS }: Backoff, nowS: number): Backoff {
  return { dueS: nowS + waitS, waitS: 2 * waitS };
}

/** Due soon, however long the wait had become. */
export function hastened({ dueS }: Backoff, nowS: number): Backoff {
  return { dueS: Math.min(dueS, nowS + K.firstWaitS), waitS: K.firstWaitS };
}

export function dueAt(dueS: number): Backoff {
  return { dueS, waitS: K.firstWaitS };
}
