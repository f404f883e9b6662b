import { Option, type Command } from 'commander';
import { countOf } from '../../base/words.ts';
import { monteCarlo } from '../../service/use-cases/monte-carlo.ts';
import { createWorkerPool } from '../../service/workers/pool.ts';
import type { MonteCarlo, MonteCarloOptions } from '../../simulation/experiment/monte-carlo.ts';
import { DEFAULT_SCENARIO } from '../../scenario/scenario.ts';
import { invoke, libraryPathOf } from '../invocation.ts';
import { addEstimatorOptions, estimatorOf, settingsOf, type EstimatorOptions } from '../scenario-options.ts';
import { JSON_OPTION, print, printJson, table } from '../terminal.ts';
import { positiveNumber, wholeNumber } from '../values.ts';

const LINES = 12;

interface Options extends EstimatorOptions {
  readonly case: string;
  readonly runs: number;
  readonly duration: number;
  readonly seed: number;
  readonly json?: boolean;
}

export function addMonteCarlo(program: Command): void {
  const command = program
    .command('montecarlo')
    .description('Run the paper’s experiment: many noisy runs from wrong starts')
    .addOption(
      new Option('--case <n>', '1 has all six axes; 2 and 3 have three').choices(['1', '2', '3']).makeOptionMandatory(),
    )
    .option('--runs <n>', 'how many', wholeNumber(1, 100_000), 100)
    .option('--duration <s>', 'of each', positiveNumber, 60)
    .option('--seed <n>', 'of the starts and the noise', wholeNumber(0), 1)
    .option(...JSON_OPTION);
  addEstimatorOptions(command).action((options: Options) => {
    const experiment: MonteCarloOptions = {
      paperCase: Number(options.case) as MonteCarloOptions['paperCase'],
      estimator: estimatorOf(options) ?? DEFAULT_SCENARIO.estimator,
      durationS: options.duration,
      seed: options.seed,
      settings: settingsOf(options),
    };
    return invoke(async ({ control }) => {
      const pool = createWorkerPool(libraryPathOf(command));
      try {
        const result = await monteCarlo(pool, experiment, options.runs, control('Running'));
        if (options.json) printJson(result);
        else print(...linesOf(result));
      } finally {
        await Promise.all(pool.map((worker) => worker.close()));
      }
    });
  });
}

function linesOf({ paperCase, estimator, runs, timeS, meanDeg, p5Deg, p95Deg, maxDeg }: MonteCarlo): string[] {
  const shown = new Set(
    Array.from({ length: LINES + 1 }, (_, line) => Math.round(((timeS.length - 1) * line) / LINES)),
  );
  const rows = [...shown].map((at) => [timeS, meanDeg, p5Deg, p95Deg, maxDeg].map((column) => column[at]));
  return [
    `Case ${paperCase} with the ${estimator} estimator: total error in degrees over ${countOf(runs, 'run')}.`,
    '',
    ...table([['time s', 'mean', '5%', '95%', 'worst'], ...rows]),
  ];
}
