import { open } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Library } from './library.ts';

const PAUSE_MS = 10;

/**
 * Has another thread push the write-ahead log to the disk while `work` fills it, so that the commit has little left
 * to wait for. SQLite still makes its own flush, so a failure here costs only time.
 */
export async function flushingMeanwhile<Result>(library: Library, work: () => Promise<Result>): Promise<Result> {
  let isWorking = true;
  const flush = async (): Promise<void> => {
    // SQLite holds no lock on this file, so closing a second handle to it releases none.
    const file = await open(`${library.path}-wal`, 'r+');
    try {
      while (isWorking) await Promise.all([file.datasync(), sleep(PAUSE_MS)]);
    } finally {
      await file.close();
    }
  };
  void flush().catch(() => undefined);
  try {
    return await work();
  } finally {
    isWorking = false;
  }
}
