import type { Progress } from '../../base/progress.ts';
import { isText } from '../../formats/columns.ts';
import type { Column, Field, Log, Topic } from '../../formats/log.ts';
import type { Write } from './atomic-file.ts';
import { float32Cell, numberCell, textCell } from './csv-cells.ts';

const TIME_COLUMN = 'time_s';

interface Source {
  readonly chunks: Iterator<Column>;
  readonly divisor: number;
}

/** `time_s`, then every field; rows as the file has them, wild times too. */
export function writeTopicCsv(log: Log, topic: Topic, write: Write, progress: Progress): void {
  const sourceOf = (field: Field, ticksPerUnit = 1): Source => ({
    chunks: log.chunks(topic, field)[Symbol.iterator](),
    divisor: ticksPerUnit * (field.divisor ?? 1),
  });
  const timeField = topic.fields.find((field) => field.name === topic.time?.field);
  const fields = topic.fields.filter(
    (field) => !field.synthetic && !(field === timeField && field.name === TIME_COLUMN),
  );
  const sources = fields.map((field) => sourceOf(field));
  if (timeField) sources.unshift(sourceOf(timeField, topic.time?.ticksPerSecond));

  write(`${[TIME_COLUMN, ...fields.map((field) => textCell(field.name))].join(',')}\n`);
  for (let done = 0; done < topic.rows && sources.length > 0;) {
    // The columns of a topic are cut into chunks at the same rows.
    const chunks = sources.map((source): Column => source.chunks.next().value);
    const cells = chunks.map((chunk, index) => cellReader(chunk, sources[index].divisor));
    let text = '';
    for (let row = 0; row < chunks[0].length; row++) {
      text += `${timeField ? '' : ','}${cells.map((cell) => cell(row)).join(',')}\n`;
    }
    write(text);
    done += chunks[0].length;
    progress(done / topic.rows);
  }
}

function cellReader(chunk: Column, divisor: number): (row: number) => string {
  if (isText(chunk)) return (row) => textCell(chunk[row]);
  if (divisor !== 1) return (row) => numberCell(Number(chunk[row]) / divisor);
  if (chunk instanceof Float32Array) return (row) => float32Cell(chunk[row]);
  if (chunk instanceof Float64Array) return (row) => numberCell(chunk[row]);
  return (row) => String(chunk[row]);
}
