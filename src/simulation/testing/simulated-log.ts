import { read } from '../../formats/testing/bytes.ts';
import type { SimulationOptions } from '../options.ts';
import { writeSimulatedLog, type SimulatedFormat } from '../write-log.ts';

export const simulatedBytes = (options: SimulationOptions, format: SimulatedFormat) =>
  Buffer.concat([...writeSimulatedLog(options, format)]);

/** Written to bytes, and read back by the product's own readers. */
export const simulatedLog = (options: SimulationOptions, format: SimulatedFormat) =>
  read(simulatedBytes(options, format));
