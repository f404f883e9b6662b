import { open } from 'node:fs/promises';
import { codeOf, InputError } from '../../base/errors.ts';
import type { Progress } from '../../base/progress.ts';

const CHUNK_BYTES = 1 << 20;

const NOT_FOUND = 'There is no such file. Check the path.';
const NOT_ALLOWED = 'Reading it is not permitted. Check its permissions, or copy it to a folder of your own.';
const PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: NOT_FOUND,
  ENOTDIR: NOT_FOUND,
  ENAMETOOLONG: NOT_FOUND,
  ELOOP: 'It is a link that leads back to itself. Open the file that it should point to.',
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EBUSY: 'Another program has it locked. Close it there and try again.',
  EIO: 'The disk or card could not be read. Copy the file to another disk and try again.',
};

/** Rethrows an error of the file system in the user's terms. */
export function explainDiskError(error: unknown): never {
  const problem = PROBLEMS[codeOf(error)];
  throw problem ? new InputError(problem) : error;
}

/** Streams `length` bytes from `start`, or as many as there are. */
export async function* readRange(
  path: string,
  start: number,
  length: number,
  progress?: Progress,
): AsyncGenerator<Uint8Array> {
  const handle = await open(path).catch(explainDiskError);
  try {
    for (let done = 0; done < length;) {
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, length - done));
      const { bytesRead } = await handle.read(chunk, 0, chunk.length, start + done).catch(explainDiskError);
      if (bytesRead === 0) return;
      done += bytesRead;
      progress?.(done / length);
      yield chunk.subarray(0, bytesRead);
    }
  } finally {
    await handle.close();
  }
}

/** The first `length` bytes of a stream, or all of a shorter one. */
export async function takeBytes(chunks: AsyncIterable<Uint8Array>, length: number): Promise<Buffer> {
  const taken: Uint8Array[] = [];
  let total = 0;
  for await (const chunk of chunks) {
    taken.push(chunk);
    total += chunk.length;
    if (total >= length) break;
  }
  return Buffer.concat(taken, Math.min(total, length));
}
