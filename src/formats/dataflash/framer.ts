import { Damage } from '../records/damage.ts';
import type { Table } from '../records/table.ts';
import type { Window } from '../records/window.ts';
import type { DataFlashContents } from './contents.ts';

/** A marker of two bytes, and the type. */
export const HEADER_BYTES = 3;
export const MARKER = [0xa3, 0x95] as const;
/** The longest record, and the header after it. */
export const LOOKAHEAD_BYTES = 255 + HEADER_BYTES;
const MARKER_WORD = MARKER[0] | (MARKER[1] << 8);
/** A log from a flash chip is downloaded in whole pages. */
const FLASH_PAGE_BYTES = 528;
/** Longer than any record, so more than the remains of one. */
const LOST_SECTOR_BYTES = 256;

/** Finds the records of a binary DataFlash log, and finds them again after damage. */
export class DataFlashFramer {
  private readonly contents: DataFlashContents;
  private readonly damage: Damage;
  /** The table of the record before the damage, unless a marker after that record showed it to be whole. */
  private suspect: Table | null = null;

  constructor(contents: DataFlashContents) {
    this.contents = contents;
    this.damage = new Damage(contents.notes.warn);
  }

  scan(window: Window, stop: number): number {
    let at = 0;
    while (at < stop) {
      at = this.damage.current ? this.search(window, at, stop) : this.readRecords(window, at, stop);
    }
    this.contents.tables.gather(window);
    return at;
  }

  finish(): void {
    this.damage.finish(FLASH_PAGE_BYTES);
  }

  private readRecords(window: Window, from: number, stop: number): number {
    const { bytes, view, end } = window;
    const { contents } = this;
    let latest = this.suspect;
    let at = from;
    while (at < stop && view.getUint16(at, true) === MARKER_WORD) {
      const type = contents.byId[bytes[at + 2]];
      if (type === null || at + type.format.length > end) break;
      latest = contents.take(type, window, at + HEADER_BYTES);
      at += type.format.length;
    }
    this.suspect = latest;
    return at < stop ? this.loseTrack(window, at) : at;
  }

  private loseTrack({ bytes, view, start, end }: Window, at: number): number {
    const marked = view.getUint16(at, true) === MARKER_WORD;
    if (marked) this.suspect = null;
    else this.contents.nowS = this.contents.earlierS;
    const cut =
      at + HEADER_BYTES > end ? bytes[at] === MARKER[0] : marked && this.contents.byId[bytes[at + 2]] !== null;
    this.damage.begin(start + at, this.contents.nowS, cut);
    this.damage.skip(bytes, at, at + 1);
    return at + 1;
  }

  private search(window: Window, from: number, stop: number): number {
    let at = from;
    while (at < stop && !this.canResume(window, at)) at++;
    this.damage.skip(window.bytes, from, at);
    const stretch = this.damage.current;
    if (at < stop && stretch) {
      // Lost sectors most likely began inside the row before them. Stray bytes and erased flash lie between records.
      if (stretch.bytes - stretch.erased >= LOST_SECTOR_BYTES) this.suspect?.retract();
      this.suspect = null;
      this.damage.end();
    }
    return at;
  }

  /** Noise holds a marker every 64 kB, so a second must follow where the first record ends. */
  private canResume({ bytes, view, end }: Window, at: number): boolean {
    if (view.getUint16(at, true) !== MARKER_WORD) return false;
    const type = this.contents.byId[bytes[at + 2]];
    if (type === null) return false;
    const next = at + type.format.length;
    return next === end || (next < end && view.getUint16(next, true) === MARKER_WORD);
  }
}
