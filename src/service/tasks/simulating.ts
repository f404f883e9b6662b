import type { LogFile } from '../../formats/reader.ts';
import type { FlightEntry } from '../../library/records.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { DEMO, DEMO_CRASH } from '../../simulation/demo.ts';
import type { SimulationOptions } from '../../simulation/options.ts';
import { writeSimulatedLog, type SimulatedFormat } from '../../simulation/write-log.ts';
import { writeAtomically } from '../export/atomic-file.ts';
import { importFiles } from './importing.ts';
import type { TaskContext } from './task.ts';

export interface SimulateRequest {
  readonly options: SimulationOptions;
  readonly format: SimulatedFormat;
  readonly target: string;
}

export async function simulate({ options, format, target }: SimulateRequest, { progress }: TaskContext): Promise<void> {
  writeAtomically(target, (write) => {
    for (const bytes of writeSimulatedLog(options, format)) {
      write(bytes);
      progress(0);
    }
  });
}

export async function importDemo(
  { crash }: { readonly crash?: boolean },
  context: TaskContext,
): Promise<{ flight: FlightEntry; scenario: Scenario }> {
  const { name, options, scenario } = crash ? DEMO_CRASH : DEMO;
  const pieces = [...writeSimulatedLog(options, 'ulog')];
  const file: LogFile = {
    name,
    statedBytes: pieces.reduce((sum, piece) => sum + piece.length, 0),
    async *read() {
      yield* pieces;
    },
  };
  const { flight } = await importFiles(name, [file], context);
  return { flight, scenario };
}
