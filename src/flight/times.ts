/** Makes a topic's times rise: wild and backward ones are set aside, and each boot is put after the one before. */
import { typicalStepS } from '../math/series.ts';
import { findBoots, followBoots, type Boot } from './boots.ts';

/** No clock that we know reads more, in seconds since 1970 or since boot. */
const LATEST_S = 1e10;
/** So few samples at an end of a series, so far from the rest, carry a wild time. */
const STRAY = { samples: 5, among: 20, distanceS: 10, steps: 100 };

export interface CleanTimes {
  /** Rising strictly. It is the array that came in, if nothing was wrong. */
  readonly timeS: Float64Array;
  /** The row that each time came from. Null if all were kept. */
  readonly rows: Uint32Array | null;
  /** Rows set aside, other than those that have no time or repeat the one before. */
  readonly wildCount: number;
  /** The last good time before the first of them. */
  readonly firstWildS: number;
  readonly boots: readonly Boot[];
}

/**
 * Keeps as many rows as can be kept in their order. It may overwrite `rawS`. `clock` is the topic that the others
 * follow; without it reboots are looked for here.
 */
export function cleanTimes(rawS: Float64Array, clock?: CleanTimes): CleanTimes {
  if (clock) followBoots(rawS, clock.boots);
  const rising = rises(rawS);
  const boots = rising || clock ? [] : findBoots(rawS);
  const inOrder = rising ? null : longestRisingRows(rawS);
  const [first, end] = withoutStrays(rawS, inOrder, clock?.timeS);
  if (end - first === rawS.length) return { timeS: rawS, rows: null, wildCount: 0, firstWildS: NaN, boots };

  const rows = inOrder?.subarray(first, end) ?? new Uint32Array(end - first).map((_, i) => first + i);
  const wild = countWild(rawS, rows);
  return { timeS: keepRows(rawS, rows), rows, ...wild, boots };
}

/** Moves the given rows, which rise, to the front of `values`. */
export function keepRows<Values extends Float32Array | Float64Array>(values: Values, rows: Uint32Array | null): Values {
  if (!rows) return values;
  for (let i = 0; i < rows.length; i++) values[i] = values[rows[i]];
  return (2 * rows.length < values.length ? values.slice(0, rows.length) : values.subarray(0, rows.length)) as Values;
}

function rises(timeS: Float64Array): boolean {
  let lastS = -LATEST_S;
  for (let i = 0; i < timeS.length; i++) {
    if (!(timeS[i] > lastS)) return false;
    lastS = timeS[i];
  }
  return lastS < LATEST_S;
}

/** The longest strictly rising subsequence, by patience sorting. Of equal times it keeps the first. */
function longestRisingRows(timeS: Float64Array): Uint32Array {
  const lastRowByLength = new Uint32Array(timeS.length);
  const rowBefore = new Uint32Array(timeS.length);
  let length = 0;
  for (let row = 0; row < timeS.length; row++) {
    const nowS = timeS[row];
    if (!(Math.abs(nowS) < LATEST_S)) continue;
    let low = length > 0 && timeS[lastRowByLength[length - 1]] < nowS ? length : 0;
    for (let high = length; low < high;) {
      const middle = (low + high) >>> 1;
      if (timeS[lastRowByLength[middle]] < nowS) low = middle + 1;
      else high = middle;
    }
    if (low < length && timeS[lastRowByLength[low]] === nowS) continue;
    if (low > 0) rowBefore[row] = lastRowByLength[low - 1];
    lastRowByLength[low] = row;
    if (low === length) length++;
  }
  for (let i = length - 1; i > 0; i--) lastRowByLength[i - 1] = rowBefore[lastRowByLength[i]];
  return lastRowByLength.subarray(0, length);
}

/** A wild time at either end still rises, so it is told by its distance from the rest and from the clock's times. */
function withoutStrays(rawS: Float64Array, rows: Uint32Array | null, clockS?: Float64Array): [number, number] {
  const count = (rows ?? rawS).length;
  let [first, end] = [0, count];
  if (count < STRAY.among) return [first, end];
  const timeAt = (index: number): number => rawS[rows ? rows[index] : index];
  const farS = Math.max(STRAY.distanceS, STRAY.steps * typicalStepS(rawS));
  const [earliestS, latestS] = [clockS?.at(0) ?? Infinity, clockS?.at(-1) ?? -Infinity];
  for (let i = 1; i <= STRAY.samples; i++) {
    if (Math.min(timeAt(i), earliestS) - timeAt(i - 1) > farS) first = i;
    if (timeAt(count - i) - Math.max(timeAt(count - i - 1), latestS) > farS) end = count - i;
  }
  return [first, end];
}

function countWild(rawS: Float64Array, rows: Uint32Array): Pick<CleanTimes, 'wildCount' | 'firstWildS'> {
  let [wildCount, firstWildS, kept] = [0, NaN, 0];
  for (let row = 0; row < rawS.length; row++) {
    if (rows[kept] === row) {
      kept++;
    } else if (!Number.isNaN(rawS[row]) && rawS[row] !== rawS[row - 1]) {
      if (wildCount++ === 0) firstWildS = rawS[rows[Math.max(kept - 1, 0)]];
    }
  }
  return { wildCount, firstWildS };
}
