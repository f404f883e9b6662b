import { checkTopicCount } from '../limits.ts';
import type { LogContents, LogFormat, Message } from '../log.ts';
import type { ColumnSink } from '../reader.ts';
import { type Cell, decodeText, decodeTimeS, decodeValue } from '../records/layout.ts';
import { Notes } from '../records/notes.ts';
import type { Table } from '../records/table.ts';
import { Tables } from '../records/tables.ts';
import type { Window } from '../records/window.ts';
import { describeError, describeEvent } from './codes.ts';
import { FMT_FORMAT, FMT_TYPE, type Format, isPlausible, type MessageLayout } from './format.ts';
import type { Units } from './units.ts';

/** The fields of one record by name. One that is not there reads as NaN, or as empty. */
interface Row {
  number(name: string): number;
  text(name: string): string;
}

export interface MessageType {
  readonly format: Format;
  /** Settled at the first record, when its units are known. Null if it cannot be read. */
  layout: MessageLayout | null | undefined;
  /** By instance. */
  readonly tables: (Table | undefined)[];
  readonly listener: ((row: Row) => void) | undefined;
}

/** By `keyOf` the format. */
export type KnownUnits = Map<string, Units>;

/** How the records of a format lie in the window. */
export type LayOut = (format: Format, units: Units | undefined) => MessageLayout | null;

const BANNER = /^(Ardu|APM:|Antenna|Blimp|Rover).* V\d/;

/** What the messages of a DataFlash log mean, whether they came as records or as lines. */
export class DataFlashContents {
  readonly notes = new Notes();
  readonly tables: Tables;
  readonly byId = new Array<MessageType | null>(256).fill(null);
  readonly byName = new Map<string, MessageType>();
  /** The time of the latest message that had one. */
  nowS = NaN;
  /** The time before that, which still holds if the latest message turns out to be damaged. */
  earlierS = NaN;
  private readonly layOut: LayOut;
  private readonly units: KnownUnits;
  /** Bounds the work that a stream of changing definitions can ask for. */
  private laidOutCells = 0;

  private readonly listeners = new Map<string, (row: Row) => void>([
    ['FMT', (row) => this.takeFormat(row)],
    ['FMTU', (row) => this.takeUnits(row)],
    ['PARM', (row) => this.takeParameter(row.text('Name'), row.number('Value'))],
    ['MSG', (row) => this.say(row.text('Message'))],
    ['VER', (row) => this.noteBanner(row.text('FWS'))],
    ['EV', (row) => this.addMessage(describeEvent(row.number('Id')))],
    ['ERR', (row) => this.addMessage(describeError(row.number('Subsys'), row.number('ECode')))],
  ]);

  constructor(sink: ColumnSink, layOut: LayOut, units: KnownUnits) {
    this.tables = new Tables(sink);
    this.layOut = layOut;
    this.units = units;
    this.define(FMT_TYPE, FMT_FORMAT);
  }

  layoutOf(type: MessageType): MessageLayout | null {
    if (type.layout !== undefined) return type.layout;
    type.layout = this.layOut(type.format, this.units.get(keyOf(type.format)));
    this.laidOutCells += type.layout?.cells.length ?? 0;
    checkTopicCount(0, this.laidOutCells);
    if (!type.layout)
      this.notes.warn(`${type.format.name} is defined in a way that cannot be read, so its rows are left out.`);
    return type.layout;
  }

  /** Takes the message whose fields begin at `at`. Returns the table that it went to. */
  take(type: MessageType, window: Window, at: number): Table | null {
    const layout = type.layout ?? this.layoutOf(type);
    if (layout === null) return null;
    const instance = layout.instanceOffset < 0 ? 0 : window.bytes[at + layout.instanceOffset];
    const table = (type.tables[instance] ??= this.tables.open(layout, instance));
    table.add(at);
    this.earlierS = this.nowS;
    if (layout.time === null) table.inherit(this.nowS);
    else this.nowS = decodeTimeS(window.view, at, layout.time);
    if (Number.isNaN(this.tables.startS)) this.tables.startS = this.nowS;
    if (type.listener !== undefined) type.listener(rowAt(layout, window, at));
    return table;
  }

  say(text: string): void {
    if (!text.trim()) return;
    this.noteBanner(text);
    this.addMessage({ level: 'info', text: text.trim() });
  }

  finish(format: LogFormat): LogContents {
    const topics = this.tables.finish(this.notes.warn);
    // PX4's first logger wrote this format too, with the time in a message of its own.
    const isSdlog2 = this.byName.get('TIME')?.format.labels[0] === 'StartTime';
    return { format, vocabulary: isSdlog2 ? 'sdlog2' : 'ardupilot', topics, ...this.notes.finish() };
  }

  private takeFormat(row: Row): void {
    const id = row.number('Type');
    const format: Format = {
      name: row.text('Name'),
      length: row.number('Length'),
      letters: row.text('Format'),
      labels: row
        .text('Columns')
        .split(',')
        .map((label) => label.trim()),
    };
    if (id in this.byId && id !== FMT_TYPE && format.name !== 'FMT' && isPlausible(format)) this.define(id, format);
  }

  private define(id: number, format: Format): void {
    const earlier = this.byName.get(format.name);
    const repeated = earlier?.format.length === format.length && keyOf(earlier.format) === keyOf(format);
    const type = repeated
      ? earlier
      : { format, layout: undefined, tables: [], listener: this.listeners.get(format.name) };
    this.byId[id] = type;
    this.byName.set(format.name, type);
    checkTopicCount(this.byName.size, 0);
  }

  private takeUnits(row: Row): void {
    const format = this.byId[row.number('FmtType')]?.format;
    if (format) this.units.set(keyOf(format), { unitIds: row.text('UnitIds'), multiplierIds: row.text('MultIds') });
    checkTopicCount(this.units.size, 0);
  }

  /** The list of parameters trickles out while the log is already running, so only a second value is a change. */
  private takeParameter(name: string, value: number): void {
    if (name) this.notes.setParameter(name, value, this.notes.hasParameter(name) ? this.timeOrNull() : null);
  }

  private noteBanner(text: string): void {
    if (BANNER.test(text)) this.notes.setMetadata('firmware', text.trim());
  }

  private addMessage(wording: Pick<Message, 'level' | 'text'>): void {
    this.notes.addMessage({ timeS: this.timeOrNull(), ...wording });
  }

  private timeOrNull(): number | null {
    return Number.isFinite(this.nowS) ? this.nowS : null;
  }
}

function keyOf({ name, letters, labels }: Format): string {
  return `${name} ${letters} ${labels.join()}`;
}

function rowAt({ cells }: MessageLayout, { bytes, view }: Window, at: number): Row {
  const find = (name: string): Cell | undefined => cells.find(({ field }) => field.name === name);
  return {
    number(name) {
      const cell = find(name);
      return cell ? decodeValue(view, at + cell.offset, cell.encoding) : NaN;
    },
    text(name) {
      const cell = find(name);
      return cell?.encoding === 'text' ? decodeText(bytes, at + cell.offset, at + cell.offset + cell.bytes) : '';
    },
  };
}
