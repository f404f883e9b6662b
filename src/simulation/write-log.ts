import type { SimulationOptions } from './options.ts';
import { Simulation } from './simulation.ts';
import { ardupilotLog } from './writers/ardupilot-log.ts';
import { plainCsv } from './writers/plain-csv.ts';
import { px4Log } from './writers/px4-log.ts';

const WRITERS = { ulog: px4Log, dataflash: ardupilotLog, csv: plainCsv } as const;
export type SimulatedFormat = keyof typeof WRITERS;

/** A synthetic flight as a log file, in pieces that the caller may keep. Wrong options throw before the first. */
export function writeSimulatedLog(options: SimulationOptions, format: SimulatedFormat): Iterable<Uint8Array> {
  return WRITERS[format](new Simulation(options));
}
