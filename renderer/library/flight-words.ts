import type { FlightEntry } from '../../src/library/records.ts';

/** As "2026-03-14 09:26", in UTC. */
export function dateText(utcMs: number): string {
  return new Date(utcMs).toISOString().slice(0, 16).replace('T', ' ');
}

/** The flights whose name, firmware, airframe or date holds every word of the search. */
export function searchFlights(flights: readonly FlightEntry[], search: string): readonly FlightEntry[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return flights;
  return flights.filter(({ name, firmware, airframe, flownUtcMs }) => {
    const text = [name, firmware, airframe, flownUtcMs && dateText(flownUtcMs)].join(' ').toLowerCase();
    return words.every((word) => text.includes(word));
  });
}
