import type { Progress } from '../../../base/progress.ts';
import { checkLineLength } from '../../limits.ts';
import { CR, LF, LOOKAHEAD_BYTES, wholeLinesEnd } from './cells.ts';
import { asUtf8 } from './encoding.ts';
import type { Problems } from './problems.ts';
import { RowParser, type Block } from './row-parser.ts';
import type { Table } from './table.ts';

/** Streams a table's rows to `onBlock`. */
export async function scanTable(table: Table, onBlock: (block: Block) => void, progress?: Progress): Promise<Problems> {
  const parser = new RowParser(table, onBlock);
  let toSkip = table.dataRows[0].offset;
  let [buffer, rest] = [Buffer.alloc(0), Buffer.alloc(0)];
  for await (const chunk of asUtf8(table.file.read(progress), table.encoding)) {
    const fresh = chunk.subarray(toSkip);
    const length = rest.length + fresh.length;
    if (buffer.length < length) buffer = Buffer.allocUnsafe(2 * length);
    rest.copy(buffer);
    buffer.set(fresh, rest.length);
    const bytes = buffer.subarray(0, length);
    toSkip = Math.max(0, toSkip - chunk.length);
    const wholeLines = bytes.subarray(0, wholeLinesEnd(bytes));
    rest = bytes.subarray(parser.parse(wholeLines, wholeLinesEnd(wholeLines, LOOKAHEAD_BYTES)));
    checkLineLength(bytes.length - wholeLines.length);
  }
  if (rest.at(-1) !== LF && rest.at(-1) !== CR) parser.unfinishedAt = rest.length;
  parser.parse(Buffer.concat([rest, Buffer.of(LF)]), rest.length);
  parser.flush();
  return parser.problems;
}
