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

/** Streams `length` bytes from `start`, or as many as there are. One buffer fills while the other is in use. */
export async function* readRange(
  path: string,
  start: number,
  length: number,
  progress?: Progress,
): AsyncGenerator<Uint8Array> {
  const handle = await open(path).catch(explainDiskError);
  const buffers: Buffer[] = [];
  const fill = (turn: number, done: number): Promise<Buffer> => {
    const size = Math.min(CHUNK_BYTES, length - done);
    const buffer = (buffers[turn % 2] ??= Buffer.allocUnsafe(size));
    const filled = handle.read(buffer, 0, size, start + done).then(({ bytesRead }) => buffer.subarray(0, bytesRead));
    // A failure is met when this chunk's turn comes, and is of no interest if the reader stops before.
    filled.catch(() => {});
    return filled;
  };
  try {
    for (let turn = 0, done = 0, next = fill(0, 0); ;) {
      const chunk = await next.catch(explainDiskError);
      if (chunk.length === 0) return;
      done += chunk.length;
      next = fill(++turn, done);
      progress?.(done / length);
      yield chunk;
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
    taken.push(Buffer.from(chunk.subarray(0, length - total)));
    total += chunk.length;
    if (total >= length) break;
  }
  return Buffer.concat(taken);
}
