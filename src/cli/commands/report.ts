import path from 'node:path';
import { Option, type Command } from 'commander';
import { UsageError } from '../../base/errors.ts';
import type { ReportRequest } from '../../service/protocol.ts';
import { writeReport } from '../../service/use-cases/report.ts';
import { runOnLogs, SUMMARY_OPTION, type BatchOptions } from '../batch.ts';
import { withLibrary } from '../invocation.ts';
import { replayingCommand, scenarioFor, type ScenarioOptions } from '../scenario-options.ts';
import { print } from '../terminal.ts';
import { anyNumber, repeated } from '../values.ts';
import { FINDING_COLUMNS } from './diagnose.ts';
import { LIMIT_OPTION } from './sweep.ts';

const FORMATS: readonly ReportRequest['format'][] = ['html', 'pdf', 'json'];

interface Options extends ScenarioOptions, BatchOptions {
  readonly output: string;
  readonly format?: ReportRequest['format'];
  readonly compare?: readonly string[];
  readonly sweep: boolean;
  readonly sweepFrom?: number;
  readonly limit?: number;
  readonly position: boolean;
}

export function addReport(program: Command): void {
  replayingCommand(program, 'report', 'Write the report as HTML, PDF or JSON')
    .requiredOption('-o, --output <file>', 'a .html, .pdf or .json file; for many logs, a folder')
    .addOption(new Option('--format <kind>', 'the default is by the file’s ending, else html').choices(FORMATS))
    .option('--compare <scenario>', 'another scenario to set beside the first, as for --scenario; repeatable', repeated)
    .option('--no-sweep', 'leave the sweep out, which takes most of the time')
    .option('--sweep-from <s>', 'when the sweep’s axes are lost (default: mid-flight)', anyNumber)
    .option(...LIMIT_OPTION)
    .option('--no-position', 'leave out where the flight took place')
    .option(...SUMMARY_OPTION)
    .action((words: string[], options: Options, command: Command) => {
      const format = formatOf(options);
      const sweep = options.sweep ? { startS: options.sweepFrom, limitDeg: options.limit } : null;
      return withLibrary(command, (invocation) =>
        runOnLogs(invocation, words, options, {
          doing: 'Reporting on',
          output: { path: options.output, ending: `report.${format}` },
          run: async ({ flight, pool, control, target = options.output }) => {
            const { service } = invocation;
            const scenarios = [await scenarioFor(service, pool[0], flight, options)];
            for (const scenario of options.compare ?? []) {
              scenarios.push(await scenarioFor(service, pool[0], flight, { scenario, reset: true }));
            }
            const request = { flightId: flight.id, scenarios, format, sweep, withPosition: options.position };
            return {
              output: target,
              ...(await writeReport(service, pool, request, target, control)),
              warnings: flight.warnings,
            };
          },
          show: ({ verdict, output }, flight) =>
            print(verdict?.headline ?? flight.summary.obstacle ?? '', `Wrote ${output}.`),
          columns: {
            report: ({ output }) => output,
            ...FINDING_COLUMNS,
            verdict: ({ verdict }) => verdict?.headline ?? null,
          },
        }),
      );
    });
}

function formatOf({ format, output }: Options): ReportRequest['format'] {
  const ending = path.extname(output).slice(1).toLowerCase().replace(/^htm$/, 'html');
  const found = format ?? (/^[a-z]+$/.test(ending) ? FORMATS.find((known) => known === ending) : 'html');
  if (!found) throw new UsageError(`${output}: A report is .html, .pdf or .json. Change the ending, or add --format.`);
  return found;
}
