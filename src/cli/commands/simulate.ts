import path from 'node:path';
import { Option, type Command } from 'commander';
import { UsageError } from '../../base/errors.ts';
import { durationText } from '../../base/words.ts';
import { TaskWorker } from '../../service/workers/task-worker.ts';
import { DEMO } from '../../simulation/demo.ts';
import { FAILURE_EXAMPLES, parseFailure } from '../../simulation/failure.ts';
import { SIMULATED_FRAMES, type SimulatedFrame } from '../../simulation/flying/frames.ts';
import { SIMULATED_VEHICLES, type SimulatedVehicle } from '../../simulation/options.ts';
import type { SimulatedFormat } from '../../simulation/write-log.ts';
import { invoke, libraryPathOf } from '../invocation.ts';
import { JSON_OPTION, printJson, tell } from '../terminal.ts';
import { numbers, positiveNumber, wholeNumber } from '../values.ts';

const FORMATS: Partial<Record<string, SimulatedFormat>> = { '.ulg': 'ulog', '.bin': 'dataflash', '.csv': 'csv' };

interface Options {
  readonly output: string;
  readonly duration: number;
  readonly rate: number;
  readonly seed: number;
  readonly vehicle?: SimulatedVehicle;
  readonly frame?: SimulatedFrame;
  readonly fail?: string;
  readonly wind?: [number, number];
  readonly extraScalars?: boolean;
  readonly json?: boolean;
}

export function addSimulate(program: Command): void {
  program
    .command('simulate')
    .description('Write a synthetic flight, with its true attitude')
    .requiredOption('-o, --output <file>', 'a .ulg, .bin or .csv file')
    .option('--duration <s>', 'of the flight', positiveNumber, DEMO.options.durationS)
    .option('--rate <hz>', 'of the gyro and the accelerometer', positiveNumber, DEMO.options.rateHz)
    .option('--seed <n>', 'of its path and noise', wholeNumber(0), DEMO.options.seed)
    .addOption(new Option('--vehicle <kind>', 'the default is multirotor').choices(SIMULATED_VEHICLES))
    .addOption(new Option('--frame <kind>', 'of a multirotor; the default is quad').choices(SIMULATED_FRAMES))
    .option('--fail <spec>', `break a part of a multirotor in flight: ${FAILURE_EXAMPLES}`)
    .option('--wind <n,e>', 'the velocity of the air, in m/s', numbers(2))
    .option('--extra-scalars', 'add landmarks and a sun sensor (CSV only)')
    .option(...JSON_OPTION)
    .action(
      ({ output, duration, rate, seed, vehicle, frame, fail, wind, extraScalars, json }: Options, command: Command) => {
        const format = FORMATS[path.extname(output).toLowerCase()];
        if (!format) throw new UsageError(`${output}: A simulated log is .ulg, .bin or .csv. Change the ending.`);
        const failure = fail === undefined ? undefined : parseFailure(fail);
        const options = {
          durationS: duration,
          rateHz: rate,
          seed,
          vehicle,
          frame,
          failure,
          windMS: wind,
          extraScalars,
        };
        return invoke(async ({ control }) => {
          const worker = new TaskWorker(libraryPathOf(command));
          await worker
            .run('simulate', { options, format, target: output }, control('Simulating'))
            .finally(() => worker.close());
          if (json) printJson({ output, format, ...options });
          else tell(`Wrote a flight of ${durationText(duration)} to ${output}.`);
        });
      },
    );
}
