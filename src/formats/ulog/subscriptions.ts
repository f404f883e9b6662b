import type { Table } from '../records/table.ts';
import type { Tables } from '../records/tables.ts';
import type { Definitions } from './definitions.ts';

export interface Subscription {
  readonly table: Table;
  /** The bounds of a data record's size, which includes its two bytes of id. */
  readonly leastSize: number;
  readonly mostSize: number;
}

/** Which table each id of a data record stands for. */
export class Subscriptions {
  readonly byId = new Array<Subscription | null>(0x10000).fill(null);
  private readonly definitions: Definitions;
  private readonly tables: Tables;
  private readonly warn: (warning: string) => void;

  constructor(definitions: Definitions, tables: Tables, warn: (warning: string) => void) {
    this.definitions = definitions;
    this.tables = tables;
    this.warn = warn;
  }

  add(id: number, name: string, instance: number): void {
    const layout = this.definitions.layoutOf(name);
    this.byId[id] = layout && {
      table: this.tables.open(layout, instance),
      leastSize: 2 + layout.leastBytes,
      mostSize: 2 + layout.mostBytes,
    };
    if (!layout) this.warn(`The definition of ${name} is missing or damaged, so that topic cannot be read.`);
    else if (!layout.time)
      this.warn(`${name} has no timestamp, so each of its rows takes the time of the data before it.`);
  }
}
