import { countOf } from '../../../base/words.ts';
import { median } from '../../../math/statistics.ts';
import type { Field, LogContents } from '../../log.ts';
import { factorOf, mergeMappings, type Mapping } from '../mapping.ts';
import type { Block } from '../table/row-parser.ts';
import { isCounter } from './counters.ts';
import { Excerpt } from './excerpt.ts';

const COUNTED_TIME = 'time from the rate';
const ROWS_FOR_COUNTER = 100;

/** The one topic of a plain table, as its blocks pass: with a time if that is counted, and an excerpt for the checks. */
export class SampleTopic {
  readonly excerpt: Excerpt;
  rows = 0;
  private readonly fields: readonly Field[];
  private readonly rateHz: number | undefined;
  /** The file's own count of its samples, which shows where counting the rows goes wrong. */
  private counter: { column: number; step: number; last: number; skips: number } | undefined;

  constructor(fields: readonly Field[], mapping: Mapping) {
    this.rateHz = mapping.rateHz;
    this.fields = this.rateHz ? [...fields, { name: COUNTED_TIME, type: 'float64', synthetic: true }] : fields;
    this.excerpt = new Excerpt(
      this.fields.map(({ name }) => name),
      this.withTime(mapping),
    );
  }

  /** Returns the block with all the topic's columns. */
  take(block: Block): Block {
    const { rateHz, rows } = this;
    const whole = rateHz ? [...block, new Float64Array(block[0].length).map((_, i) => (rows + i) / rateHz)] : block;
    if (rateHz) this.countSkips(block);
    this.rows += block[0].length;
    this.excerpt.add(whole);
    return whole;
  }

  contents(given: Mapping, metadata: LogContents['metadata'], warnings: readonly string[]): LogContents {
    const mapping = this.withTime(given);
    const time = {
      field: mapping.columns?.time ?? '',
      ticksPerSecond: Number((1 / factorOf(mapping, 'time')).toPrecision(15)),
    };
    return {
      format: 'csv',
      vocabulary: 'plain',
      topics: [{ name: 'samples', instance: 0, rows: this.rows, fields: this.fields, time }],
      metadata: { ...metadata, mapping: JSON.stringify(mapping) },
      parameters: [],
      messages: [],
      dropouts: [],
      warnings,
    };
  }

  /** A sentence if rows are missing, though the time is counted from them. */
  skipObjection(): string[] {
    const { counter, rateHz } = this;
    if (!counter?.skips || !rateHz) return [];
    const factor = Number((1 / rateHz / counter.step).toPrecision(6));
    return [
      `${this.fields[counter.column].name} skips in ${countOf(counter.skips, 'place')}, where a time counted from the` +
        ` rows falls behind. To keep the gaps, make it the time, with a unit of ${factor}.`,
    ];
  }

  private withTime(mapping: Mapping): Mapping {
    return this.rateHz ? mergeMappings(mapping, { columns: { time: COUNTED_TIME }, units: { time: 's' } }) : mapping;
  }

  private countSkips(block: Block): void {
    if (this.rows === 0) {
      const firstOf = (column: number): number[] =>
        Array.from<unknown, number>(block[column].slice(0, ROWS_FOR_COUNTER), Number);
      const column = block.findIndex((_, i) => isCounter(this.fields[i].name, firstOf(i)));
      const steps = column < 0 ? [] : firstOf(column).map((value, row, values) => value - values[row - 1]);
      if (column >= 0) this.counter = { column, step: median(steps.slice(1)), last: NaN, skips: 0 };
    }
    const { counter } = this;
    if (!counter) return;
    for (const value of block[counter.column] as Float64Array) {
      if (value - counter.last > 1.5 * counter.step) counter.skips++;
      counter.last = value;
    }
  }
}
