import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../base/errors.ts';
import { countOf } from '../base/words.ts';
import type { Control } from '../service/control.ts';
import { stemOf } from '../service/downloads.ts';
import { writeAtomically } from '../service/export/atomic-file.ts';
import { tableCsv } from '../service/export/csv-cells.ts';
import { failureOf } from '../service/failure.ts';
import type { NamedLog } from '../service/named-logs.ts';
import { spread, type WorkerPool } from '../service/workers/pool.ts';
import type { LibraryInvocation } from './invocation.ts';
import { logsNamed, openLog, refuseToOverwrite, type LogOptions, type OpenedLog } from './logs.ts';
import { EXIT_CODES, print, printJson, showProgress, table, tell, warn, type Cell } from './terminal.ts';

export const SUMMARY_OPTION = ['--summary <file>', 'write the summary table, a row a log, as CSV'] as const;

export interface BatchOptions extends LogOptions {
  readonly summary?: string;
}

export interface LogWork {
  readonly flight: OpenedLog;
  readonly pool: WorkerPool;
  readonly control: Control<unknown>;
  /** The file to write for this log, if the command writes one. */
  readonly target?: string;
}

/** A command that works on one log or on many. */
export interface LogAction<Result extends object> {
  /** As "Replaying". */
  readonly doing: string;
  /** Where to write: a file for one log, or for many a folder of files with this ending. */
  readonly output?: { readonly path: string; readonly ending: string };
  run(work: LogWork): Promise<Result>;
  /** The result of one log alone, for a reader. */
  show(result: Result, flight: OpenedLog): void;
  /** The summary table's columns. */
  readonly columns: Readonly<Record<string, (result: Result, flight: OpenedLog) => Cell>>;
}

type Outcome<Result> = { readonly name: string } & ({ result: Result; flight: OpenedLog } | { failure: string });

/** One log gets every core. Many get a core each, and one that fails does not stop the rest. */
export async function runOnLogs<Result extends object>(
  invocation: LibraryInvocation,
  words: readonly string[],
  options: BatchOptions,
  action: LogAction<Result>,
): Promise<void> {
  const logs = await logsNamed(invocation.service, words, options);
  const { summary } = options;
  if (summary) for (const log of logs) refuseToOverwrite(invocation.service, log, summary);
  const outcomes =
    logs.length === 1 ? [await runOne(invocation, logs[0], action)] : await runMany(invocation, logs, action);

  const rows = summaryRows(outcomes, action);
  const [first] = outcomes;
  if (summary) writeAtomically(summary, (write) => write(tableCsv(rows)));
  if (options.json) printJson(logs.length === 1 ? jsonOf(first) : outcomes.map(jsonOf));
  else if (logs.length === 1 && 'result' in first) action.show(first.result, first.flight);
  else print(...table(rows));
  if (outcomes.some((outcome) => 'failure' in outcome)) process.exitCode = EXIT_CODES.input;
}

async function runOne<Result extends object>(
  { service, control }: LibraryInvocation,
  log: NamedLog,
  action: LogAction<Result>,
): Promise<Outcome<Result>> {
  const target = action.output?.path;
  if (target) refuseToOverwrite(service, log, target);
  const flight = await openLog(service, service.pool[0], log, control(`Importing ${log.name}`));
  const result = await action.run({
    flight,
    pool: service.pool,
    control: control(`${action.doing} ${flight.name}`),
    target,
  });
  warn(flight.warnings);
  return { name: 'paths' in log ? log.name : flight.name, result, flight };
}

function runMany<Result extends object>(
  { service, signal }: LibraryInvocation,
  logs: readonly NamedLog[],
  action: LogAction<Result>,
): Promise<Outcome<Result>[]> {
  const targets = action.output ? targetsIn(action.output, logs) : [];
  return spread(
    service.pool,
    logs.length,
    async (worker, index): Promise<Outcome<Result>> => {
      const log = logs[index];
      try {
        const flight = await openLog(service, worker, log, { signal });
        const result = await action.run({ flight, pool: [worker], control: { signal }, target: targets.at(index) });
        warn(flight.warnings, log.name);
        return { name: 'paths' in log ? log.name : flight.name, result, flight };
      } catch (error) {
        const { kind, message } = failureOf(error, log.name);
        if (kind === 'cancelled') throw error;
        tell(message);
        return { name: log.name, failure: message.replace(`${log.name}: `, '') };
      }
    },
    (_, doneShare) => showProgress(`${action.doing} ${countOf(logs.length, 'log')}`, doneShare),
  );
}

/** Logs of one name, as from different cards, get different files. */
function targetsIn(output: { path: string; ending: string }, logs: readonly NamedLog[]): string[] {
  try {
    mkdirSync(output.path, { recursive: true });
  } catch {
    throw new InputError(
      `${output.path}: Many logs need a folder to write into, and this one cannot be made. Choose another.`,
    );
  }
  const taken = new Set<string>();
  return logs.map(({ name }) => {
    const stem = stemOf(name).replace(/[\\/:]/g, '_');
    let free = stem;
    for (let count = 2; taken.has(free.toLowerCase()); count++) free = `${stem}-${count}`;
    taken.add(free.toLowerCase());
    return path.join(output.path, `${free}-${output.ending}`);
  });
}

function summaryRows<Result extends object>(
  outcomes: readonly Outcome<Result>[],
  { columns }: LogAction<Result>,
): Cell[][] {
  const cellsOf = (outcome: Outcome<Result>): Cell[] =>
    'result' in outcome
      ? [...Object.values(columns).map((cell) => cell(outcome.result, outcome.flight)), '']
      : [...Object.keys(columns).map(() => null), outcome.failure];
  return [
    ['log', ...Object.keys(columns), 'failure'],
    ...outcomes.map((outcome) => [outcome.name, ...cellsOf(outcome)]),
  ];
}

function jsonOf<Result extends object>(outcome: Outcome<Result>): object {
  if ('failure' in outcome) return { log: outcome.name, failure: outcome.failure };
  return { log: outcome.name, flightId: outcome.flight.id, ...outcome.result };
}
