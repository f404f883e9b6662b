import { InputError } from '../../base/errors.ts';
import { checkLineLength, LIMITS } from '../limits.ts';
import type { Reader } from '../reader.ts';
import { Damage } from '../records/damage.ts';
import { createWindow, scanStream, type Window } from '../records/window.ts';
import type { DataFlashContents } from '../dataflash/contents.ts';
import { layOut } from '../dataflash/format.ts';
import { encodeLine, textStorageOf } from './line.ts';
import { type Dialect, readInTwoPasses } from '../dataflash/two-passes.ts';

const FMT_LINE = /(^|[\r\n]|\xef\xbb\xbf)FMT, ?\d+, ?\d+, ?\w+,/;
/** The start of a line of one of the commonest messages. */
const MESSAGE_LINE = /^(IMU2?|ATT|GPS|MAG|BARO|CTUN|RCIN|RCOU|AHR2|PARM|MSG|MODE|UNIT|MULT|FMTU), ?[\w-]/gm;
const KINDS_TO_RECOGNISE = 3;
const WITHOUT_FORMATS =
  'It is an ArduPilot text log that has lost the FMT lines which name its columns. Open the .bin, or convert that again.';
const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;
const [NEWLINE, RETURN] = [0x0a, 0x0d];
const RECORDS_BYTES = 1 << 19;
const UNFINISHED = 'The last line has no end, so the file may be cut off inside its last value.';

/** Turns each line into a binary record, so that all else is shared with the binary form. */
class LineParser {
  private readonly contents: DataFlashContents;
  private readonly damage: Damage;
  private readonly records = createWindow(RECORDS_BYTES);
  private latestName: string | null = null;

  constructor(contents: DataFlashContents) {
    this.contents = contents;
    this.damage = new Damage(contents.notes.warn);
  }

  scan(window: Window, stop: number): number {
    const { bytes } = window;
    let at = 0;
    while (at < stop) {
      let end = at;
      // A zero ends a line too, so that a hole costs no more than itself.
      while (end < window.end && bytes[end] !== NEWLINE && bytes[end] !== RETURN && bytes[end] !== 0) end++;
      checkLineLength(end - at);
      const next = Math.min(end + 1, window.end);
      const broken = end < window.end && bytes[end] === 0;
      if (broken || (end > at && !this.takeLine(bytes.toString('latin1', at, end)))) {
        this.damage.begin(window.start + at, this.contents.nowS, end === window.end);
      }
      if (end === window.end && !this.damage.current) this.contents.notes.warn(UNFINISHED);
      this.damage.skip(bytes, at, next);
      at = next;
    }
    return at;
  }

  finish(): void {
    this.contents.tables.gather(this.records);
    this.damage.finish();
  }

  private takeLine(text: string): boolean {
    const line = this.latestName === null ? text.replace(BYTE_ORDER_MARK, '') : text;
    const comma = line.includes(',') ? line.indexOf(',') : line.length;
    const type = this.contents.byName.get(line.slice(0, comma).trim());
    if (!type) return this.takeProse(line);
    const layout = this.contents.layoutOf(type);
    if (!layout) return true;
    const { records } = this;
    if (records.end + layout.bytes > RECORDS_BYTES) {
      this.contents.tables.gather(records);
      records.end = 0;
    }
    const unreadable = encodeLine(line.slice(comma + 1), layout.cells, records, records.end);
    if (unreadable === null) return false;
    if (unreadable > 0) this.contents.notes.warn(`Some values of ${layout.name} are not numbers, and are left empty.`);
    this.damage.end();
    this.contents.take(type, records, records.end);
    records.end += layout.bytes;
    this.latestName = layout.name;
    return true;
  }

  /** A line that is no message: a banner above the first, or the rest of an embedded file. */
  private takeProse(line: string): boolean {
    if (this.latestName !== null) return this.latestName === 'FILE' || !line.trim();
    if (/^[a-z][\w :.()-]*$/i.test(line)) this.contents.say(line);
    return true;
  }
}

const TEXT: Dialect = {
  format: 'dataflash-text',
  layOut: (format, units) => layOut(format, textStorageOf, units),

  async parse(chunks, contents) {
    const parser = new LineParser(contents);
    await scanStream(chunks, LIMITS.lineBytes + 1, (window, stop) => parser.scan(window, stop));
    parser.finish();
  },
};

export const reader: Reader = {
  /** Without its FMT lines too, since it would else be taken for a table. */
  recognises(head) {
    const text = Buffer.from(head).toString('latin1');
    return (
      FMT_LINE.test(text) ||
      new Set([...text.matchAll(MESSAGE_LINE)].map(([, name]) => name)).size >= KINDS_TO_RECOGNISE
    );
  },

  async read([file], sink, options) {
    const contents = await readInTwoPasses(TEXT, file, sink, options);
    if (contents.topics.length === 0) throw new InputError(WITHOUT_FORMATS);
    return contents;
  },
};
