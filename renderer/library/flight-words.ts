import { matcherFor } from '../../src/base/search.ts';
import type { FlightEntry } from '../../src/library/records.ts';
import { triageText } from './triage.ts';

/** As "2026-03-14 09:26", in UTC. */
export function dateText(utcMs: number): string {
  return new Date(utcMs).toISOString().slice(0, 16).replace('T', ' ');
}

/** The flights whose name, firmware, airframe, date, outcome or cause holds every word of the search. */
export function searchFlights(flights: readonly FlightEntry[], search: string): readonly FlightEntry[] {
  const matches = matcherFor(search);
  return flights.filter(({ name, firmware, airframe, flownUtcMs, triage }) =>
    matches(
      [
        name,
        firmware,
        airframe,
        flownUtcMs && dateText(flownUtcMs),
        triage && triageText(triage),
        triage?.incident?.cause,
      ].join(' '),
    ),
  );
}
