import type { Reference, ReferenceSource } from '../flight/flight.ts';
import type { AttitudeSeries } from '../math/series.ts';
import { bytesOf, ownBuffer } from './chunk-codec.ts';
import type { Library } from './library.ts';

export async function putOutsideReference(
  library: Library,
  flightId: number,
  { id, label }: ReferenceSource,
  alignment: string,
  { timeS, quaternions }: AttitudeSeries,
): Promise<void> {
  const insert = library.db.prepare('INSERT OR REPLACE INTO outside_references VALUES (?, ?, ?, ?, ?, ?)');
  await library.write(() => insert.run(flightId, id, label, alignment, bytesOf(timeS), bytesOf(quaternions)));
}

export function listOutsideReferences({ db }: Library, flightId: number): ReferenceSource[] {
  return db
    .prepare<[number], ReferenceSource>(
      `SELECT id, label, 'outside' AS kind FROM outside_references WHERE flight_id = ? ORDER BY rowid`,
    )
    .all(flightId);
}

export function getOutsideReference({ db }: Library, flightId: number, id: string): Reference | null {
  const row = db
    .prepare<[number, string], { label: string; alignment: string; timeS: Buffer; quaternions: Buffer }>(
      'SELECT label, alignment, time_s AS timeS, quaternions FROM outside_references WHERE flight_id = ? AND id = ?',
    )
    .get(flightId, id);
  if (!row) return null;
  return {
    source: { id, label: row.label, kind: 'outside' },
    alignment: row.alignment,
    timeS: new Float64Array(ownBuffer(row.timeS)),
    quaternions: new Float32Array(ownBuffer(row.quaternions)),
    resetsS: [],
  };
}
