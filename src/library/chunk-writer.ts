import { isText } from '../formats/columns.ts';
import type { Column } from '../formats/log.ts';
import { encodeChunk } from './chunk-codec.ts';
import type { Library } from './library.ts';

/** A chunk is expanded whole when it is read. */
const MOST_MERGED_ROWS = 65_536;

interface Chunk {
  readonly topic: number;
  readonly field: number;
  readonly data: Buffer;
  rows: number;
}

/** Stores the pieces of a flight's columns. Half of them are constant, and a run of those becomes one chunk. */
export class ChunkWriter {
  private readonly insert: (chunk: Chunk) => unknown;
  /** By topic and field: the constant chunk that the next piece may continue. */
  private readonly pending: (Chunk | undefined)[][] = [];

  constructor({ db }: Library, flightId: number) {
    const statement = db.prepare('INSERT INTO chunks VALUES (NULL, ?, ?, ?, ?, ?)');
    this.insert = ({ topic, field, rows, data }) => statement.run(flightId, topic, field, rows, data);
  }

  add(topic: number, field: number, column: Column): void {
    if (column.length === 0) return;
    const chunk = { topic, field, rows: column.length, data: encodeChunk(column) };
    const isConstant = !isText(column) && chunk.data.length === column.BYTES_PER_ELEMENT;
    const pending = (this.pending[topic] ??= []);
    const earlier = pending[field];
    if (isConstant && earlier?.data.equals(chunk.data) && earlier.rows + chunk.rows <= MOST_MERGED_ROWS) {
      earlier.rows += chunk.rows;
      return;
    }
    if (earlier) this.insert(earlier);
    // Copied, since the reader reuses its arrays.
    pending[field] = isConstant ? { ...chunk, data: Buffer.from(chunk.data) } : undefined;
    if (!isConstant) this.insert(chunk);
  }

  finish(): void {
    for (const chunk of this.pending.flat()) if (chunk) this.insert(chunk);
  }
}
