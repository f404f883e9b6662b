import type { Message } from '../log.ts';
import { decodeText, decodeValue, type Encoding } from '../records/layout.ts';
import type { Notes } from '../records/notes.ts';
import type { Window } from '../records/window.ts';
import { componentOf, systemOf } from './packet.ts';
import type { Listener } from './rows.ts';
import type { Autopilot } from './survey.ts';

const PX4 = 12;
const PARAM_VALUE = { countAt: 4, indexAt: 6, nameAt: 8, typeAt: 24 };
/** By MAV_PARAM_TYPE. PX4 sends an integer's bytes in the float's place; ArduPilot converts it. */
const INTEGERS: readonly (Encoding | undefined)[] = [undefined, 'uint8', 'int8', 'uint16', 'int16', 'uint32', 'int32'];
const STATUSTEXT = { textAt: 1, idAt: 51 };
const CHUNK_BYTES = STATUSTEXT.idAt - STATUSTEXT.textAt;
const LONGEST_TEXT_BYTES = 256 * CHUNK_BYTES;
/** By MAV_SEVERITY. */
const LEVELS: readonly Message['level'][] = ['error', 'error', 'error', 'error', 'warning', 'info', 'info', 'debug'];

interface UnfinishedText extends Omit<Message, 'text'> {
  readonly sender: number;
  readonly id: number;
  bytes: Buffer;
}

/** Turns PARAM_VALUE and STATUSTEXT into the log's parameters and messages. */
export class Annotations {
  private readonly notes: Notes;
  private readonly autopilot: Autopilot;
  private readonly parameterIndices = new Set<number>();
  private parameterCount = 0;
  private text: UnfinishedText | null = null;

  constructor(notes: Notes, autopilot: Autopilot) {
    this.notes = notes;
    this.autopilot = autopilot;
  }

  listenerFor(name: string, sender: number): Listener | undefined {
    if (name === 'STATUSTEXT') return (records, at, timeS) => this.takeText(sender, records, at, timeS);
    if (name === 'PARAM_VALUE' && sender === this.autopilot.sender) return (...row) => this.takeParameter(...row);
    return undefined;
  }

  finish(): void {
    this.endText();
    const [received, all] = [this.parameterIndices.size, this.parameterCount];
    if (received < all) {
      const [some, total] = [received, all].map((count) => count.toLocaleString('en-US'));
      this.notes.warn(
        `The log lists ${some} of the vehicle's ${total} parameters. The rest were not sent, or were lost.`,
      );
    }
  }

  private takeParameter({ bytes, view }: Window, at: number, timeS: number): void {
    const name = decodeText(bytes, at + PARAM_VALUE.nameAt, at + PARAM_VALUE.typeAt);
    const [count, index] = [PARAM_VALUE.countAt, PARAM_VALUE.indexAt].map((field) => view.getUint16(at + field, true));
    if (index < count) this.parameterIndices.add(index);
    this.parameterCount = count;
    // PX4's checksum of its parameters travels as one of them.
    if (!name || name === '_HASH_CHECK') return;
    const integer = this.autopilot.firmware === PX4 ? INTEGERS[bytes[at + PARAM_VALUE.typeAt]] : undefined;
    const value = decodeValue(view, at, integer ?? 'float32');
    this.notes.setParameter(name, value, this.notes.hasParameter(name) ? timeS : null);
  }

  /** A long text comes in chunks that share an id, and may be cut inside a character. */
  private takeText(sender: number, { bytes, view }: Window, at: number, timeS: number): void {
    const id = view.getUint16(at + STATUSTEXT.idAt, true);
    if (this.text?.id !== id || this.text.sender !== sender) this.endText();
    const text = (this.text ??= { sender, id, timeS, level: LEVELS[bytes[at]] ?? 'info', bytes: Buffer.alloc(0) });
    const chunk = bytes.subarray(at + STATUSTEXT.textAt, at + STATUSTEXT.idAt);
    text.bytes = Buffer.concat([text.bytes, chunk]);
    if (id === 0 || chunk.includes(0) || text.bytes.length >= LONGEST_TEXT_BYTES) this.endText();
  }

  private endText(): void {
    if (!this.text) return;
    const { sender, timeS, level, bytes } = this.text;
    this.text = null;
    const text = decodeText(bytes, 0, bytes.length).trim();
    const from =
      sender === this.autopilot.sender ? '' : `[system ${systemOf(sender)}, component ${componentOf(sender)}] `;
    if (text) this.notes.addMessage({ timeS, level, text: from + text });
  }
}
