import type { Progress } from '../base/progress.ts';
import type { LogContents } from '../formats/log.ts';
import type { ColumnSink } from '../formats/reader.ts';
import { encodeChunk } from './chunk-codec.ts';
import { putSummary, renewIfOutdated } from './derived.ts';
import { putDocument } from './documents.ts';
import { findByContent, getEntry, getMapping } from './flights.ts';
import type { Library } from './library.ts';
import { flushingMeanwhile } from './log-flusher.ts';
import type { FlightEntry } from './records.ts';
import { withStoredColumns } from './stored-log.ts';

export interface NewLog {
  readonly name: string;
  readonly sha256: string;
  readonly sizeBytes: number;
  /** As JSON. One that differs from the stored one has the content read again. */
  readonly mapping: string | null;
  read(sink: ColumnSink): Promise<LogContents>;
}

export interface StoredLog {
  readonly flight: FlightEntry;
  readonly alreadyStored: boolean;
}

/** One transaction: afterwards the flight is whole or absent. The same content is stored once. */
export async function storeLog(library: Library, log: NewLog, whileWaiting?: Progress): Promise<StoredLog> {
  const asStored = (): StoredLog | undefined => {
    const flight = findByContent(library, log.sha256);
    const isCurrent = flight && (log.mapping === null || log.mapping === getMapping(library, flight.id));
    return isCurrent ? { flight, alreadyStored: true } : undefined;
  };
  const earlier = asStored();
  if (earlier) await renewIfOutdated(library, earlier.flight.id, whileWaiting);
  const known = asStored();
  if (known) return known;
  // Another process may have stored it while this one waited for its turn.
  const work = async (): Promise<StoredLog> => asStored() ?? flushingMeanwhile(library, () => insert(library, log));
  return library.writeInBulk(work, whileWaiting);
}

async function insert(library: Library, log: NewLog): Promise<StoredLog> {
  const flightId = insertEntry(library, log);
  const insertChunk = library.db.prepare('INSERT INTO chunks VALUES (NULL, ?, ?, ?, ?, ?)');
  const contents = await log.read((topic, columns) => {
    columns.forEach((column, field) => {
      if (column.length > 0) insertChunk.run(flightId, topic, field, column.length, encodeChunk(column));
    });
  });
  insertContents(library, flightId, contents);
  putSummary(library, flightId, withStoredColumns(library, flightId, contents));
  return { flight: getEntry(library, flightId), alreadyStored: false };
}

/** Content that is read again gets a new id, so no cache can be stale, and keeps the user's scenarios and notes. */
function insertEntry(library: Library, { sha256, name, sizeBytes, mapping }: NewLog): number {
  const { db } = library;
  const earlier = findByContent(library, sha256);
  if (earlier) db.prepare(`UPDATE flights SET sha256 = '' WHERE id = ?`).run(earlier.id);
  const { lastInsertRowid } = db
    .prepare('INSERT INTO flights (sha256, name, size_bytes, imported_utc_ms, mapping) VALUES (?, ?, ?, ?, ?)')
    .run(sha256, name, sizeBytes, Date.now(), mapping);
  if (earlier) {
    for (const table of ['scenarios', 'notes', 'outside_references']) {
      db.prepare(`UPDATE ${table} SET flight_id = ? WHERE flight_id = ?`).run(lastInsertRowid, earlier.id);
    }
    db.prepare('DELETE FROM flights WHERE id = ?').run(earlier.id);
  }
  return Number(lastInsertRowid);
}

function insertContents(library: Library, flightId: number, contents: LogContents): void {
  const { topics, parameters, messages, ...header } = contents;
  putDocument(library, flightId, 'header', header);
  putDocument(
    library,
    flightId,
    'fields',
    topics.map((topic) => topic.fields),
  );

  const insertTopic = library.db.prepare('INSERT INTO topics VALUES (?, ?, ?, ?, ?, ?, ?)');
  topics.forEach(({ name, instance, rows, time }, position) =>
    insertTopic.run(flightId, position, name, instance, rows, time?.field ?? null, time?.ticksPerSecond ?? null),
  );
  const insertParameter = library.db.prepare('INSERT INTO parameters VALUES (?, ?, ?, ?, ?)');
  parameters.forEach(({ name, value, timeS }, position) => insertParameter.run(flightId, position, name, value, timeS));
  const insertMessage = library.db.prepare('INSERT INTO messages VALUES (?, ?, ?, ?, ?)');
  messages.forEach(({ timeS, level, text }, position) => insertMessage.run(flightId, position, timeS, level, text));
}
