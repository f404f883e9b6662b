import type { Column, Field, Log, LogContents, Message, Parameter, Topic } from '../formats/log.ts';
import { decodeChunk } from './chunk-codec.ts';
import { getDocument, noSuchFlight } from './documents.ts';
import { LibraryError } from './failures.ts';
import type { Library } from './library.ts';

/** A flight's Log, whose columns are read when they are asked for. */
export function openLog(library: Library, flightId: number): Log {
  const contents = library.read(() => ({
    ...getDocument(library, flightId, 'header'),
    topics: listTopics(library, flightId),
    parameters: listParameters(library, flightId),
    messages: listMessages(library, flightId),
  }));
  return withStoredColumns(library, flightId, contents);
}

export function withStoredColumns(library: Library, flightId: number, contents: LogContents): Log {
  const { db } = library;
  const selectIds = db
    .prepare<[number, number, number], number>(
      'SELECT id FROM chunks WHERE flight_id = ? AND topic = ? AND field = ? ORDER BY id',
    )
    .pluck();
  const selectChunk = db.prepare<[number, number], { rowCount: number; data: Buffer }>(
    'SELECT row_count AS rowCount, data FROM chunks WHERE id = ? AND flight_id = ?',
  );
  const failure = (): Error =>
    db.prepare('SELECT 1 FROM flights WHERE id = ?').get(flightId)
      ? new LibraryError(library.path, 'damaged')
      : noSuchFlight(flightId);

  // A statement a chunk, since an open cursor would stop columns from being read side by side.
  function* chunks(topic: Topic, field: Field): Generator<Column> {
    let rows = 0;
    for (const id of selectIds.all(flightId, contents.topics.indexOf(topic), topic.fields.indexOf(field))) {
      const chunk = selectChunk.get(id, flightId);
      const column = chunk && decodeChunk(chunk.data, field.type, chunk.rowCount);
      if (!column || (rows += column.length) > topic.rows) throw failure();
      yield column;
    }
    if (rows !== topic.rows) throw failure();
  }
  return { ...contents, chunks };
}

export function listTopics(library: Library, flightId: number): Topic[] {
  const fields = getDocument(library, flightId, 'fields');
  return library.db
    .prepare<[number], Pick<Topic, 'name' | 'instance' | 'rows'> & { field: string | null; ticksPerSecond: number }>(
      `SELECT name, instance, row_count AS "rows", time_field AS field, ticks_per_second AS ticksPerSecond
       FROM topics WHERE flight_id = ? ORDER BY position`,
    )
    .all(flightId)
    .map(({ field, ticksPerSecond, ...topic }, position) => ({
      ...topic,
      fields: fields[position],
      time: field === null ? null : { field, ticksPerSecond },
    }));
}

export function listParameters({ db }: Library, flightId: number): Parameter[] {
  return db
    .prepare<[number], Parameter>(
      'SELECT name, value, time_s AS timeS FROM parameters WHERE flight_id = ? ORDER BY position',
    )
    .all(flightId)
    .map((parameter) => ({ ...parameter, value: parameter.value ?? NaN }));
}

export function listMessages({ db }: Library, flightId: number): Message[] {
  return db
    .prepare<[number], Message>(
      'SELECT time_s AS timeS, level, text FROM messages WHERE flight_id = ? ORDER BY position',
    )
    .all(flightId);
}
