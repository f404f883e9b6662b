import type { Command } from 'commander';
import type { SweepRow } from '../../analysis/sweep/result.ts';
import { UsageError } from '../../base/errors.ts';
import { writeAtomically } from '../../service/export/atomic-file.ts';
import { tableCsv } from '../../service/export/csv-cells.ts';
import { sweep, sweepOnset } from '../../service/use-cases/sweep.ts';
import { withLibrary } from '../invocation.ts';
import { openOneLog } from '../logs.ts';
import { replayingCommand, scenarioFor, type ScenarioOptions } from '../scenario-options.ts';
import { print, printJson, table, warn, type Cell } from '../terminal.ts';
import { anyNumber, positiveNumber } from '../values.ts';

export const LIMIT_OPTION = [
  '--limit <deg>',
  'how far from the replay as logged still counts as surviving',
  positiveNumber,
] as const;

interface Options extends ScenarioOptions {
  readonly from?: number;
  readonly limit?: number;
  readonly onset?: boolean;
  readonly csv?: string;
}

const COLUMNS: Record<string, (row: SweepRow) => Cell> = {
  lost: ({ lost }) => lost.join(' ') || 'nothing',
  from_s: ({ startS }) => startS,
  tilt_rms_deg: ({ againstHealthy }) => againstHealthy.tiltRmsDeg,
  heading_rms_deg: ({ againstHealthy }) => againstHealthy.headingRmsDeg,
  peak_deg: ({ againstHealthy }) => againstHealthy.totalPeakDeg,
  ref_tilt_rms_deg: ({ againstReference }) => againstReference?.tiltRmsDeg ?? null,
  ref_heading_rms_deg: ({ againstReference }) => againstReference?.headingRmsDeg ?? null,
  to_limit_s: ({ timeToLimitS }) => timeToLimitS,
  observable: ({ observableShare }) => observableShare,
  weakest_axis: ({ weakestAxisName }) => weakestAxisName,
  outcome: ({ outcome }) => outcome,
};

export function addSweep(program: Command): void {
  replayingCommand(program, 'sweep', 'Replay every combination of lost axes, and rank them')
    .option('--from <s>', 'when the axes are lost (default: mid-flight)', anyNumber)
    .option(...LIMIT_OPTION)
    .option('--onset', 'instead, move the failure given with --fault over the flight: when would it have hurt most?')
    .option('--csv <file>', 'write the table as CSV')
    .action((words: string[], options: Options, command: Command) => {
      if (options.onset && !options.fault && !options.scenario)
        throw new UsageError('--onset needs a failure: add --fault or --scenario.');
      return withLibrary(command, async (invocation) => {
        const { service, control } = invocation;
        const flight = await openOneLog(invocation, words, options, options.csv);
        const scenario = await scenarioFor(service, service.pool[0], flight, options);
        const request = { flightId: flight.id, scenario, limitDeg: options.limit };
        const result = options.onset
          ? await sweepOnset(service.pool, request, control('Sweeping'))
          : await sweep(service.pool, { ...request, startS: options.from }, control('Sweeping'));

        const rows = [
          Object.keys(COLUMNS),
          ...result.rows.map((row) => Object.values(COLUMNS).map((cell) => cell(row))),
        ];
        if (options.csv) writeAtomically(options.csv, (write) => write(tableCsv(rows)));
        warn(flight.warnings);
        if (options.json) printJson({ ...result, warnings: flight.warnings });
        else
          print(
            result.summary,
            'Errors are against the replay as logged, and those marked "ref" against the reference.',
            '',
            ...table(rows),
          );
      });
    });
}
