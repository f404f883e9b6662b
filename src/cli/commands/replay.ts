import type { Command } from 'commander';
import { namedFigures } from '../../analysis/replay/figures.ts';
import type { ReplaySummary } from '../../analysis/replay/result.ts';
import { runOnLogs, SUMMARY_OPTION, type BatchOptions } from '../batch.ts';
import { withLibrary } from '../invocation.ts';
import { replayingCommand, scenarioFor, type ScenarioOptions } from '../scenario-options.ts';
import { print, table } from '../terminal.ts';

interface Options extends ScenarioOptions, BatchOptions {
  readonly csv?: string;
  readonly settings?: boolean;
}

export function addReplay(program: Command): void {
  replayingCommand(program, 'replay', 'Estimate the attitude, and compare it with the reference')
    .option('--csv <file>', 'write the estimate, a row a gyro sample; for many logs, a folder')
    .option('--settings', 'also list the estimator’s settings')
    .option(...SUMMARY_OPTION)
    .action((words: string[], options: Options, command: Command) =>
      withLibrary(command, (invocation) =>
        runOnLogs(invocation, words, options, {
          doing: 'Replaying',
          output: options.csv ? { path: options.csv, ending: 'estimate.csv' } : undefined,
          run: async ({ flight, pool: [worker], control, target }) => {
            const scenario = await scenarioFor(invocation.service, worker, flight, options);
            const request = { flightId: flight.id, scenario, csvTarget: target };
            const { summary, verdict, observability } = await worker.run('replay', request, control);
            const { observableShare, weakSpans } = observability;
            return {
              ...summary,
              verdict,
              observableShare,
              weakSpans,
              warnings: [...flight.warnings, ...summary.warnings],
            };
          },
          show: ({ verdict, ...summary }) => {
            print(verdict.headline, ...verdict.details, ...figureLines(summary));
            if (options.settings) print('', ...settingLines(summary));
          },
          columns: {
            tilt_rms_deg: ({ error }) => error?.tiltRmsDeg ?? null,
            heading_rms_deg: ({ error }) => error?.headingRmsDeg ?? null,
            total_rms_deg: ({ error }) => error?.totalRmsDeg ?? null,
            total_peak_deg: ({ error }) => error?.totalPeakDeg ?? null,
            observable_share: ({ observableShare }) => observableShare,
            warnings: ({ warnings }) => warnings.length,
          },
        }),
      ),
    );
}

function figureLines(summary: ReplaySummary): string[] {
  const rows = namedFigures(summary).map(({ name, figures }) => [
    name,
    ...(['tilt', 'heading', 'total'] as const).flatMap((angle) =>
      (['Rms', 'P95', 'Peak'] as const).map((figure) => figures[`${angle}${figure}Deg`].toFixed(2)),
    ),
  ]);
  const head = [
    `${summary.estimator}, in degrees`,
    ...['tilt', 'heading', 'total'].flatMap((angle) => [`${angle} RMS`, '95%', 'peak']),
  ];
  return rows.length ? ['', ...table([head, ...rows])] : [];
}

function settingLines({ settings }: ReplaySummary): string[] {
  const shown = (value: unknown): string => String(typeof value === 'number' ? Number(value.toPrecision(4)) : value);
  const rows = settings.map(({ name, value, unit, meaning }) => [name, `${shown(value)} ${unit}`.trim(), meaning]);
  return table([['setting', 'value', 'meaning'], ...rows]);
}
