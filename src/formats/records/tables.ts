import { checkTopicCount } from '../limits.ts';
import type { Column, Topic } from '../log.ts';
import type { ColumnSink } from '../reader.ts';
import type { Layout } from './layout.ts';
import { Table, type TableOwner } from './table.ts';
import type { Window } from './window.ts';

/** Goes to the topics that fill their blocks first, which are the fast ones. */
const SHARED_BYTES = 24e6;
/** Split evenly, so that a topic that starts late is not left with crumbs. */
const RESERVED_BYTES = 16e6;

/** All the tables of a log, within one budget of memory. */
export class Tables implements TableOwner {
  startS = NaN;
  private readonly sink: ColumnSink;
  private readonly byKey = new Map<string, Table>();
  private readonly topicIndices = new Map<Table, number>();
  private grantedBytes = 0;
  private columnCount = 0;

  constructor(sink: ColumnSink) {
    this.sink = sink;
  }

  /** The same definition gives the same table, however often it is repeated. */
  open(layout: Layout, instance: number): Table {
    const shape = layout.cells.map(({ field, encoding, offset }) => [field.name, encoding, offset, field.divisor]);
    const key = JSON.stringify([layout.name, instance, shape]);
    let table = this.byKey.get(key);
    if (!table) {
      this.columnCount += layout.cells.length;
      checkTopicCount(this.byKey.size + 1, this.columnCount);
      table = new Table(layout, instance, this);
      this.byKey.set(key, table);
    }
    return table;
  }

  gather(window: Window): void {
    for (const table of this.byKey.values()) table.gather(window);
  }

  grant(heldBytes: number, wantedBytes: number): boolean {
    const total = this.grantedBytes + wantedBytes - heldBytes;
    const withinShare = wantedBytes <= RESERVED_BYTES / this.byKey.size;
    if (total > SHARED_BYTES + (withinShare ? RESERVED_BYTES : 0)) return false;
    this.grantedBytes = total;
    return true;
  }

  deliver(table: Table, columns: readonly Column[]): void {
    const index = this.topicIndices.get(table) ?? this.topicIndices.size;
    this.topicIndices.set(table, index);
    this.sink(index, columns);
  }

  /** The topics that have rows. One that was redefined goes on under a free instance number. */
  finish(warn: (warning: string) => void): Topic[] {
    for (const table of this.byKey.values()) table.flush();
    const topics: Topic[] = [];
    const described = new Map<string, Topic[]>();
    const redefined: [number, Topic][] = [];
    for (const table of this.byKey.values()) {
      const index = this.topicIndices.get(table);
      if (index === undefined) continue;
      const topic = (topics[index] = table.describe());
      const namesakes = described.get(topic.name) ?? [];
      if (namesakes.some((other) => other.instance === topic.instance)) redefined.push([index, topic]);
      described.set(topic.name, [...namesakes, topic]);
    }
    for (const [index, topic] of redefined) {
      const instance = topics.reduce(
        (free, other) => (other.name === topic.name ? Math.max(free, other.instance + 1) : free),
        0,
      );
      topics[index] = { ...topic, instance };
      warn(
        `${topic.name} changes its fields partway through the log. Its later rows are kept as instance ${instance}.`,
      );
    }
    return topics;
  }
}
