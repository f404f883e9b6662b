import type { Command } from 'commander';
import { countOf, percentText, secondsText } from '../../base/words.ts';
import type { Observability } from '../../observability/result.ts';
import { withLibrary } from '../invocation.ts';
import { openOneLog } from '../logs.ts';
import { replayingCommand, scenarioFor, type ScenarioOptions } from '../scenario-options.ts';
import { print, printJson, table, warn } from '../terminal.ts';
import { positiveNumber } from '../values.ts';

interface Options extends ScenarioOptions {
  readonly step?: number;
}

export function addObservability(program: Command): void {
  replayingCommand(program, 'observability', 'Show the eigenvalues of both Gramians over sliding windows')
    .option('--step <s>', 'from one window to the next', positiveNumber)
    .action((words: string[], options: Options, command: Command) =>
      withLibrary(command, async (invocation) => {
        const { service, control } = invocation;
        const flight = await openOneLog(invocation, words, options);
        const scenario = await scenarioFor(service, service.pool[0], flight, options);
        // A reader wants a line a window's length; a program gets the fine steps that the charts use.
        const stepS = options.step ?? (options.json ? undefined : scenario.windowS);
        const result = await service.pool[0].run(
          'observability',
          { flightId: flight.id, scenario, stepS },
          control('Replaying'),
        );
        const warnings = [...flight.warnings, ...result.warnings];
        warn(warnings);
        if (options.json) printJson({ ...result, warnings });
        else print(...linesOf(result));
      }),
    );
}

function linesOf({ windows, weakSpans, observableShare, windowS, attitudeFrom }: Observability): string[] {
  const eigenvalues = (values: readonly number[]): string =>
    values.map((value) => Math.max(value, 0).toFixed(3)).join(' ');
  const rows = windows.map(({ start, end, rotation, state, grade, weakestAxisName }) => [
    start.toFixed(1),
    end.toFixed(1),
    eigenvalues(rotation),
    eigenvalues(state),
    grade,
    weakestAxisName,
  ]);
  return [
    `The attitude is observable in ${percentText(observableShare)} of ${countOf(windows.length, 'window')} of ${secondsText(windowS)}, going by the ${attitudeFrom}.`,
    ...weakSpans.map(
      ({ startS, endS, explanation }) => `${secondsText(startS)} to ${secondsText(endS)}: ${explanation}`,
    ),
    '',
    ...table([['from s', 'to s', 'rotation', 'state', 'grade', 'weakest axis'], ...rows]),
  ];
}
