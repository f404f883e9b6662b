import type { Column, Log, LogContents } from './log.ts';
import type { ColumnSink } from './reader.ts';

/** Runs a reader into memory rather than into the library. */
export async function collectLog(read: (sink: ColumnSink) => Promise<LogContents>): Promise<Log> {
  const piecesByTopic: Column[][][] = [];
  const contents = await read((topicIndex, columns) => {
    (piecesByTopic[topicIndex] ??= []).push(columns.map((column) => column.slice()));
  });
  return {
    ...contents,
    chunks: (topic, field) =>
      (piecesByTopic[contents.topics.indexOf(topic)] ?? []).map((piece) => piece[topic.fields.indexOf(field)]),
  };
}
