import type { SimulationOptions } from './options.ts';
import type { SimulatedFormat } from './write-log.ts';

/** One short flight, which `fixtures/` holds in every format. */
export const FIXTURE_OPTIONS: SimulationOptions = { durationS: 30, rateHz: 50, seed: 1, extraScalars: true };

export const FIXTURE_FILES: Readonly<Record<SimulatedFormat, string>> = {
  ulog: 'flight.ulg',
  dataflash: 'flight.bin',
  csv: 'flight.csv',
};
