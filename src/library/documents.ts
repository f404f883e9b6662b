import { InputError } from '../base/errors.ts';
import type { FlightSummary } from '../flight/summary.ts';
import type { Field, LogContents } from '../formats/log.ts';
import { packJson, unpackJson } from './chunk-codec.ts';
import type { Library } from './library.ts';
import type { Account } from './records.ts';

/** What is kept with each flight as JSON. */
export interface Documents {
  header: Pick<LogContents, 'format' | 'vocabulary' | 'metadata' | 'dropouts' | 'warnings'>;
  /** Of each topic, in order. */
  fields: readonly (readonly Field[])[];
  summary: FlightSummary;
  /** The reference's roll, pitch and yaw, as milliseconds from the point before and hundredths of a degree. */
  overview: readonly { readonly stepsMs: readonly number[]; readonly centidegrees: readonly (number | null)[] }[];
  account: Account;
}

export function putDocument<Name extends keyof Documents>(
  { db }: Library,
  flightId: number,
  name: Name,
  value: Documents[Name],
): void {
  db.prepare('INSERT OR REPLACE INTO documents VALUES (?, ?, ?)').run(flightId, name, packJson(value));
}

export function getDocument<Name extends keyof Documents>(
  { db }: Library,
  flightId: number,
  name: Name,
): Documents[Name] {
  const select = db.prepare<[number, string], Buffer>('SELECT data FROM documents WHERE flight_id = ? AND name = ?');
  const data = select.pluck().get(flightId, name);
  if (!data) throw noSuchFlight(flightId);
  return unpackJson(data);
}

export function noSuchFlight(flightId: number): InputError {
  return new InputError(
    `The library has no flight ${flightId}. It may have been removed; "plumbline list" shows the rest.`,
  );
}
