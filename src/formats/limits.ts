import { InputError } from '../base/errors.ts';
import { bytesText } from '../base/words.ts';

/** All far above real use. They turn a broken or hostile file into a quick refusal. */
export const LIMITS = {
  fileBytes: 16e9,
  unpackedBytes: 32e9,
  /** Unpacked over packed size, once past `unpackedFreelyBytes`. Real logs stay under 50. */
  unpackRatio: 500,
  unpackedFreelyBytes: 256e6,
  /** In a folder or a zip. */
  files: 5_000,
  topics: 5_000,
  /** Of one topic or table. */
  columns: 20_000,
  /** Of all the topics of a log. */
  totalColumns: 200_000,
  lineBytes: 1e6,
  /** ULog types within types. */
  typeNesting: 16,
  /** Of messages, of parameters and of dropouts. Those past it are left out, with a warning. */
  listEntries: 100_000,
  /** Of all messages and information together. */
  noteCharacters: 16e6,
} as const;

export function checkFileSize(bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new InputError(
    `The file is ${bytesText(bytes)}, over the limit of ${bytesText(LIMITS.fileBytes)}. Open a shorter log.`,
  );
}

export function checkUnpackedSize(unpackedBytes: number, packedBytes: number): void {
  const allowed = Math.min(
    LIMITS.unpackedBytes,
    Math.max(LIMITS.unpackedFreelyBytes, LIMITS.unpackRatio * packedBytes),
  );
  if (unpackedBytes <= allowed) return;
  throw new InputError(
    `It unpacks to more than ${bytesText(allowed)}, the limit for a file of its size. If it is a log, unpack it first.`,
  );
}

export function checkFileCount(count: number): void {
  checkCount(count, LIMITS.files, 'It holds', 'files', 'Keep the files of one flight in a folder of their own.');
}

/** `owner` names the topic or table, as the subject of a sentence. */
export function checkColumnCount(count: number, owner = 'The table'): void {
  checkCount(count, LIMITS.columns, `${owner} has`, 'columns', 'Export the log with fewer fields.');
}

export function checkTopicCount(topics: number, totalColumns: number): void {
  checkCount(topics, LIMITS.topics, 'The log has', 'topics', 'Export it with fewer topics.');
  checkCount(totalColumns, LIMITS.totalColumns, 'The log has', 'columns', 'Export it with fewer topics.');
}

export function checkLineLength(bytes: number): void {
  if (bytes <= LIMITS.lineBytes) return;
  throw new InputError(
    `A line is longer than the limit of ${bytesText(LIMITS.lineBytes)}. Check that this is the log, with a row a line.`,
  );
}

export function checkTypeNesting(depth: number, topic: string): void {
  checkCount(
    depth,
    LIMITS.typeNesting,
    `${topic} has`,
    'levels of nested types',
    'Copy the log from the SD card again.',
  );
}

function checkCount(count: number, limit: number, subject: string, things: string, advice: string): void {
  if (count <= limit) return;
  throw new InputError(
    `${subject} more than ${limit.toLocaleString('en-US')} ${things}, which is the limit. ${advice}`,
  );
}
