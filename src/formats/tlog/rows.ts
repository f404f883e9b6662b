import type { Field } from '../log.ts';
import type { Cell, Layout } from '../records/layout.ts';
import type { Table } from '../records/table.ts';
import type { Tables } from '../records/tables.ts';
import { createWindow, type Window } from '../records/window.ts';
import type { BootClock } from './boot-clock.ts';
import type { Definition } from './definitions.ts';
import type { Packet } from './packet.ts';

/** A row is its payload and two times: the log's (until it is placed, the ground station's), and its own. */
const TIMES_BYTES = 16;
const TIME: Field = { name: 'boot_time_s', type: 'float64', unit: 's', synthetic: true };
const LONGEST_ROW_BYTES = 256 + TIMES_BYTES;
const BUFFER_BYTES = 1 << 21;
/** Rows go to their tables at the first reading of the clock past this, while they are in the processor's cache. */
const BATCH_BYTES = 1 << 19;

/** Told of a row once it has its time. */
export type Listener = (records: Window, at: number, timeS: number) => void;

export function layoutOf({ name, cells, payloadBytes }: Definition): Layout {
  const cell: Cell = { field: TIME, encoding: 'float64', offset: payloadBytes, bytes: 8 };
  return { name, cells: [...cells, cell], time: { cell, ticksPerSecond: 1 } };
}

/** Payloads at their full length, each waiting for the next reading of the vehicle's clock to give it its time. */
export class WaitingRows {
  readonly records = createWindow(BUFFER_BYTES);
  private readonly tables: Tables;
  private readonly clock: BootClock;
  /** Where the times of the waiting rows are. */
  private readonly places = new Int32Array(BUFFER_BYTES / TIMES_BYTES);
  private count = 0;
  private listeners: { listener: Listener; at: number; timesAt: number }[] = [];

  constructor(tables: Tables, clock: BootClock) {
    this.tables = tables;
    this.clock = clock;
  }

  /** Copies a packet's payload, and returns where it now is. `add` must follow. */
  copy({ payloadAt, payloadBytes }: Packet, source: DataView, fullBytes: number): number {
    if (this.records.end + LONGEST_ROW_BYTES > BUFFER_BYTES) this.flush();
    const { view } = this.records;
    const at = this.records.end;
    const sentBytes = Math.min(payloadBytes, fullBytes);
    for (let i = 0; i < sentBytes; i += 4) view.setInt32(at + i, source.getInt32(payloadAt + i, true), true);
    for (let i = sentBytes; i < fullBytes; i += 4) view.setInt32(at + i, 0, true);
    this.records.end = at + fullBytes;
    return at;
  }

  add(table: Table, at: number, receivedS: number, ownS: number, listener?: Listener): void {
    const { view, end: timesAt } = this.records;
    table.add(at);
    view.setFloat64(timesAt, receivedS, true);
    view.setFloat64(timesAt + 8, ownS, true);
    this.records.end += TIMES_BYTES;
    this.places[this.count++] = timesAt;
    if (listener) this.listeners.push({ listener, at, timesAt });
  }

  /** The clock has just been read. */
  release(): void {
    this.place(true);
    if (this.records.end > BATCH_BYTES) this.flush();
  }

  flush(): void {
    this.place(false);
    this.tables.gather(this.records);
    this.records.end = 0;
  }

  private place(areBeforeReading: boolean): void {
    const { clock, records } = this;
    for (let i = 0; i < this.count; i++) {
      const at = this.places[i];
      const receivedS = records.view.getFloat64(at, true);
      const placedS = areBeforeReading ? clock.timeBefore(receivedS) : clock.timeAfter(receivedS);
      const timeS = clock.preferOwn(records.view.getFloat64(at + 8, true), placedS);
      records.view.setFloat64(at, timeS, true);
    }
    this.count = 0;
    if (this.listeners.length === 0) return;
    for (const { listener, at, timesAt } of this.listeners)
      listener(records, at, records.view.getFloat64(timesAt, true));
    this.listeners = [];
  }
}
