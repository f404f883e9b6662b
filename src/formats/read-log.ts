import { InputError } from '../base/errors.ts';
import { openLogFiles, readHead } from './files.ts';
import { FORMATS } from './formats.ts';
import type { Log, LogContents } from './log.ts';
import { collectLog } from './memory-log.ts';
import { describeUnknownFile, recogniseNonLog } from './not-a-log.ts';
import type { ColumnSink, LogFile, Reader, ReadOptions } from './reader.ts';

/** Streams the files of one log into `sink`. The format is told by content. */
export async function readLog(
  files: readonly LogFile[],
  sink: ColumnSink,
  options: ReadOptions = {},
): Promise<LogContents> {
  const contents = await (await chooseReader(files)).read(files, sink, options);
  if (holdsNothing(contents)) {
    throw new InputError(
      'The log stops before its first data. Copy it from the SD card again, or look for a later log.',
    );
  }
  const packing = files.flatMap(({ name, warnings = [] }) =>
    [...warnings].map((warning) => (files.length > 1 ? `${name}: ${warning}` : warning)),
  );
  return { ...contents, warnings: [...packing, ...contents.warnings] };
}

/** Reads a whole log into memory, from one path or from the several files that make it up. */
export async function loadLog(paths: string | readonly string[], options: ReadOptions = {}): Promise<Log> {
  const files = await openLogFiles(typeof paths === 'string' ? [paths] : paths);
  return collectLog((sink) => readLog(files, sink, options));
}

/** The reader of a file that begins with `head`. Each is loaded only when its turn comes. */
export async function findReader(head: Uint8Array): Promise<Reader | undefined> {
  for (const format of Object.keys(FORMATS)) {
    const { reader } = (await import(`./${format}/reader.ts`)) as { reader: Reader };
    if (reader.recognises(head)) return reader;
  }
  return undefined;
}

async function chooseReader(files: readonly LogFile[]): Promise<Reader> {
  let chosen: Reader | undefined;
  let refusal: string | undefined;
  for (const file of files) {
    const head = await readHead(file);
    const nonLog = recogniseNonLog(head);
    const reader = nonLog ? undefined : await findReader(head);
    if (reader && !reader.takesSeveralFiles && files.length > 1) {
      throw new InputError(
        `${file.name} is a whole log, among other files. Open each log on its own, unpacked if it is in a zip.`,
      );
    }
    chosen ??= reader;
    refusal ??= nonLog ?? describeUnknownFile(file.name);
  }
  if (!chosen) throw new InputError(refusal ?? 'No file was given. Choose a log to open.');
  return chosen;
}

/** DataFlash lists its definitions as a topic, but they are no data. */
function holdsNothing({ topics, parameters, messages }: LogContents): boolean {
  return topics.every((topic) => topic.name === 'FMT') && parameters.length === 0 && messages.length === 0;
}
