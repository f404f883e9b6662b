import type { Progress } from '../base/progress.ts';
import type { Identity } from '../formats/fingerprint.ts';
import type { LogContents } from '../formats/log.ts';
import type { ColumnSink } from '../formats/reader.ts';
import { ChunkWriter } from './chunk-writer.ts';
import { putSummary, renewIfOutdated } from './derived.ts';
import { putDocument } from './documents.ts';
import { findByContent, getEntry, getMapping } from './flights.ts';
import type { Library } from './library.ts';
import { flushingMeanwhile } from './log-flusher.ts';
import type { FlightEntry } from './records.ts';
import { withStoredColumns } from './stored-log.ts';

export type NewLog = (Identity | { /** Called once the log has been read. */ identify(): Promise<Identity> }) & {
  readonly name: string;
  /** As JSON. One that differs from the stored one has the content read again. */
  readonly mapping: string | null;
  read(sink: ColumnSink): Promise<LogContents>;
};

export interface StoredLog {
  readonly flight: FlightEntry;
  readonly alreadyStored: boolean;
}

/** Rolls back a log that turns out, once read, to be stored already. */
class AlreadyStored extends Error {
  readonly identity: Identity;

  constructor(identity: Identity) {
    super();
    this.identity = identity;
  }
}

/** One transaction: afterwards the flight is whole or absent. The same content is stored once. */
export async function storeLog(library: Library, log: NewLog, whileWaiting?: Progress): Promise<StoredLog> {
  const known = 'sha256' in log && (await findStored(library, log, log.mapping, whileWaiting));
  if (known) return known;
  try {
    return await library.writeInBulk(() => flushingMeanwhile(library, () => insert(library, log)), whileWaiting);
  } catch (error) {
    if (!(error instanceof AlreadyStored)) throw error;
    return storeLog(library, { ...log, ...error.identity }, whileWaiting);
  }
}

/** The flight with this content, unless it was read under another mapping. */
export async function findStored(
  library: Library,
  { sha256 }: Identity,
  mapping: string | null,
  whileWaiting?: Progress,
): Promise<StoredLog | undefined> {
  const flight = findByContent(library, sha256);
  if (!flight || !suits(library, flight, mapping)) return undefined;
  await renewIfOutdated(library, flight.id, whileWaiting);
  return { flight: getEntry(library, flight.id), alreadyStored: true };
}

/** The size of the longest flight that has this size modulo 2³², which is how gzip states one. */
export function longestOfSize({ db }: Library, sizeBytes: number): number | null {
  const select = db.prepare<[number], number | null>(
    'SELECT max(size_bytes) FROM flights WHERE size_bytes % (1 << 32) = ?',
  );
  return select.pluck().get(sizeBytes % 2 ** 32) ?? null;
}

function suits(library: Library, flight: FlightEntry, mapping: string | null): boolean {
  return mapping === null || mapping === getMapping(library, flight.id);
}

async function insert(library: Library, log: NewLog): Promise<StoredLog> {
  const { db } = library;
  const { lastInsertRowid } = db
    .prepare(`INSERT INTO flights (sha256, name, size_bytes, imported_utc_ms, mapping) VALUES ('', ?, 0, ?, ?)`)
    .run(log.name, Date.now(), log.mapping);
  const flightId = Number(lastInsertRowid);
  const chunks = new ChunkWriter(library, flightId);
  const contents = await log.read((topic, columns) => columns.forEach((one, field) => chunks.add(topic, field, one)));
  chunks.finish();
  const identity = 'sha256' in log ? log : await log.identify();
  const earlier = findByContent(library, identity.sha256);
  if (earlier && suits(library, earlier, log.mapping)) throw new AlreadyStored(identity);
  if (earlier) replace(library, earlier.id, flightId);
  db.prepare('UPDATE flights SET sha256 = ?, size_bytes = ? WHERE id = ?').run(
    identity.sha256,
    identity.sizeBytes,
    flightId,
  );
  insertContents(library, flightId, contents);
  putSummary(library, flightId, withStoredColumns(library, flightId, contents));
  return { flight: getEntry(library, flightId), alreadyStored: false };
}

/** Content that is read again gets a new id, so no cache can be stale, and keeps the user's scenarios and notes. */
function replace({ db }: Library, earlierId: number, flightId: number): void {
  for (const table of ['scenarios', 'notes', 'outside_references']) {
    db.prepare(`UPDATE ${table} SET flight_id = ? WHERE flight_id = ?`).run(flightId, earlierId);
  }
  db.prepare('DELETE FROM flights WHERE id = ?').run(earlierId);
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
