import { copyAsNumbers } from '../columns.ts';
import { LIMITS } from '../limits.ts';
import type { Column, Message } from '../log.ts';
import type { Layout } from '../records/layout.ts';
import type { Notes } from '../records/notes.ts';
import { unpackEventDefinitions, wordEvent } from './event-wording.ts';

/** By syslog level. */
export const LEVELS: readonly Message['level'][] = [
  'error',
  'error',
  'error',
  'error',
  'warning',
  'info',
  'info',
  'debug',
];
const LARGEST_PACKED_BYTES = 1e6;
const MOST_ARGUMENT_BYTES = 64;
/** An event and the string that repeats it are sent one after the other. */
const TWIN_WINDOW_S = 0.02;

interface RawEvent {
  readonly timeS: number;
  readonly id: number;
  readonly level: Message['level'];
  readonly argumentBytes: Uint8Array;
}

/** From 1.13, PX4 logs much of what it has to say as numbered events. Later versions embed their wording too. */
export class Events {
  private readonly packed: Uint8Array[] = [];
  private packedBytes = 0;
  private readonly events: RawEvent[] = [];
  private readonly twins: Message[] = [];

  addDefinitions(part: Uint8Array): void {
    this.packedBytes += part.length;
    if (this.packedBytes <= LARGEST_PACKED_BYTES) this.packed.push(Uint8Array.from(part));
  }

  /** A logged string that repeats an event, for ground stations that know none. */
  addTwin(message: Message): void {
    if (this.twins.length < LIMITS.listEntries) this.twins.push(message);
  }

  addRows({ cells }: Layout, columns: readonly Column[]): void {
    const rows = Math.min(columns[0].length, LIMITS.listEntries - this.events.length);
    const read = (name: string): Float64Array[] =>
      cells.flatMap(({ field }, i) => (field.name.split('[')[0] === name ? [asNumbers(columns[i])] : []));
    const [[timesUs], [ids], [levels], argumentColumns] = ['timestamp', 'id', 'log_levels', 'arguments'].map(read);
    if (!timesUs || !ids || !levels || argumentColumns.length > MOST_ARGUMENT_BYTES) return;
    for (let row = 0; row < rows; row++) {
      // The upper half is the level for the log. Those past the last are for machines.
      const level = LEVELS[levels[row] >> 4];
      const argumentBytes = Uint8Array.from(argumentColumns, (column) => column[row]);
      if (level) this.events.push({ timeS: timesUs[row] / 1e6, id: ids[row], level, argumentBytes });
    }
  }

  /** Adds the events in words, and each twin whose event is missing. */
  async finish(notes: Notes): Promise<void> {
    const worded = await this.word(notes);
    const slotOf = ({ timeS }: Message): number => Math.round((timeS ?? NaN) / TWIN_WINDOW_S);
    const taken = new Set(worded.map(slotOf));
    const unmatched = this.twins.filter((twin) => ![-1, 0, 1].some((step) => taken.has(slotOf(twin) + step)));
    for (const message of [...worded, ...unmatched]) notes.addMessage(message);
  }

  private async word(notes: Notes): Promise<Message[]> {
    if (this.events.length === 0 || this.packed.length === 0) return [];
    const definitions = await unpackEventDefinitions(Buffer.concat(this.packed));
    if (!definitions) {
      notes.warn('The wording of the log’s events is damaged, so they appear only as numbers, in the topic “event”.');
      return [];
    }
    return this.events.flatMap(({ timeS, id, level, argumentBytes }) => {
      const text = wordEvent(definitions, id, argumentBytes);
      return text === null ? [] : [{ timeS, level, text }];
    });
  }
}

function asNumbers(column: Column): Float64Array {
  const numbers = new Float64Array(column.length);
  copyAsNumbers(column, 1, numbers, 0);
  return numbers;
}
