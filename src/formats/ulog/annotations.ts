import { stripVTControlCharacters } from 'node:util';
import { decodeNumber, decodeText, decodeValue, widthOf } from '../records/layout.ts';
import type { Notes } from '../records/notes.ts';
import type { Window } from '../records/window.ts';
import { parseDeclaration } from './definitions.ts';
import { type Events, LEVELS } from './events.ts';

const CRASH_DUMP =
  'The log ends with a crash dump: the autopilot’s software stopped on a hard fault. See hardfault_plain in its information.';
/** Their parts are lines. The parts of any other key are cut from one text. */
const LISTS = /^(perf_|excluded_optional_topics)/;

/** A value with its own type and name, as information and parameters are stored. */
interface Keyed {
  readonly name: string;
  readonly valueAt: number;
  readonly value: string | number[];
}

/** Reads the records that are neither data nor its definition. Each method takes the bounds of a sound body. */
export class Annotations {
  private readonly notes: Notes;
  private readonly events: Events;

  constructor(notes: Notes, events: Events) {
    this.notes = notes;
    this.events = events;
  }

  information(window: Window, at: number, end: number): void {
    const keyed = readKeyed(window, at, end);
    if (keyed) this.notes.setMetadata(keyed.name, asText(keyed));
  }

  informationInParts(window: Window, at: number, end: number): void {
    const keyed = readKeyed(window, at + 1, end);
    if (!keyed) return;
    if (keyed.name === 'metadata_events') return this.events.addDefinitions(window.bytes.subarray(keyed.valueAt, end));
    if (keyed.name === 'hardfault_plain') this.notes.warn(CRASH_DUMP);
    const continued = window.bytes[at] !== 0 && typeof keyed.value === 'string' && !LISTS.test(keyed.name);
    this.notes.appendMetadata(keyed.name, continued ? '' : '\n', asText(keyed));
  }

  parameter(window: Window, at: number, end: number, timeS: number | null): void {
    const keyed = readKeyed(window, at, end);
    if (keyed && typeof keyed.value[0] === 'number') this.notes.setParameter(keyed.name, keyed.value[0], timeS);
  }

  /** A tagged string has two more bytes before its time. */
  loggedString({ bytes, view }: Window, at: number, end: number, tagBytes: number): void {
    const timeAt = at + 1 + tagBytes;
    const text = decodeText(bytes, timeAt + 8, end);
    const message = {
      timeS: decodeNumber(view, timeAt, 'uint64') / 1e6,
      level: LEVELS[bytes[at] & 7],
      text: stripVTControlCharacters(text).trimEnd(),
    };
    // PX4 ends a string with a tab if it also sends it as an event.
    if (text.endsWith('\t')) this.events.addTwin(message);
    else this.notes.addMessage(message);
  }
}

function readKeyed({ bytes, view }: Window, at: number, end: number): Keyed | null {
  const valueAt = at + 1 + bytes[at];
  const key = parseDeclaration(bytes.toString('utf8', at + 1, valueAt));
  if (!key?.encoding) return null;
  const { name, encoding } = key;
  if (encoding === 'text') return { name, valueAt, value: decodeText(bytes, valueAt, end) };
  const width = widthOf(encoding);
  const length = Math.floor((end - valueAt) / width);
  return { name, valueAt, value: Array.from({ length }, (_, i) => decodeValue(view, valueAt + i * width, encoding)) };
}

function asText({ value }: Keyed): string {
  return typeof value === 'string' ? value : value.join(' ');
}
