import { median } from '../math/statistics.ts';
import { readFirst, type Place } from './places.ts';
import type { SignalReader } from './signal-reader.ts';

/** A receiver that does not know the date yet reports one outside these. */
const PLAUSIBLE_MS = [Date.UTC(2005, 0), Date.UTC(2100, 0)];
const READINGS = 51;

export interface ClockPlace extends Place {
  /** The UTC time in ms, from the values of `fields`. */
  readonly utcMs: (...values: number[]) => number;
}

export function isPlausibleUtc(utcMs: number): boolean {
  return utcMs > PLAUSIBLE_MS[0] && utcMs < PLAUSIBLE_MS[1];
}

/** The UTC time at which the log's clock read zero, from the receiver's first readings. */
export function readBootUtcMs(reader: SignalReader, places: readonly ClockPlace[]): number | null {
  return readFirst(reader, places, (topic, place) => {
    const samples = reader.preciseSamples(topic, place.fields, place);
    const bootsMs: number[] = [];
    for (let row = 0; samples && row < samples.timeS.length && bootsMs.length < READINGS; row++) {
      const utcMs = place.utcMs(...samples.columns.map((column) => column[row]));
      if (isPlausibleUtc(utcMs)) bootsMs.push(utcMs - 1000 * samples.timeS[row]);
    }
    return bootsMs.length > 0 ? Math.round(median(bootsMs)) : null;
  });
}
