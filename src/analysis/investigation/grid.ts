/** Signals of different rates on one even clock, so that rules can compare them row by row. */
import { lengthOf, longestStepS, type Interval, type Series, type VectorSeries } from '../../math/series.ts';
import { clamp, median, quantile } from '../../math/statistics.ts';

/** A value a row. NaN where there is none, so that every comparison with a missing signal is false. */
export type Column = Float32Array;
export type Columns = readonly [Column, Column, Column];

const MOST_ROWS = 500_000;
/** The flight's own past is judged in blocks of this length, and over this many of them. */
const [BLOCK_S, PAST_BLOCKS, LEAST_PAST_BLOCKS] = [1, 60, 3];

export const between = (startS: number, endS: number): Interval => ({ startS, endS });
export const before = (timeS: number, lengthS: number): Interval => between(timeS - lengthS, timeS);
export const after = (timeS: number, lengthS: number): Interval => between(timeS, timeS + lengthS);
export const contains = ({ startS, endS }: Interval, timeS: number): boolean => timeS >= startS && timeS <= endS;
export const hasValues = (column: Column): boolean => column.some((value) => !Number.isNaN(value));

export interface SpellOptions {
  readonly leastS?: number;
  /** A break no longer than this does not end a spell. */
  readonly bridgeS?: number;
  readonly within?: Interval;
}

export class Grid {
  readonly span: Interval;
  readonly stepS: number;
  readonly length: number;

  constructor(span: Interval, stepS = 0.05) {
    this.span = span;
    this.stepS = Math.max(stepS, lengthOf(span) / MOST_ROWS);
    this.length = Math.floor(lengthOf(span) / this.stepS) + 1;
  }

  timeAt(row: number): number {
    return this.span.startS + row * this.stepS;
  }

  rowAt(timeS: number): number {
    return clamp(Math.round((timeS - this.span.startS) / this.stepS), 0, this.length - 1);
  }

  rowsIn(lengthS: number): number {
    return Math.round(lengthS / this.stepS);
  }

  column(valueAt: (row: number) => number): Column {
    const column = new Float32Array(this.length);
    for (let row = 0; row < column.length; row++) column[row] = valueAt(row);
    return column;
  }

  /** The mean of the samples nearest to each row. A row that has none is interpolated, except across a gap. */
  resample(series: Series | null | undefined): Column {
    const column = new Float32Array(this.length).fill(NaN);
    if (!series) return column;
    const { timeS, values } = series;
    const gapS = longestStepS(timeS);
    for (let row = 0, next = 0, last = -1; row < column.length; row++) {
      const atS = this.timeAt(row);
      let [sum, count] = [0, 0];
      for (; next < timeS.length && (timeS[next] < atS + this.stepS / 2 || Number.isNaN(values[next])); next++) {
        if (Number.isNaN(values[next])) continue;
        last = next;
        if (timeS[next] < atS - this.stepS / 2) continue;
        sum += values[next];
        count++;
      }
      if (count > 0) column[row] = sum / count;
      else if (last >= 0 && next < timeS.length && timeS[next] - timeS[last] <= gapS) {
        column[row] =
          values[last] + ((values[next] - values[last]) * (atS - timeS[last])) / (timeS[next] - timeS[last]);
      }
    }
    return column;
  }

  resampleAxes(series: VectorSeries | null): Columns {
    const axis = (index: number): Column => this.resample(series && { ...series, values: series.axes[index] });
    return [axis(0), axis(1), axis(2)];
  }

  /** For a state, whose value holds until the next. */
  hold(series: Series | null): Column {
    let next = 0;
    return this.column((row) => {
      while (series && series.timeS[next] <= this.timeAt(row)) next++;
      return series?.values[next - 1] ?? NaN;
    });
  }

  /** 1 in the intervals, else 0. */
  mask(intervals: readonly Interval[]): Column {
    const column = new Float32Array(this.length);
    for (const interval of intervals) this.slice(column, interval).fill(1);
    return column;
  }

  /** Empty for an interval outside the grid. */
  slice(column: Column, { startS, endS }: Interval): Column {
    const isOutside = !(endS >= this.span.startS && startS <= this.span.endS);
    return isOutside ? column.subarray(0, 0) : column.subarray(this.rowAt(startS), this.rowAt(endS) + 1);
  }

  mean(column: Column, interval: Interval): number {
    let [sum, count] = [0, 0];
    for (const value of this.slice(column, interval)) if (!Number.isNaN(value)) [sum, count] = [sum + value, count + 1];
    return sum / count;
  }

  median(column: Column, interval: Interval): number {
    return median(this.slice(column, interval));
  }

  quantile(column: Column, interval: Interval, share: number): number {
    return quantile(this.slice(column, interval), share);
  }

  max(column: Column, interval: Interval): number {
    return this.slice(column, interval).reduce(
      (most, value) => (value > most || Number.isNaN(most) ? value : most),
      NaN,
    );
  }

  min(column: Column, interval: Interval): number {
    return this.slice(column, interval).reduce((low, value) => (value < low || Number.isNaN(low) ? value : low), NaN);
  }

  range(column: Column, interval: Interval): number {
    return this.max(column, interval) - this.min(column, interval);
  }

  /** The centred moving mean, at the rows that have a value. */
  smooth(column: Column, widthS: number): Column {
    const half = this.rowsIn(widthS / 2);
    const smoothed = new Float32Array(this.length);
    for (let row = -half, sum = 0, count = 0; row < this.length; row++) {
      const entering = row + half < this.length ? column[row + half] : NaN;
      const leaving = row - half > 0 ? column[row - half - 1] : NaN;
      if (Number.isFinite(entering)) [sum, count] = [sum + entering, count + 1];
      if (Number.isFinite(leaving)) [sum, count] = [sum - leaving, count - 1];
      if (row >= 0) smoothed[row] = Number.isNaN(column[row]) ? NaN : sum / count;
    }
    return smoothed;
  }

  /** The central difference over `widthS`, a second. */
  derivative(column: Column, widthS: number): Column {
    const half = Math.max(1, this.rowsIn(widthS / 2));
    return this.column((row) => {
      const [from, to] = [Math.max(row - half, 0), Math.min(row + half, this.length - 1)];
      return (column[to] - column[from]) / ((to - from) * this.stepS);
    });
  }

  /** What was usual until each row: the median of the last minute that has values, less its last second or two. */
  usualBefore(column: Column): Column {
    const rows = Math.max(1, this.rowsIn(BLOCK_S));
    const usual = new Float32Array(this.length).fill(NaN);
    const past: number[] = [];
    for (let first = 0, level = NaN; first < this.length; first += rows) {
      const value = median(column.subarray(first, first + rows));
      if (!Number.isNaN(value) && past.push(value) >= LEAST_PAST_BLOCKS) level = median(past.slice(-PAST_BLOCKS));
      usual.fill(level, first + 2 * rows, first + 3 * rows);
    }
    return usual;
  }

  /** The stretches of time in which `holds`, in order. */
  spells(
    holds: (row: number) => boolean,
    { leastS = 0, bridgeS = 0, within = this.span }: SpellOptions = {},
  ): Interval[] {
    const runs: [number, number][] = [];
    const reach = 1 + this.rowsIn(bridgeS);
    for (let row = this.rowAt(within.startS), last = this.rowAt(within.endS); row <= last; row++) {
      if (!holds(row)) continue;
      const run = runs.at(-1);
      if (run && row - run[1] <= reach) run[1] = row;
      else runs.push([row, row]);
    }
    return runs
      .filter(([first, last]) => last - first + 1 >= this.rowsIn(leastS))
      .map(([first, last]) => between(this.timeAt(first), this.timeAt(last)));
  }

  /** Since when `holds` has held at `timeS`, looking back at most `mostS`. */
  onset(timeS: number, holds: (row: number) => boolean, mostS: number): number {
    let row = this.rowAt(timeS);
    for (const least = this.rowAt(timeS - mostS); row > least && holds(row - 1);) row--;
    return this.timeAt(row);
  }

  /** Where a level began to move: the row furthest from the chord over the interval, on the side of its start. */
  knee(column: Column, interval: Interval): number {
    const values = this.slice(column, interval);
    const [first, last] = [this.median(column, after(interval.startS, 2)), values.findLast(Number.isFinite) ?? NaN];
    let [best, furthest] = [0, -Infinity];
    values.forEach((value, i) => {
      const distance = i / values.length - (value - first) / (last - first);
      if (distance > furthest) [best, furthest] = [i, distance];
    });
    return this.timeAt(this.rowAt(interval.startS) + best);
  }
}
