import type { Command } from 'commander';
import { spanPhrase } from '../../analysis/replay/figures.ts';
import { degreesText, percentText, secondsText } from '../../base/words.ts';
import { NO_BOUND_DEG, type Observability, type ObservabilityWindow } from '../../observability/result.ts';
import type { ScoredObservability } from '../../service/tasks/replaying.ts';
import { withLibrary } from '../invocation.ts';
import { openOneLog } from '../logs.ts';
import { replayingCommand, scenarioFor, type ScenarioOptions } from '../scenario-options.ts';
import { print, printJson, table, warn } from '../terminal.ts';
import { positiveNumber } from '../values.ts';

interface Options extends ScenarioOptions {
  readonly step?: number;
}

export function addObservability(program: Command): void {
  replayingCommand(program, 'observability', 'Show how well the sensors could see the attitude, over sliding windows')
    .option('--step <s>', 'from one window to the next', positiveNumber)
    .action((words: string[], options: Options, command: Command) =>
      withLibrary(command, async (invocation) => {
        const { service, control } = invocation;
        const flight = await openOneLog(invocation, words, options);
        const scenario = await scenarioFor(service, service.pool[0], flight, options);
        const result = await service.pool[0].run(
          'observability',
          { flightId: flight.id, scenario, stepS: options.step },
          control('Replaying'),
        );
        const warnings = [...flight.warnings, ...result.warnings];
        warn(warnings);
        if (options.json) printJson({ ...result, warnings });
        else print(...linesOf(options.step ? result : { ...result, windows: thinned(result) }));
      }),
    );
}

function linesOf({
  windows,
  weakSpans,
  observableShare,
  windowS,
  attitudeFrom,
  scored,
}: ScoredObservability): string[] {
  const eigenvalues = (values: readonly number[]): string =>
    values.map((value) => Math.max(value, 0).toFixed(3)).join(' ');
  const accuracy = (angleDeg: number): string => (angleDeg < NO_BOUND_DEG ? degreesText(angleDeg) : 'none');
  const rows = windows.map(({ start, end, rotation, state, model, grade, weakestAxisName }) => [
    start.toFixed(1),
    end.toFixed(1),
    grade,
    weakestAxisName,
    accuracy(model.accuracyDeg[0]),
    eigenvalues(rotation),
    eigenvalues(state),
  ]);
  return [
    `The attitude is observable in ${percentText(observableShare)} of the ${secondsText(windowS)} windows of ${spanPhrase(scored)}. The motion is taken from the ${attitudeFrom}.`,
    ...weakSpans.map(
      ({ startS, endS, explanation }) => `${secondsText(startS)} to ${secondsText(endS)}: ${explanation}`,
    ),
    '',
    ...table([['from s', 'to s', 'grade', 'weakest axis', 'best accuracy', 'rotation', 'state'], ...rows]),
  ];
}

/** A reader wants a line for each window's length, where the figures and the charts take finer steps. */
function thinned({ windows, windowS }: Observability): ObservabilityWindow[] {
  const kept = windows.slice(0, 1);
  for (const window of windows) if (window.start - kept[kept.length - 1].start >= 0.999 * windowS) kept.push(window);
  return kept;
}
