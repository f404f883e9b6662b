import { closeSync, openSync, writeSync } from 'node:fs';
import type { ByteWriter } from '../../src/simulation/writers/byte-writer.ts';

/** One instance of a topic. The first value of a row is its time in microseconds. */
export interface Stream {
  readonly rateHz: number;
  /** Values that follow the time and never change, such as an instance number. */
  readonly fixed?: readonly number[];
  readonly write: (values: Float64Array) => void;
}

const TICK_US = 1000;
const START_US = 20e6;
const MOST_VALUES = 200;
const WRITE_BYTES = 1 << 20;

/** Interleaves the streams, each at its own rate, until the file holds `bytes`. The values vary but mean nothing. */
export function writeMix(path: string, bytes: number, out: ByteWriter, streams: readonly Stream[]): void {
  const dueUs = streams.map((_, i) => START_US + i * TICK_US);
  const values = Float64Array.from({ length: MOST_VALUES }, (_, i) => 50 + 40 * Math.sin(i));
  const file = openSync(path, 'w');
  try {
    for (let timeUs = START_US, written = 0, rows = 0; written < bytes; timeUs += TICK_US) {
      for (let i = 0; i < streams.length; i++) {
        if (timeUs < dueUs[i]) continue;
        const { rateHz, fixed = [], write } = streams[i];
        dueUs[i] += 1e6 / rateHz;
        for (let k = 1; k < 12; k++) values[k] = 50 + 40 * Math.sin(++rows);
        values[0] = timeUs;
        values.set(fixed, 1);
        write(values);
      }
      if (out.length >= Math.min(WRITE_BYTES, bytes - written)) written += writeSync(file, out.take());
    }
  } finally {
    closeSync(file);
  }
}
