import { readFloat64 } from '../../formats/columns.ts';
import { listFlights } from '../flights.ts';
import { openLog } from '../stored-log.ts';

export const PIECE_ROWS = 20_000;
export const PIECES = 12;

/** A log of one topic whose column counts up from `seed`. `between` runs after each piece. */
export function countingLog(seed, between = () => {}) {
  return {
    name: `counting-${seed}`,
    sha256: String(seed),
    sizeBytes: 8 * PIECE_ROWS * PIECES,
    mapping: null,
    async read(sink) {
      for (let piece = 0; piece < PIECES; piece++) {
        sink(0, [Float64Array.from({ length: PIECE_ROWS }, (_, row) => seed + piece * PIECE_ROWS + row)]);
        await between(piece);
      }
      const topic = {
        name: 'count',
        instance: 0,
        rows: PIECE_ROWS * PIECES,
        fields: [{ name: 'n', type: 'float64' }],
        time: null,
      };
      const empty = { metadata: {}, parameters: [], messages: [], dropouts: [], warnings: [] };
      return { format: 'ulog', vocabulary: 'px4', topics: [topic], ...empty };
    },
  };
}

/** What is wrong with a library of counting logs: nothing, if each is whole and SQLite is content. */
export function problemsOf(library) {
  const integrity = library.db.pragma('integrity_check', { simple: true });
  const broken = listFlights(library).filter(({ id, sha256 }) => {
    const log = openLog(library, id);
    const values = readFloat64(log, log.topics[0], 'n');
    return values.length !== PIECE_ROWS * PIECES || values.some((value, row) => value !== Number(sha256) + row);
  });
  return [...(integrity === 'ok' ? [] : [integrity]), ...library.db.pragma('foreign_key_check'), ...broken];
}

/** A second version that takes a while: it rewrites every note, and fills a new table. */
export const SLOW_MIGRATION = `
  UPDATE notes SET text = text || ' (migrated)';
  CREATE TABLE filler AS
    WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 20000) SELECT i, randomblob(500) FROM n;
`;
