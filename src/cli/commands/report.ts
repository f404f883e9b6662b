import path from 'node:path';
import { Option, type Command } from 'commander';
import { fromFile, type Layout } from '../../analysis/plots/layout.ts';
import { InputError, UsageError } from '../../base/errors.ts';
import { listValues } from '../../library/key-value-store.ts';
import type { ReportRequest } from '../../service/protocol.ts';
import type { Service } from '../../service/service.ts';
import { writeReport } from '../../service/use-cases/report.ts';
import { runOnLogs, SUMMARY_OPTION, type BatchOptions } from '../batch.ts';
import { withLibrary } from '../invocation.ts';
import { readSavedOrJson } from '../json-argument.ts';
import { replayingCommand, scenarioFor, type ScenarioOptions } from '../scenario-options.ts';
import { print } from '../terminal.ts';
import { anyNumber, interval, repeated } from '../values.ts';
import { FINDING_COLUMNS } from './diagnose.ts';
import { LIMIT_OPTION } from './sweep.ts';

const FORMATS: readonly ReportRequest['format'][] = ['html', 'pdf', 'json'];

interface Options extends ScenarioOptions, BatchOptions {
  readonly output: string;
  readonly format?: ReportRequest['format'];
  readonly compare?: readonly string[];
  readonly sweep?: boolean;
  readonly sweepFrom?: number;
  readonly limit?: number;
  readonly position: boolean;
  readonly panels?: string;
  readonly panelSpan?: ReportRequest['panelSpan'];
}

export function addReport(program: Command): void {
  replayingCommand(program, 'report', 'Write the report as HTML, PDF or JSON')
    .requiredOption('-o, --output <file>', 'a .html, .pdf or .json file; for many logs, a folder')
    .addOption(new Option('--format <kind>', 'the default is by the file’s ending, else html').choices(FORMATS))
    .option('--compare <scenario>', 'another scenario to set beside the first, as for --scenario; repeatable', repeated)
    .option('--sweep', 'add the sweep, which takes longer than all the rest (default: only in JSON)')
    .option('--no-sweep', 'leave the sweep out')
    .option('--sweep-from <s>', 'when the sweep’s axes are lost (default: mid-flight)', anyNumber)
    .option(...LIMIT_OPTION)
    .option('--panels <layout>', 'add your own panels: a layout file from Signals, or the name it was saved under')
    .option('--panel-span <from..to>', 'the seconds that those panels show (default: the whole log)', interval)
    .option('--no-position', 'leave out where the flight took place')
    .option(...SUMMARY_OPTION)
    .action((words: string[], options: Options, command: Command) => {
      const format = formatOf(options);
      const sweep = sweepOf(options, format);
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
            const panels = options.panels === undefined ? undefined : readLayout(service, options.panels);
            const request = {
              flightId: flight.id,
              scenarios,
              format,
              sweep,
              withPosition: options.position,
              panels,
              panelSpan: options.panelSpan,
            };
            return {
              output: target,
              ...(await writeReport(service, pool, request, target, control)),
              warnings: flight.warnings,
            };
          },
          show: ({ headline, verdict, output }) =>
            print(headline, ...(verdict ? [verdict.headline] : []), `Wrote ${output}.`),
          columns: {
            report: ({ output }) => output,
            ...FINDING_COLUMNS,
            verdict: ({ verdict }) => verdict?.headline ?? null,
            account: ({ headline }) => headline,
          },
        }),
      );
    });
}

/** Setting one of its options asks for it. Scripts that read the JSON count on it. */
function sweepOf({ sweep, sweepFrom, limit }: Options, format: ReportRequest['format']): ReportRequest['sweep'] {
  const isWanted = sweep ?? (format === 'json' || sweepFrom !== undefined || limit !== undefined);
  return isWanted ? { startS: sweepFrom, limitDeg: limit } : null;
}

function readLayout({ library }: Service, argument: string): Layout {
  return readSavedOrJson(listValues(library, 'layouts'), argument, (text) => {
    try {
      return fromFile(JSON.parse(text)) ?? notALayout();
    } catch {
      return notALayout();
    }
  });
}

function notALayout(): never {
  throw new InputError('That is not a layout. Export one with Layouts in the Signals view.');
}

function formatOf({ format, output }: Options): ReportRequest['format'] {
  const ending = path.extname(output).slice(1).toLowerCase().replace(/^htm$/, 'html');
  const found = format ?? (/^[a-z]+$/.test(ending) ? FORMATS.find((known) => known === ending) : 'html');
  if (!found) throw new UsageError(`${output}: A report is .html, .pdf or .json. Change the ending, or add --format.`);
  return found;
}
