import { noProgress, stage, type Progress } from '../../../base/progress.ts';
import { checkTopicCount, LIMITS } from '../../limits.ts';
import type { LogContents, Parameter, Topic } from '../../log.ts';
import type { ColumnSink } from '../../reader.ts';
import type { Block } from '../table/row-parser.ts';
import { scanTable } from '../table/scan.ts';
import { sampleOf, type Table } from '../table/table.ts';
import type { Identified } from './identify.ts';
import type { ExportPlan, TopicPlan } from './plan.ts';
import { rowPicker } from './row-picker.ts';
import { TopicWriter } from './topic-writer.ts';

/** Splits the files of one export back into the topics of the log. */
export async function readExports(
  exports: readonly Identified[],
  sink: ColumnSink,
  progress: Progress = noProgress,
): Promise<LogContents> {
  const topics: Topic[] = [];
  const parameters: Parameter[] = [];
  const warnings: string[] = [];
  let columnCount = 0;

  for (const [index, { table, plan }] of exports.entries()) {
    const writers: TopicWriter[] = [];
    const takers = plan.topics.map((topic) => {
      const [pick, byInstance] = [rowPicker(topic), new Map<number, TopicWriter>()];
      return (block: Block): void => {
        for (const [instance, rows] of pick(block)) {
          const topicIndex = topics.length + writers.length;
          const writer =
            byInstance.get(instance) ?? new TopicWriter(table, topic, instance, (columns) => sink(topicIndex, columns));
          if (!byInstance.has(instance))
            checkTopicCount(topics.length + writers.push(writer), (columnCount += topic.fields.length));
          byInstance.set(instance, writer);
          writer.add(block, rows);
          if (topic.name === 'PARM') collectParameters(topic, block, rows, parameters);
        }
      };
    });
    const share = stage(progress, index / exports.length, (index + 1) / exports.length);
    const problems = await scanTable(table, (block) => takers.forEach((take) => take(block)), share);
    const prefix = exports.length > 1 ? `${table.file.name}: ` : '';
    warnings.push(
      ...[...table.warnings, ...roundedTimes(table, plan), ...problems.warnings(table.columns)].map(
        (warning) => prefix + warning,
      ),
    );
    topics.push(...writers.map((writer) => writer.finish()));
  }
  const { vocabulary } = exports[0].plan;
  return { format: 'csv', vocabulary, topics, metadata: {}, parameters, messages: [], dropouts: [], warnings };
}

/** A spreadsheet shows microseconds as 5.99E+08, and saves what it shows. */
function roundedTimes(table: Table, { topics: [{ fields, time }] }: ExportPlan): string[] {
  const cells = sampleOf(table, fields.find(({ name }) => name === time?.field)?.column ?? -1);
  const rounded = cells.find((cell, i) => /^\d[.,]?\d{0,5}E\+\d+$/i.test(cell) && cell === cells[i + 1]);
  if (!rounded) return [];
  return [
    `The times were rounded, as in ${rounded}, and rows that share one cannot be replayed. Use the export as it was before a spreadsheet saved it.`,
  ];
}

/** mavlogdump and sdlog2_dump both write parameters as rows of a name and a value. */
function collectParameters(topic: TopicPlan, block: Block, rows: readonly number[] | null, into: Parameter[]): void {
  const [names, values] = ['Name', 'Value'].map(
    (wanted) => block[topic.fields.find(({ name }) => name === wanted)?.column ?? -1],
  );
  if (!names || !values) return;
  const known = new Set(into.map(({ name }) => name));
  for (const row of rows ?? names.keys()) {
    const name = String(names[row]);
    if (!known.has(name) && into.length < LIMITS.listEntries)
      into.push({ name, value: Number(values[row]), timeS: null });
    known.add(name);
  }
}
