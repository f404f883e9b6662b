import { existsSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import { JSON_OPTION } from './terminal.ts';
import { USUAL_ENDINGS_TEXT } from '../formats/formats.ts';
import { InputError, UsageError } from '../base/errors.ts';
import { parseMapping } from '../formats/csv/mapping.ts';
import { getDetails } from '../library/flights.ts';
import type { FlightDetails } from '../library/records.ts';
import { listValues } from '../library/key-value-store.ts';
import type { Control } from '../service/control.ts';
import { ensureStored, nameLogs, type NamedLog } from '../service/named-logs.ts';
import type { Service } from '../service/service.ts';
import type { TaskWorker } from '../service/workers/task-worker.ts';
import type { LibraryInvocation } from './invocation.ts';
import { readSavedOrJson } from './json-argument.ts';
import { expandWildcards } from './wildcards.ts';

/** After importing more than this the thread is ended, so that the replay does not add to its memory. */
const LARGE_LOG_BYTES = 50e6;

export interface LogOptions {
  readonly mapping?: string;
  readonly json?: boolean;
}

export interface OpenedLog extends FlightDetails {
  readonly alreadyStored: boolean;
}

export function logCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<log...>', 'a file, a folder, CSV files that belong together, or the id of a flight in the library')
    .option('--mapping <file>', 'what the columns of a CSV file mean: a JSON file, or the name it was saved under')
    .option(...JSON_OPTION);
}

export async function logsNamed(
  { library }: Service,
  words: readonly string[],
  options: LogOptions,
): Promise<NamedLog[]> {
  const mapping =
    options.mapping === undefined
      ? undefined
      : readSavedOrJson(listValues(library, 'mappings'), options.mapping, parseMapping);

  const logs = await nameLogs(expandWildcards(words), mapping);
  if (logs.length === 0)
    throw new InputError(`${words.join(', ')}: There is no log there. Name a ${USUAL_ENDINGS_TEXT} file.`);
  return logs;
}

export async function openLog(
  { library }: Service,
  worker: TaskWorker,
  log: NamedLog,
  control: Control<unknown>,
): Promise<OpenedLog> {
  const { flight, alreadyStored } = await ensureStored(library, worker, log, control);
  if (flight.sizeBytes > LARGE_LOG_BYTES) await worker.release();
  return { ...getDetails(library, flight.id), alreadyStored };
}

/** For the commands that take one log. */
export async function openOneLog(
  { service, control }: LibraryInvocation,
  words: readonly string[],
  options: LogOptions,
  target?: string,
): Promise<OpenedLog> {
  const logs = await logsNamed(service, words, options);
  if (logs.length > 1) throw new UsageError(`That is ${logs.length} logs, and this command takes one.`);
  if (target) refuseToOverwrite(service, logs[0], target);
  return openLog(service, service.pool[0], logs[0], control(`Importing ${logs[0].name}`));
}

/** A slip of the hand must not cost the evidence. */
export function refuseToOverwrite({ library }: Service, log: NamedLog, target: string): void {
  const identity = (file: string): string | null => {
    const found = existsSync(file) ? statSync(file, { bigint: true }) : null;
    return found?.isFile() ? `${found.dev}:${found.ino}` : null;
  };
  const precious = [library.path, ...('paths' in log ? log.paths : [])].map(identity);
  if (identity(target) !== null && precious.includes(identity(target))) {
    throw new UsageError(`${target} is the log or the library itself. Choose another file to write.`);
  }
}
