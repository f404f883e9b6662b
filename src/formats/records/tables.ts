import { checkTopicCount } from '../limits.ts';
import type { Column, Topic } from '../log.ts';
import type { Layout } from './layout.ts';
import { Table, type TableOwner } from './table.ts';
import type { Window } from './window.ts';

/** Goes to the topics that fill their blocks first, which are the fast ones. */
const SHARED_BYTES = 24e6;
/** Split evenly, so that a topic that starts late is not left with crumbs. */
const RESERVED_BYTES = 16e6;

/** A `ColumnSink` that is also told what the columns are. */
type TableSink = (topicIndex: number, columns: readonly Column[], layout: Layout) => void;

/** All the tables of a log, within one budget of memory. */
export class Tables implements TableOwner {
  startS = NaN;
  private readonly sink: TableSink;
  private readonly byKey = new Map<string, Table>();
  private readonly topicIndices = new Map<Table, number>();
  private readonly idsByShape = new Map<string, number>();
  private readonly idsByLayout = new WeakMap<Layout, number>();
  private grantedBytes = 0;
  private columnCount = 0;

  constructor(sink: TableSink) {
    this.sink = sink;
  }

  /** The same definition gives the same table, however often it is repeated. */
  open(layout: Layout, instance: number): Table {
    const key = `${this.idOf(layout)} ${instance}`;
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
    this.sink(index, columns, table.layout);
  }

  /** The topics that have rows. One that was redefined goes on under a free instance number. */
  finish(warn: (warning: string) => void): Topic[] {
    const tables = [...this.byKey.values()];
    const freeInstances = new Map<string, number>();
    for (const { layout, instance } of tables) {
      freeInstances.set(layout.name, Math.max(instance + 1, freeInstances.get(layout.name) ?? 0));
    }
    const topics: Topic[] = [];
    const seen = new Set<string>();
    for (const table of tables) {
      table.flush();
      const index = this.topicIndices.get(table);
      if (index === undefined) continue;
      const topic = (topics[index] = table.describe());
      const key = `${topic.name} ${topic.instance}`;
      if (seen.has(key)) {
        const instance = freeInstances.get(topic.name) ?? 0;
        freeInstances.set(topic.name, instance + 1);
        topics[index] = { ...topic, instance };
        warn(
          `${topic.name} changes its fields partway through the log. Its later rows are kept as instance ${instance}.`,
        );
      }
      seen.add(key);
    }
    return topics;
  }

  private idOf(layout: Layout): number {
    let id = this.idsByLayout.get(layout);
    if (id === undefined) {
      const cells = layout.cells.map(({ field, encoding, offset }) => [field.name, encoding, offset, field.divisor]);
      const shape = JSON.stringify([layout.name, cells]);
      id = this.idsByShape.get(shape) ?? this.idsByShape.size;
      this.idsByShape.set(shape, id);
      this.idsByLayout.set(layout, id);
    }
    return id;
  }
}
