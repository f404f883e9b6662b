import type { Message } from '../log.ts';
import { decodeNumber, decodeText, widthOf } from '../records/layout.ts';
import type { Notes } from '../records/notes.ts';
import type { Window } from '../records/window.ts';
import { parseDeclaration } from './definitions.ts';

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
/** Their parts are lines. The parts of any other key are cut from one text. */
const LISTS = /^(perf_|excluded_optional_topics)/;
const LONGEST_NUMBER_LIST = 64;

/** A value with its own type and name, as information and parameters are stored. */
interface Keyed {
  readonly name: string;
  readonly value: string | number[];
}

/** Reads the records that are neither data nor its definition. Each method takes the bounds of a sound body. */
export class Annotations {
  private readonly notes: Notes;

  constructor(notes: Notes) {
    this.notes = notes;
  }

  information(window: Window, at: number, end: number): void {
    const keyed = readKeyed(window, at, end);
    if (keyed) this.notes.setMetadata(keyed.name, asText(keyed));
  }

  informationInParts(window: Window, at: number, end: number): void {
    const keyed = readKeyed(window, at + 1, end);
    if (!keyed) return;
    if (typeof keyed.value !== 'string' && keyed.value.length > LONGEST_NUMBER_LIST) return;
    const continued = window.bytes[at] !== 0 && !LISTS.test(keyed.name);
    this.notes.appendMetadata(keyed.name, continued ? '' : '\n', asText(keyed));
  }

  parameter(window: Window, at: number, end: number, timeS: number | null): void {
    const keyed = readKeyed(window, at, end);
    if (keyed && typeof keyed.value[0] === 'number') this.notes.setParameter(keyed.name, keyed.value[0], timeS);
  }

  /** A tagged string has two more bytes before its time. */
  loggedString({ bytes, view }: Window, at: number, end: number, tagBytes: number): void {
    const timeAt = at + 1 + tagBytes;
    this.notes.addMessage({
      timeS: decodeNumber(view, timeAt, 'uint64') / 1e6,
      level: LEVELS[bytes[at] & 7],
      text: decodeText(bytes, timeAt + 8, end).trimEnd(),
    });
  }
}

function readKeyed({ bytes, view }: Window, at: number, end: number): Keyed | null {
  const valueAt = at + 1 + bytes[at];
  const key = parseDeclaration(bytes.toString('utf8', at + 1, valueAt));
  if (!key?.encoding) return null;
  const { name, encoding } = key;
  if (encoding === 'text') return { name, value: decodeText(bytes, valueAt, end) };
  const width = widthOf(encoding);
  const length = Math.floor((end - valueAt) / width);
  return { name, value: Array.from({ length }, (_, i) => decodeNumber(view, valueAt + i * width, encoding)) };
}

function asText({ value }: Keyed): string {
  return typeof value === 'string' ? value : value.join(' ');
}
