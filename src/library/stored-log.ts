import type { Column, Field, Log, LogContents, Message, Parameter, SparseColumn, Topic } from '../formats/log.ts';
import { decodeChunk, decodeSparse } from './chunk-codec.ts';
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
  const selectSparse = db.prepare<[number, number, number]>(
    'SELECT 1 FROM chunks WHERE flight_id = ? AND topic = ? AND field = ? AND length(data) % 2',
  );
  const failure = (): Error =>
    db.prepare('SELECT 1 FROM flights WHERE id = ?').get(flightId)
      ? new LibraryError(library.path, 'damaged')
      : noSuchFlight(flightId);

  const keyOf = (topic: Topic, field: Field): [number, number, number] => [
    flightId,
    contents.topics.indexOf(topic),
    topic.fields.indexOf(field),
  ];

  // A statement a chunk, since an open cursor would stop columns from being read side by side.
  function* pieces<Piece>(
    topic: Topic,
    field: Field,
    decode: (data: Buffer, rowCount: number, firstRow: number) => Piece | null,
  ): Generator<Piece> {
    let rows = 0;
    for (const id of selectIds.all(...keyOf(topic, field))) {
      const chunk = selectChunk.get(id, flightId);
      const piece = chunk && rows + chunk.rowCount <= topic.rows && decode(chunk.data, chunk.rowCount, rows);
      if (!chunk || !piece) throw failure();
      rows += chunk.rowCount;
      yield piece;
    }
    if (rows !== topic.rows) throw failure();
  }

  function sparse(topic: Topic, field: Field): SparseColumn | null {
    if (field.type !== 'float64' || !selectSparse.get(...keyOf(topic, field))) return null;
    const decode = (data: Buffer, rowCount: number, firstRow: number): SparseColumn | null => {
      const piece = decodeSparse(data, rowCount);
      if (piece) for (let i = 0; i < piece.rows.length; i++) piece.rows[i] += firstRow;
      return piece;
    };
    return joinSparse([...pieces(topic, field, decode)]);
  }

  const chunks = (topic: Topic, field: Field): Generator<Column> =>
    pieces(topic, field, (data, rowCount) => decodeChunk(data, field.type, rowCount));
  return { ...contents, chunks, sparse };
}

function joinSparse(pieces: readonly SparseColumn[]): SparseColumn {
  const count = pieces.reduce((sum, { rows }) => sum + rows.length, 0);
  const joined = { rows: new Uint32Array(count), values: new Float64Array(count) };
  let at = 0;
  for (const { rows, values } of pieces) {
    joined.rows.set(rows, at);
    joined.values.set(values, at);
    at += rows.length;
  }
  return joined;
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
