import { bytesText, countOf } from '../../base/words.ts';
import { Damage } from '../records/damage.ts';
import { decodeText, decodeTimeS } from '../records/layout.ts';
import type { Table } from '../records/table.ts';
import type { Window } from '../records/window.ts';
import type { ULogContents } from './contents.ts';
import { FILE_HEADER_BYTES, hasMagic, readFileHeader, readFlags } from './header.ts';
import { HEADER_BYTES, isKnownType, isSound } from './soundness.ts';

/** A record, and the one after it that vouches for it. */
export const LOOKAHEAD_BYTES = 2 * (HEADER_BYTES + 0xffff);
const DATA = 'D'.charCodeAt(0);
const LARGEST_UNKNOWN_SIZE = 10_000;

/** Finds the records of a ULog, and finds them again after damage. */
export class ULogFramer {
  private readonly contents: ULogContents;
  private readonly damage: Damage;
  /** Where data was appended, after a crash. A record before such a place may be half written. */
  private appendedAt: number[] = [];
  /** The table of the latest record, if that was data. */
  private latest: Table | null = null;
  private readonly unusable = { records: 0, bytes: 0, firstAt: 0 };

  constructor(contents: ULogContents) {
    this.contents = contents;
    this.damage = new Damage(contents.notes.warn);
  }

  scan(window: Window, stop: number): number {
    let at = 0;
    if (window.start === 0 && hasMagic(window.bytes)) {
      this.contents.clock.observe(readFileHeader(window, this.contents.notes.warn));
      at = FILE_HEADER_BYTES;
    }
    while (at < stop) {
      const end = Math.min(window.end, (this.appendedAt[0] ?? Infinity) - window.start) | 0;
      const limit = Math.min(stop, end);
      if (at >= end) this.enterAppendedData();
      else if (this.damage.current) at = this.search(window, at, limit, end);
      else {
        at = this.readData(window, at, limit, end);
        if (at < limit) at = this.readOther(window, at, end);
      }
    }
    this.contents.tables.gather(window);
    return at;
  }

  finish(): void {
    this.damage.finish();
    const { records, bytes, firstAt } = this.unusable;
    if (records === 0) return;
    this.contents.notes.warn(
      `${countOf(records, 'record')} (${bytesText(bytes)}) matching no definition in the log had to be left out, ` +
        `the first at byte ${firstAt.toLocaleString('en-US')}.`,
    );
  }

  /** Nearly all of a log passes through this loop. It stops at the first record that is not sound data. */
  private readData({ bytes, view }: Window, from: number, limit: number, end: number): number {
    const { clock, subscriptions } = this.contents;
    const { byId } = subscriptions;
    let { latest } = this;
    let at = from;
    while (at < limit && bytes[at + 2] === DATA) {
      const size = view.getUint16(at, true);
      const subscription = byId[view.getUint16(at + HEADER_BYTES, true)];
      const next = at + HEADER_BYTES + size;
      if (subscription === null || size < subscription.leastSize || size > subscription.mostSize || next > end) break;
      const row = at + HEADER_BYTES + 2;
      latest = subscription.table;
      const { time } = latest.layout;
      if (time === null) latest.inherit(clock.nowS);
      else clock.observe(decodeTimeS(view, row, time));
      latest.add(row);
      at = next;
    }
    this.latest = latest;
    return at;
  }

  private readOther(window: Window, at: number, end: number): number {
    const { bytes, view } = window;
    const type = String.fromCharCode(bytes[at + 2]);
    const [body, size] = [at + HEADER_BYTES, view.getUint16(at, true)];
    const next = body + size;
    if (isSound(window, at, end, this.contents.subscriptions)) {
      if (type === 'B') this.appendedAt = readFlags(window, body);
      else this.contents.take(type, window, body, next);
    } else if (/[A-Z]/.test(type) && size > 0 && size <= LARGEST_UNKNOWN_SIZE && leadsOn(window, next, end)) {
      // A type that is unknown is a later addition to the format, and no loss.
      if (isKnownType(bytes[at + 2])) this.countUnusable(window.start + at, next - at);
    } else {
      const cut = body > end || (next > end && isKnownType(bytes[at + 2]));
      this.damage.begin(window.start + at, this.contents.clock.nowS, cut);
      this.damage.skip(bytes, at, at + 1);
      return at + 1;
    }
    this.latest = null;
    return next;
  }

  private search(window: Window, from: number, limit: number, end: number): number {
    let at = from;
    while (at < limit && !this.canResume(window, at, end)) at++;
    this.damage.skip(window.bytes, from, at);
    if (at < limit) {
      // The damage most likely began inside the row before it.
      this.latest?.retract();
      this.latest = null;
      this.damage.end();
    }
    return at;
  }

  private canResume(window: Window, at: number, end: number): boolean {
    const { subscriptions, definitions } = this.contents;
    if (!isSound(window, at, end, subscriptions)) return false;
    const next = at + HEADER_BYTES + window.view.getUint16(at, true);
    if (next === end || isSound(window, next, end, subscriptions)) return true;
    // The data after a subscription cannot be sound before it has been taken.
    return window.bytes[at + 2] === 'A'.charCodeAt(0) && definitions.has(decodeText(window.bytes, at + 6, next));
  }

  private enterAppendedData(): void {
    this.appendedAt.shift();
    this.latest = null;
    if (this.damage.current?.cut) this.damage.current = null;
    else this.damage.end();
  }

  private countUnusable(place: number, bytes: number): void {
    if (this.unusable.records++ === 0) this.unusable.firstAt = place;
    this.unusable.bytes += bytes;
  }
}

/** Whether a record could begin at `at`, or the data ends there. */
function leadsOn({ bytes }: Window, at: number, end: number): boolean {
  return at === end || (at < end && /[A-Z]/.test(String.fromCharCode(bytes[at + 2])));
}
