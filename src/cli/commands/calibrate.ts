import { Option, type Command } from 'commander';
import type { Calibration, CompassCalibration } from '../../analysis/calibration/result.ts';
import { changeRows, STATUS_WORDS } from '../../analysis/calibration/words.ts';
import { MOTIONS, type Motion, type SourceChoice } from '../../flight/flight.ts';
import { DEFAULT_SCENARIO } from '../../scenario/scenario.ts';
import { writeAtomically } from '../../service/export/atomic-file.ts';
import { runOnLogs, SUMMARY_OPTION, type BatchOptions } from '../batch.ts';
import { withLibrary } from '../invocation.ts';
import { logCommand } from '../logs.ts';
import { print, table, tell } from '../terminal.ts';

interface Options extends BatchOptions, Pick<SourceChoice, 'gyro' | 'accel'> {
  readonly output?: string;
  readonly motion?: Motion;
}

export function addCalibrate(program: Command): void {
  logCommand(program, 'calibrate', 'Find the corrections that each compass needs, as the autopilot’s parameters')
    .option('-o, --output <file>', 'write the changes as a file that the ground station loads; for many logs, a folder')
    .addOption(new Option('--motion <profile>', 'how the body accelerates (default: from the log)').choices(MOTIONS))
    .option('--gyro <id>', 'which gyro gives the attitude ("info" lists them)')
    .option('--accel <id>', 'which accelerometer')
    .option(...SUMMARY_OPTION)
    .action((words: string[], options: Options, command: Command) =>
      withLibrary(command, (invocation) =>
        runOnLogs(invocation, words, options, {
          doing: 'Calibrating',
          output: options.output ? { path: options.output, ending: 'compass' } : undefined,
          run: async ({ flight, pool: [worker], control, target }) => {
            const { gyro, accel, motion = null } = options;
            const scenario = { ...DEFAULT_SCENARIO, motion, sources: { gyro, accel } };
            const { summary, compasses, unit, basis, parameterFile } = await worker.run(
              'calibrate',
              { flightId: flight.id, scenario },
              control,
            );
            if (target) writeParameters(parameterFile, flight.name, target, target !== options.output);
            return { summary, compasses, unit, basis, parameterFile, warnings: flight.warnings };
          },
          show: ({ summary, compasses, basis, parameterFile }) => {
            print(summary, ...compasses.flatMap(compassLines), ...(basis.length ? ['', ...basis] : []));
            if (parameterFile && !options.output) {
              tell(`Add -o compass.${parameterFile.extension} for a file that ${parameterFile.groundStation} loads.`);
            }
          },
          columns: {
            verdicts: ({ compasses }) => compasses.map(({ verdict }) => verdict).join(' '),
            heading_before_deg: ({ compasses }) => flownOf(compasses)?.error?.before.headingDeg ?? null,
            heading_after_deg: ({ compasses }) => {
              const flown = flownOf(compasses);
              return (flown?.correction && flown.error?.after.headingDeg) ?? null;
            },
            changes: ({ compasses }) => compasses.flatMap(({ changes }) => changes).length,
          },
        }),
      ),
    );
}

function flownOf(compasses: readonly CompassCalibration[]): CompassCalibration | undefined {
  return compasses.find(({ flown }) => flown);
}

/** In a folder, each file gets the ending that its own ground station looks for. */
function writeParameters(file: Calibration['parameterFile'], log: string, target: string, isInFolder: boolean): void {
  if (!file) {
    tell(`${log}: There is no parameter to change, so no file was written.`);
    return;
  }
  const path = isInFolder ? `${target}.${file.extension}` : target;
  writeAtomically(path, (write) => write(file.text));
  tell(`Wrote ${path}. Load it in ${file.groundStation}, restart the autopilot, and check the heading before you fly.`);
}

function compassLines({ label, source, flown, summary, terms, changes, advice }: CompassCalibration): string[] {
  const tables = [terms.map((term) => [term.label, STATUS_WORDS[term.status], term.text]), changeRows(changes)];
  const blocks = [...tables.map(table), advice].filter((lines) => lines.length > 0);
  const body = [summary, ...blocks.flatMap((lines) => ['', ...lines])];
  return ['', `${label} (${source}${flown ? ', in use' : ''})`, ...body.map((line) => `  ${line}`.trimEnd())];
}
