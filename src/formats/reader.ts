import type { Progress } from '../base/progress.ts';
import type { Mapping } from './csv/mapping.ts';
import type { Column, LogContents } from './log.ts';

/** One file's bytes, unpacked if it was gzipped or in a zip. */
export interface LogFile {
  /** Without its folder. */
  readonly name: string;
  /** Its unpacked size as far as that is known without reading it: gzip gives it modulo 2³², and wrongly if cut. */
  readonly statedBytes?: number;
  /** Each call starts from the first byte, and tells `progress` how far it is. A chunk lasts until the next is asked for. */
  read(progress?: Progress): AsyncIterable<Uint8Array>;
  /** What was wrong with its packing. Known once it has been read to the end. */
  readonly warnings?: ReadonlySet<string>;
}

/**
 * Takes the next rows of the topic at `topicIndex` in `LogContents.topics`, a column a field. It copies what it keeps,
 * so the reader may reuse the arrays. Pieces of tens to hundreds of kilobytes a column store best.
 */
export type ColumnSink = (topicIndex: number, columns: readonly Column[]) => void;

export interface ReadOptions {
  /** What the columns of a CSV file mean, where their names do not say; or which vehicle of a telemetry log to read. */
  readonly mapping?: Mapping;
  readonly progress?: Progress;
}

/** The contract of every format. Problems that leave data to save are warnings; the rest throw `InputError`. */
export interface Reader {
  /** Decides by content, from the first 64 kB. */
  recognises(head: Uint8Array): boolean;
  /** Without it, `read` is given one file. */
  readonly takesSeveralFiles?: boolean;
  read(files: readonly LogFile[], sink: ColumnSink, options: ReadOptions): Promise<LogContents>;
}
