import { createHash } from 'node:crypto';
import { stage, type Progress } from '../../base/progress.ts';
import type { Mapping } from '../../formats/csv/mapping.ts';
import { openLogFiles } from '../../formats/files.ts';
import { readLog } from '../../formats/read-log.ts';
import type { LogFile } from '../../formats/reader.ts';
import { storeLog, type StoredLog } from '../../library/store-log.ts';
import type { TaskContext } from './task.ts';

/** The share of an import's time that hashing takes, roughly. */
const HASH_SHARE = 0.15;

export interface LogOnDisk {
  readonly name: string;
  readonly paths: readonly string[];
  readonly mapping?: Mapping;
}

export async function importLog({ name, paths, mapping }: LogOnDisk, context: TaskContext): Promise<StoredLog> {
  return importFiles(name, await openLogFiles(paths), context, mapping);
}

export async function importFiles(
  name: string,
  files: readonly LogFile[],
  { workspace, progress }: TaskContext,
  mapping?: Mapping,
): Promise<StoredLog> {
  const identity = await identify(files, stage(progress, 0, HASH_SHARE));
  const reading = stage(progress, HASH_SHARE, 1);
  return storeLog(
    await workspace.library(),
    {
      name,
      ...identity,
      mapping: mapping ? JSON.stringify(mapping) : null,
      read: (sink) => readLog(files, sink, { mapping, progress: reading }),
    },
    reading,
  );
}

/** One file has the SHA-256 of its unpacked bytes. Several have that of the lines which `sha256sum` prints for them. */
export async function identify(
  files: readonly LogFile[],
  progress: Progress,
): Promise<{ sha256: string; sizeBytes: number }> {
  const sorted = [...files].sort((a, b) => (a.name < b.name ? -1 : 1));
  const digests: string[] = [];
  let sizeBytes = 0;
  for (const [index, file] of sorted.entries()) {
    const hash = createHash('sha256');
    for await (const bytes of file.read(stage(progress, index / files.length, (index + 1) / files.length))) {
      hash.update(bytes);
      sizeBytes += bytes.length;
    }
    digests.push(hash.digest('hex'));
  }
  const listing = sorted.map((file, index) => `${digests[index]}  ${file.name}\n`).join('');
  return { sha256: files.length === 1 ? digests[0] : createHash('sha256').update(listing).digest('hex'), sizeBytes };
}
