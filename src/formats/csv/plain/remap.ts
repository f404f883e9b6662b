/** A stored table keeps the file's own columns, so it can take another mapping without the file. */
import { InputError } from '../../../base/errors.ts';
import type { Progress } from '../../../base/progress.ts';
import type { Field, Log, LogContents } from '../../log.ts';
import type { ColumnSink } from '../../reader.ts';
import { PREVIEW_ROWS } from '../ask.ts';
import { mergeMappings, parseMapping, type Mapping, type MappingPreview } from '../mapping.ts';
import { quoted } from '../table/problems.ts';
import type { Block } from '../table/row-parser.ts';
import { objectionsTo } from './plausibility.ts';
import { isAboutMapping, mappingWarnings } from './mapping-warnings.ts';
import { SampleTopic } from './sample-topic.ts';

/** Its columns of numbers, under the mapping that they have now. */
export function previewStored(log: Log, fileName: string): MappingPreview {
  const fields = ownFields(log).filter(({ type }) => type !== 'text');
  const [first] = blocksOf(log, fields);
  const cell = (value: unknown): string => (Number.isNaN(value) ? '' : String(value));
  const mapping = parseMapping(log.metadata.mapping);
  return {
    fileName,
    columns: fields.map(({ name }) => name),
    rows: Array.from({ length: Math.min(PREVIEW_ROWS, first[0].length) }, (_, row) =>
      first.map((values) => cell(values[row])),
    ),
    guess: mapping.rateHz ? mergeMappings(mapping, { columns: { time: null } }) : mapping,
    isStored: true,
  };
}

/** Streams the table into `sink` as if it had been read with `mapping`. Also gives what its values say against that. */
export function remap(
  log: Log,
  mapping: Mapping,
  sink: ColumnSink,
  progress: Progress,
): { contents: LogContents; objections: string[] } {
  const fields = ownFields(log);
  const isThere = (name: string): boolean => fields.some((field) => field.name === name && field.type !== 'text');
  const absent = Object.values(mapping.columns ?? {}).find((name) => name && !isThere(name));
  if (absent) throw new InputError(`The flight has no column of numbers named ${quoted(absent)}. Choose another.`);
  if (!mapping.columns?.time && !mapping.rateHz) throw new InputError('Choose the time column, or give the rate.');

  const topic = new SampleTopic(fields, mapping);
  for (const block of blocksOf(log, fields)) {
    sink(0, topic.take(block));
    progress(topic.rows / log.topics[0].rows);
  }
  const objections = [...topic.skipObjection(), ...objectionsTo(topic.excerpt, mapping)];
  const warnings = [
    ...log.warnings.filter((warning) => !isAboutMapping(warning)),
    ...mappingWarnings(mapping, objections),
  ];
  // The date belongs to the column that it was read from.
  const metadata = mapping.columns?.time === log.topics[0].time?.field ? log.metadata : {};
  return { contents: topic.contents(mapping, metadata, warnings), objections };
}

function ownFields({ vocabulary, topics }: Log): Field[] {
  if (vocabulary !== 'plain')
    throw new InputError('Only a table of your own has a mapping: this log names its signals itself.');
  return topics[0].fields.filter(({ synthetic }) => !synthetic);
}

/** All of a table's columns are stored in pieces of the same rows. */
function* blocksOf(log: Log, fields: readonly Field[]): Generator<Block> {
  const columns = fields.map((field) => log.chunks(log.topics[0], field)[Symbol.iterator]());
  for (let pieces; !(pieces = columns.map((column) => column.next()))[0].done;) {
    yield pieces.map(({ value }) => value as Block[number]);
  }
}
