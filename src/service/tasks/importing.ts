import { stage } from '../../base/progress.ts';
import { MappingNeeded, type Mapping } from '../../formats/csv/mapping.ts';
import { openLogFiles } from '../../formats/files.ts';
import { Fingerprint, type Identity } from '../../formats/fingerprint.ts';
import { readLog } from '../../formats/read-log.ts';
import type { LogFile } from '../../formats/reader.ts';
import { findStored, longestOfSize, storeLog, type NewLog, type StoredLog } from '../../library/store-log.ts';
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

export function importFiles(
  name: string,
  files: readonly LogFile[],
  context: TaskContext,
  mapping?: Mapping,
): Promise<StoredLog> {
  const fingerprint = new Fingerprint(files);
  return storeOnce(name, fingerprint, context, mapping).finally(() => fingerprint.close());
}

/** A log is hashed before it is read only if its size says that the library may have it. */
async function storeOnce(
  name: string,
  fingerprint: Fingerprint,
  { workspace, progress }: TaskContext,
  mapping?: Mapping,
): Promise<StoredLog> {
  const library = await workspace.library();
  const storedBytes = longestOfSize(library, fingerprint.statedBytes);
  const isHashed = storedBytes !== null && (await fingerprint.complete(stage(progress, 0, HASH_SHARE), storedBytes));
  const reading = stage(progress, isHashed ? HASH_SHARE : 0, 1);
  const identify = async (): Promise<Identity> => {
    await fingerprint.complete(() => reading(1));
    return fingerprint.identity();
  };
  const log: NewLog = {
    name,
    ...(isHashed ? fingerprint.identity() : { identify }),
    mapping: mapping ? JSON.stringify(mapping) : null,
    read: (sink) => readLog(fingerprint.files, sink, { mapping, progress: reading }),
  };
  try {
    return await storeLog(library, log, reading);
  } catch (error) {
    // A damaged gzip misstates its size, so it is only now found to have been imported, with a mapping.
    const stored = error instanceof MappingNeeded && (await findStored(library, await identify(), log.mapping));
    if (!stored) throw error;
    return stored;
  }
}
