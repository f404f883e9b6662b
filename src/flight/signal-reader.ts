import { countOf, secondsText } from '../base/words.ts';
import { copyAsNumbers, findField, readFloat32, readInto, readTimesS } from '../formats/columns.ts';
import { FIRST_FOREIGN_INSTANCE, type Log, type Topic } from '../formats/log.ts';
import type { Series, VectorSeries } from '../math/series.ts';
import { clearRowsBeyond, clearRowsFailing, forEachPiece, isWithin, pickRows, usableRows } from './rows.ts';
import type { RowRules, Values } from './rows.ts';
import { readSparse } from './sparse-samples.ts';
import { cleanTimes, keepRows, type CleanTimes } from './times.ts';

/** When a sample was measured, where a row says so apart from when it was written. */
export interface SampleTime {
  readonly field: string;
  readonly ticksPerSecond: number;
  /** The field counts from the row's own time. */
  readonly relative?: boolean;
  /** The field is a counter that starts again at this value. */
  readonly wrapsAt?: number;
}

export interface SampleOptions extends RowRules {
  readonly scale?: number;
  /** The fields are integrals: divide them by this one, the time that they cover. */
  readonly per?: string;
  /** Tests of other fields that a row must pass. One whose field the topic lacks is skipped. */
  readonly valid?: Readonly<Record<string, (value: number) => boolean>>;
  readonly time?: SampleTime;
  /** A row with a value past this, either way, is damaged. */
  readonly limit?: number;
}

/** The columns are the caller's to change; the times are shared. */
export interface Samples<Column extends Values> {
  readonly timeS: Float64Array;
  readonly columns: Column[];
}

/** A sample time further than this from its row's time is not on the same clock. */
const LONGEST_LAG_S = 2;

/** Readers of one Log share a topic's times while any of them lives, since a long flight's take tens of MB. */
const TIMES_IN_USE = new WeakMap<Topic, WeakRef<CleanTimes>>();

/** Reads fields of a Log as series with rising times, and collects what had to be set aside. */
export class SignalReader {
  readonly log: Log;
  readonly warnings = new Set<string>();
  private readonly timesByTopic = new Map<Topic, CleanTimes>();
  private readonly parameters = new Map<string, number>();
  private clock: Topic | undefined;

  constructor(log: Log) {
    this.log = log;
    for (const { name, value } of log.parameters) if (!this.parameters.has(name)) this.parameters.set(name, value);
  }

  warn(sentence: string): void {
    this.warnings.add(sentence);
  }

  /** Its value at the start of the log. */
  parameter(name: string): number | undefined {
    return this.parameters.get(name);
  }

  /** The instances of a topic that have rows, times and all of these fields. */
  topics(name: string, fields: readonly string[] = []): Topic[] {
    return this.log.topics
      .filter((topic) => topic.name === name && topic.instance < FIRST_FOREIGN_INSTANCE && topic.rows > 0 && topic.time)
      .filter((topic) => fields.every((field) => findField(topic, field)))
      .sort((one, other) => one.instance - other.instance);
  }

  /** Reboots are found in this topic, and all others follow it. */
  takeClockFrom(topic: Topic | undefined): void {
    this.clock = topic;
  }

  clockTimes(): CleanTimes | undefined {
    return this.clock && this.times(this.clock);
  }

  /** A field's values in the first rows, without reading the rest. Empty if the topic lacks it. */
  firstValues(topic: Topic, name: string, rows: number): Float64Array {
    const field = findField(topic, name);
    const values = new Float64Array(field ? Math.min(rows, topic.rows) : 0);
    let row = 0;
    for (const chunk of field ? this.log.chunks(topic, field) : []) {
      copyAsNumbers(chunk.slice(0, values.length - row), field?.divisor ?? 1, values, row);
      row += chunk.length;
      if (row >= values.length) break;
    }
    return values;
  }

  firstValue(topic: Topic, name: string): number {
    return this.firstValues(topic, name, 1).at(0) ?? NaN;
  }

  /** False if the fields only ever hold a placeholder, as the attitude does of a source that gives position alone. */
  varies(topic: Topic, fields: readonly string[]): boolean {
    return fields.some((field) => {
      const values = readFloat32(this.log, topic, field);
      const first = values.find(Number.isFinite);
      return values.some((value) => Number.isFinite(value) && value !== first);
    });
  }

  series(topic: Topic, field: string, options?: SampleOptions): Series | null {
    const samples = this.samples(topic, [field], options);
    return samples && { timeS: samples.timeS, values: samples.columns[0] };
  }

  vector(topic: Topic, fields: readonly string[], options?: SampleOptions): VectorSeries | null {
    const samples = this.samples(topic, fields, options);
    return samples && { timeS: samples.timeS, axes: [samples.columns[0], samples.columns[1], samples.columns[2]] };
  }

  /** Null if no row is usable. A field that the topic lacks reads as NaN. */
  samples(topic: Topic, fields: readonly string[], options: SampleOptions = {}): Samples<Float32Array> | null {
    return this.select(topic, fields, Float32Array, options);
  }

  preciseSamples(topic: Topic, fields: readonly string[], options: SampleOptions = {}): Samples<Float64Array> | null {
    return this.select(topic, fields, Float64Array, options);
  }

  private select<Column extends Values>(
    topic: Topic,
    fields: readonly string[],
    Type: new (length: number) => Column,
    options: SampleOptions,
  ): Samples<Column> | null {
    const { scale = 1, limit } = options;
    const { timeS, columns } =
      this.readFilled(topic, fields, Type, options) ?? this.readWhole(topic, fields, Type, options);
    if (scale !== 1) for (const column of columns) for (let i = 0; i < column.length; i++) column[i] *= scale;

    const sound = columns.every((column) => isWithin(column, limit ?? Number.MAX_VALUE));
    if (sound && !options.held && timeS === this.times(topic).timeS && timeS.length > 0) return { timeS, columns };
    if (limit && !sound) this.setAsideBeyond(limit, `${topic.name} (${fields.join(', ')})`, { timeS, columns });
    const rows = usableRows(timeS, columns, options);
    if ((rows ?? timeS).length === 0) return null;
    if (!rows) return { timeS, columns };
    return { timeS: pickRows(timeS, rows), columns: columns.map((one) => keepRows(one, rows)) };
  }

  private readWhole<Column extends Values>(
    topic: Topic,
    fields: readonly string[],
    Type: new (length: number) => Column,
    { per, valid = {}, time }: SampleOptions,
  ): Samples<Column> {
    const raw = fields.map((field) => {
      const column = new Type(topic.rows);
      return findField(topic, field) ? readInto(column, this.log, topic, field) : (column.fill(NaN) as Column);
    });
    for (const [field, passes] of Object.entries(valid)) {
      forEachPiece(this.log, topic, field, (flags, firstRow) => clearRowsFailing(raw, firstRow, flags, passes));
    }
    if (per) {
      forEachPiece(this.log, topic, per, (durations, firstRow) => {
        for (const column of raw) for (let i = 0; i < durations.length; i++) column[firstRow + i] /= durations[i];
      });
    }
    const times = this.times(topic);
    const timeS = time ? this.sampleTimesS(topic, times, time) : times.timeS;
    return { timeS, columns: raw.map((column) => keepRows(column, times.rows)) };
  }

  /** Only the rows that the fields fill. Null where they have to be read whole. */
  private readFilled<Column extends Values>(
    topic: Topic,
    fields: readonly string[],
    Type: new (length: number) => Column,
    { per, valid = {}, time }: SampleOptions,
  ): Samples<Column> | null {
    const times = this.times(topic);
    const sparse = !per && !time && !times.rows && readSparse(this.log, topic, fields, valid);
    if (!sparse) return null;
    const columns = sparse.columns.map((values) => {
      const column = new Type(values.length);
      column.set(values);
      return column;
    });
    return { timeS: pickRows(times.timeS, sparse.rows), columns };
  }

  /** Each row's time, NaN where it is wild. Unlike samples, events may share a time. */
  eventTimesS(topic: Topic): Float64Array {
    const { timeS, rows } = this.times(topic);
    if (!rows) return timeS;
    const [rawS, eventS] = [readTimesS(this.log, topic), new Float64Array(topic.rows).fill(NaN)];
    rows.forEach((first, kept) => {
      for (let row = first; rawS[row] === rawS[first]; row++) eventS[row] = timeS[kept];
    });
    return eventS;
  }

  times(topic: Topic): CleanTimes {
    const known = this.timesByTopic.get(topic);
    if (known) return known;
    const times =
      TIMES_IN_USE.get(topic)?.deref() ??
      cleanTimes(readTimesS(this.log, topic), topic === this.clock ? undefined : this.clockTimes());
    TIMES_IN_USE.set(topic, new WeakRef(times));
    this.timesByTopic.set(topic, times);
    if (times.wildCount > 0 && times.timeS.length > 0) {
      this.warn(
        `Set aside ${countOf(times.wildCount, 'row')} of ${topic.name} whose time is wild or runs backward,` +
          ` first near ${secondsText(times.firstWildS)}. The topic itself still holds every row.`,
      );
    }
    return times;
  }

  private setAsideBeyond(limit: number, name: string, { timeS, columns }: Samples<Values>): void {
    const { count, firstRow } = clearRowsBeyond(columns, limit);
    if (count === 0) return;
    this.warn(
      `Set aside ${countOf(count, 'sample')} of ${name} that no sensor could have measured,` +
        ` first at ${secondsText(timeS[firstRow])}.`,
    );
  }

  /** The rows' own array if no sample time differs from its row's. */
  private sampleTimesS(topic: Topic, { timeS, rows }: CleanTimes, time: SampleTime): Float64Array {
    const periodS = (time.wrapsAt ?? 0) / time.ticksPerSecond;
    let sampleS = timeS;
    let kept = 0;
    forEachPiece(this.log, topic, time.field, (piece, firstRow) => {
      for (; kept < timeS.length; kept++) {
        const at = (rows ? rows[kept] : kept) - firstRow;
        if (at >= piece.length) break;
        const ticks = piece[at];
        if (ticks === 0) continue;
        let lagS = ticks / time.ticksPerSecond - (time.relative ? 0 : timeS[kept]);
        if (periodS) lagS -= periodS * Math.round(lagS / periodS);
        if (lagS === 0 || !(Math.abs(lagS) < LONGEST_LAG_S)) continue;
        if (sampleS === timeS) sampleS = timeS.slice();
        sampleS[kept] += lagS;
      }
    });
    return sampleS;
  }
}
