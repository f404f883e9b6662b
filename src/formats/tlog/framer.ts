import { countOf, listOf } from '../../base/words.ts';
import { Damage } from '../records/damage.ts';
import { scanStream, type Window } from '../records/window.ts';
import type { Definition, Definitions } from './definitions.ts';
import { beginsRecord, HEAD_BYTES, LONGEST_RECORD_BYTES, Packet } from './packet.ts';

const IDS_TOLD = 8;

export interface Receiver {
  /** The log's time so far, or NaN. */
  readonly nowS: number;
  /** A packet that is not wanted is passed over without a look at its checksum. */
  wants(packet: Packet): boolean;
  take(definition: Definition, packet: Packet, view: DataView): void;
}

/** Gives `receiver` each packet that passes its checksum, and tells `warn` of all else. */
export async function readPackets(
  chunks: AsyncIterable<Uint8Array>,
  definitions: Definitions,
  receiver: Receiver,
  warn: (warning: string) => void,
): Promise<void> {
  const framer = new Framer(definitions, receiver, warn);
  await scanStream(chunks, LONGEST_RECORD_BYTES + HEAD_BYTES, (window, stop) => framer.scan(window, stop));
  framer.finish();
}

class Framer {
  private readonly definitions: Definitions;
  private readonly receiver: Receiver;
  private readonly warn: (warning: string) => void;
  private readonly damage: Damage;
  private readonly packet = new Packet();
  private readonly unknownIds = new Set<number>();
  private unknownPackets = 0;
  private failedPackets = 0;

  constructor(definitions: Definitions, receiver: Receiver, warn: (warning: string) => void) {
    this.definitions = definitions;
    this.receiver = receiver;
    this.warn = warn;
    this.damage = new Damage(warn, 'Copy the file from the ground station again.');
  }

  scan(window: Window, stop: number): number {
    let at = 0;
    while (at < stop) at = this.damage.current ? this.search(window, at, stop) : this.readRecords(window, at, stop);
    return at;
  }

  finish(): void {
    this.damage.finish();
    if (this.failedPackets > 0) this.warn(`Left out ${countOf(this.failedPackets, 'packet')} with a wrong checksum.`);
    if (this.unknownPackets === 0) return;
    const ids = [...this.unknownIds].sort((a, b) => a - b).map(String);
    const told = listOf(ids.length > IDS_TOLD ? [...ids.slice(0, IDS_TOLD), 'others'] : ids);
    this.warn(`Left out ${countOf(this.unknownPackets, 'packet')} whose message has no known definition (id ${told}).`);
  }

  private readRecords({ view, end, ...window }: Window, from: number, stop: number): number {
    const { packet, receiver } = this;
    let at = from;
    for (; at < stop && packet.locate(view, at) && packet.end <= end; at = packet.end) {
      const isWanted = receiver.wants(packet);
      const definition = isWanted ? this.definitions.get(packet.messageId) : undefined;
      if (definition && packet.passesChecksum(view, definition.crcExtra)) receiver.take(definition, packet, view);
      // Without a checksum, only the next record shows that this one's length is right.
      else if (packet.end < end && !beginsRecord(view, packet.end)) break;
      else if (definition) this.failedPackets++;
      else if (isWanted) this.noteUnknown(packet.messageId);
    }
    if (at >= stop) return at;
    const isCut = at + HEAD_BYTES > end || (packet.start === at && packet.end > end);
    this.damage.begin(window.start + at, receiver.nowS, isCut);
    this.damage.skip(window.bytes, at, at + 1);
    return at + 1;
  }

  private search({ bytes, view, end }: Window, from: number, stop: number): number {
    const { packet } = this;
    let at = from;
    for (; at < stop; at++) {
      const definition = packet.locate(view, at) && packet.end <= end && this.definitions.get(packet.messageId);
      if (definition && packet.passesChecksum(view, definition.crcExtra)) break;
    }
    this.damage.skip(bytes, from, at);
    if (at < stop) this.damage.end();
    return at;
  }

  private noteUnknown(id: number): void {
    this.unknownPackets++;
    if (this.unknownIds.size <= IDS_TOLD) this.unknownIds.add(id);
  }
}
