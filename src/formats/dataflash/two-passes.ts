import { takeBytes } from '../containers/disk.ts';
import type { LogContents, LogFormat } from '../log.ts';
import type { ColumnSink, LogFile, ReadOptions } from '../reader.ts';
import { DataFlashContents, type KnownUnits, type LayOut } from './contents.ts';

/** The firmware has written all its FMTU records well before this. */
const PREVIEW_BYTES = 1 << 21;

/** The binary or the text form of the log. */
export interface Dialect {
  readonly format: LogFormat;
  readonly layOut: LayOut;
  parse(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>, contents: DataFlashContents): Promise<void>;
}

/** A message's FMTU, which names its instance column, may come after its first rows. So the start is read twice. */
export async function readInTwoPasses(
  dialect: Dialect,
  file: LogFile,
  sink: ColumnSink,
  { progress }: ReadOptions,
): Promise<LogContents> {
  const units: KnownUnits = new Map();
  const preview = await takeBytes(file.read(), PREVIEW_BYTES);
  if (preview.includes('FMTU')) await dialect.parse([preview], new DataFlashContents(() => {}, dialect.layOut, units));
  const contents = new DataFlashContents(sink, dialect.layOut, units);
  await dialect.parse(file.read(progress), contents);
  return contents.finish(dialect.format);
}
