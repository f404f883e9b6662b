import type { Field, Topic } from '../../log.ts';
import type { Block } from '../table/row-parser.ts';
import type { Table } from '../table/table.ts';
import type { TopicPlan } from './plan.ts';

/** Rows are gathered, since a wide table's block holds only a few of each topic. */
const PIECE_CELLS = 20_000;
const LEAST_PIECE_ROWS = 256;

/** Collects the rows of one topic and hands them on in pieces. */
export class TopicWriter {
  private readonly plan: TopicPlan;
  private readonly instance: number;
  private readonly fields: Field[];
  private readonly write: (columns: Block) => void;
  private readonly capacity: number;
  private pending: (Float64Array | string[])[] = [];
  private filled = 0;
  private rows = 0;

  constructor(table: Table, plan: TopicPlan, instance: number, write: (columns: Block) => void) {
    this.plan = plan;
    this.instance = instance;
    this.write = write;
    this.capacity = Math.max(LEAST_PIECE_ROWS, plan.own ? Math.floor(PIECE_CELLS / plan.fields.length) : 8192);
    this.fields = plan.fields.map(({ name, column }) => {
      const { type, unit } = table.columns[column];
      return { name, type, ...(unit && { unit }) };
    });
  }

  /** `rows` null takes them all. */
  add(block: Block, rows: readonly number[] | null): void {
    const columns = this.plan.fields.map(({ column }) => block[column]);
    this.rows += (rows ?? columns[0]).length;
    if (!rows) return this.write(columns);
    for (let done = 0; done < rows.length;) {
      const count = Math.min(rows.length - done, this.capacity - this.filled);
      columns.forEach((from, i) => {
        const to = (this.pending[i] ??= from instanceof Float64Array ? new Float64Array(this.capacity) : []);
        for (let k = 0; k < count; k++) to[this.filled + k] = from[rows[done + k]];
      });
      done += count;
      this.filled += count;
      if (this.filled === this.capacity) this.flush();
    }
  }

  finish(): Topic {
    this.flush();
    return {
      name: this.plan.name,
      instance: this.instance,
      rows: this.rows,
      fields: this.fields,
      time: this.plan.time,
    };
  }

  private flush(): void {
    if (this.filled > 0) this.write(this.pending.map((column) => column.slice(0, this.filled)));
    this.filled = 0;
  }
}
