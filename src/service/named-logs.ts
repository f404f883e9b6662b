import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Mapping } from '../formats/csv/mapping.ts';
import { groupLogs } from '../formats/group-logs.ts';
import { isOutdated } from '../library/derived.ts';
import { getEntry } from '../library/flights.ts';
import type { Library } from '../library/library.ts';
import type { StoredLog } from '../library/store-log.ts';
import type { Control } from './control.ts';
import type { LogOnDisk } from './tasks/importing.ts';
import type { TaskWorker } from './workers/task-worker.ts';

/** A log as a user names it: files, or a flight of the library. */
export type NamedLog = LogOnDisk | { readonly name: string; readonly flightId: number };

/** A number is a flight's id, unless a file has that name. */
export function isFlightId(word: string, folder = '.'): boolean {
  return /^\d+$/.test(word) && !existsSync(path.resolve(folder, word));
}

/** Sorts paths and ids into logs: a folder may be many, and many CSV files one. */
export async function nameLogs(words: readonly string[], mapping?: Mapping): Promise<NamedLog[]> {
  const ids = words.filter((word) => isFlightId(word));
  const paths = words.filter((word) => !ids.includes(word));
  return [
    ...ids.map((id) => ({ name: `flight ${id}`, flightId: Number(id) })),
    ...(paths.length ? await groupLogs(paths) : []).map((log) => ({ ...log, mapping })),
  ];
}

/** Imports the log, unless the library has it. */
export async function ensureStored(
  library: Library,
  worker: TaskWorker,
  log: NamedLog,
  control: Control,
): Promise<StoredLog> {
  if (!('flightId' in log)) return worker.run('importLog', log, control);
  await ensureCurrent(library, worker, log.flightId);
  return { flight: getEntry(library, log.flightId), alreadyStored: true };
}

/** Renews the flight's summary, if another version of Plumbline made it. */
export async function ensureCurrent(library: Library, worker: TaskWorker, flightId: number): Promise<void> {
  if (isOutdated(library, flightId)) await worker.run('renewSummary', { flightId });
}
