import type { Column, Field, Topic } from '../log.ts';
import { ColumnBlock } from './column-block.ts';
import type { Layout } from './layout.ts';
import { OVERRUN_ROWS } from './transpose.ts';
import type { Window } from './window.ts';

const INHERITED_TIME: Field = { name: 'inherited_time_s', type: 'float64', unit: 's', synthetic: true };
/** The rows of a block as it grows. Each falls short of a power of two, so that pieces and their headers fill a page. */
const CAPACITIES = [16, 56, 240, 1000, 4064, 16_320, 65_280];

export interface TableOwner {
  /** The time of the rows that came before any time was known. */
  readonly startS: number;
  /** Asks to go from holding `heldBytes` to holding `wantedBytes`. */
  grant(heldBytes: number, wantedBytes: number): boolean;
  deliver(table: Table, columns: readonly Column[]): void;
}

/** One instance of a topic while it is read. Framing only notes where its records are; `gather` transposes them. */
export class Table {
  readonly layout: Layout;
  readonly instance: number;
  private readonly owner: TableOwner;
  private readonly rowBytes: number;
  private places = new Int32Array(CAPACITIES[0]);
  private noted = 0;
  private block: ColumnBlock | null = null;
  private readonly inheritedS: number[] = [];
  private delivered = 0;

  constructor(layout: Layout, instance: number, owner: TableOwner) {
    this.layout = layout;
    this.instance = instance;
    this.owner = owner;
    this.rowBytes = layout.cells.reduce((sum, cell) => sum + cell.bytes, layout.time ? 0 : 8);
  }

  /** Notes a record at `at` in the window. */
  add(at: number): void {
    if (this.noted + OVERRUN_ROWS === this.places.length) this.widenPlaces();
    this.places[this.noted++] = at;
  }

  /** For each record of a layout that has no time. */
  inherit(timeS: number): void {
    this.inheritedS.push(timeS);
  }

  /** Takes back the newest row. It is always still here, since a full block leaves only when a later row comes. */
  retract(): void {
    if (this.noted > 0) this.noted--;
    else if (this.block) this.block.rows--;
    this.inheritedS.pop();
  }

  /** Must be called before the window moves on. */
  gather(window: Window): void {
    for (let from = 0; from < this.noted;) {
      const block = this.blockWithRoom();
      const to = Math.min(this.noted, from + block.capacity - block.rows);
      block.append(window, this.places, from, to);
      from = to;
    }
    this.noted = 0;
  }

  flush(): void {
    if (!this.block?.rows) return;
    const columns = this.block.columns();
    if (!this.layout.time) {
      const timeS = new Float64Array(this.inheritedS.splice(0, this.block.rows));
      for (let row = 0; Number.isNaN(timeS[row]); row++) timeS[row] = this.owner.startS;
      columns.push(timeS);
    }
    this.owner.deliver(this, columns);
    this.delivered += this.block.rows;
    this.block.rows = 0;
  }

  describe(): Topic {
    const { name, cells, time } = this.layout;
    const fields = cells.map((cell) => cell.field);
    return {
      name,
      instance: this.instance,
      rows: this.delivered,
      fields: time ? fields : [...fields, INHERITED_TIME],
      time: { field: (time?.cell.field ?? INHERITED_TIME).name, ticksPerSecond: time?.ticksPerSecond ?? 1 },
    };
  }

  private blockWithRoom(): ColumnBlock {
    const block = (this.block ??= new ColumnBlock(this.layout.cells, CAPACITIES[0]));
    if (block.rows < block.capacity) return block;
    const larger = CAPACITIES.find((capacity) => capacity > block.capacity);
    if (larger && this.owner.grant(block.capacity * this.rowBytes, larger * this.rowBytes)) {
      return (this.block = new ColumnBlock(this.layout.cells, larger, block));
    }
    this.flush();
    return block;
  }

  private widenPlaces(): void {
    const wider = new Int32Array(2 * this.places.length);
    wider.set(this.places);
    this.places = wider;
  }
}
