import { VERSION } from '../base/version.ts';
import { getDocument, noSuchFlight } from './documents.ts';
import type { Library } from './library.ts';
import { listOutsideReferences } from './outside-references.ts';
import type { FlightDetails, FlightEntry } from './records.ts';
import { listTopics } from './stored-log.ts';

/** The newest first. */
export function listFlights(library: Library): FlightEntry[] {
  return selectEntries(library, 'ORDER BY id DESC');
}

export function getEntry(library: Library, flightId: number): FlightEntry {
  const [entry] = selectEntries(library, 'WHERE id = ?', flightId);
  if (!entry) throw noSuchFlight(flightId);
  return entry;
}

export function findByContent(library: Library, sha256: string): FlightEntry | undefined {
  return selectEntries(library, 'WHERE sha256 = ?', sha256).at(0);
}

/** The JSON of the mapping that the user gave at the import, if any. */
export function getMapping({ db }: Library, flightId: number): string | null {
  return db.prepare<[number], string | null>('SELECT mapping FROM flights WHERE id = ?').pluck().get(flightId) ?? null;
}

export function getDetails(library: Library, flightId: number): FlightDetails {
  return library.read(() => {
    const { metadata, dropouts, warnings } = getDocument(library, flightId, 'header');
    const summary = getDocument(library, flightId, 'summary');
    const reference = [...summary.sources.reference, ...listOutsideReferences(library, flightId)];
    return {
      ...getEntry(library, flightId),
      summary: { ...summary, sources: { ...summary.sources, reference } },
      topics: listTopics(library, flightId),
      metadata,
      dropouts,
      warnings: [...warnings, ...summary.warnings],
    };
  });
}

/** Takes its scenarios and notes with it, and gives the space back. */
export async function removeFlight(library: Library, flightId: number): Promise<void> {
  const { changes } = await library.write(() => library.db.prepare('DELETE FROM flights WHERE id = ?').run(flightId));
  if (changes === 0) throw noSuchFlight(flightId);
  library.shrink();
}

function selectEntries({ db }: Library, clause: string, ...values: unknown[]): FlightEntry[] {
  return db
    .prepare<unknown[], Omit<FlightEntry, 'triage'> & { triage: string | null }>(
      `SELECT id, name, format, sha256, size_bytes AS sizeBytes, imported_utc_ms AS importedUtcMs, firmware, airframe,
              duration_s AS durationS, flown_utc_ms AS flownUtcMs, replayable,
              iif(derived_version = ?, triage, NULL) AS triage
       FROM flights ${clause}`,
    )
    .all(VERSION, ...values)
    .map((entry) => ({ ...entry, replayable: Boolean(entry.replayable), triage: JSON.parse(entry.triage ?? 'null') }));
}
