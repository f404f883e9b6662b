import { indicesWithin } from '../../math/intervals.ts';
import type { Interval, Series } from '../../math/series.ts';

export function padded({ startS, endS }: Interval, marginS: number): Interval {
  return { startS: startS - marginS, endS: endS + marginS };
}

/** Negative where they are apart. */
export function overlapS(a: Interval, b: Interval): number {
  return Math.min(a.endS, b.endS) - Math.max(a.startS, b.startS);
}

/** From the first start to the last end. */
export function hull(intervals: readonly Interval[]): Interval {
  return {
    startS: intervals.reduce((least, { startS }) => Math.min(least, startS), Infinity),
    endS: intervals.reduce((most, { endS }) => Math.max(most, endS), -Infinity),
  };
}

/** Groups, in order of time, those that follow one another within `gapS`. */
export function clusters<Item extends Interval>(items: readonly Item[], gapS: number): Item[][] {
  const groups: Item[][] = [];
  let reachS = -Infinity;
  for (const item of [...items].sort((a, b) => a.startS - b.startS)) {
    if (groups.length === 0 || item.startS - reachS > gapS) groups.push([]);
    groups[groups.length - 1].push(item);
    reachS = Math.max(reachS, item.endS);
  }
  return groups;
}

/** The samples from `first` up to but not including `end`, and their time. */
export interface Run extends Interval {
  readonly first: number;
  readonly end: number;
}

export function runOf(timeS: Float64Array, first: number, end: number): Run {
  return { first, end, startS: timeS[first], endS: timeS[end - 1] };
}

export function runsWhere(timeS: Float64Array, holds: (index: number) => boolean): Run[] {
  const runs: Run[] = [];
  for (let i = 0, first = -1; i <= timeS.length; i++) {
    const inside = i < timeS.length && holds(i);
    if (inside && first < 0) first = i;
    if (inside || first < 0) continue;
    runs.push(runOf(timeS, first, i));
    first = -1;
  }
  return runs;
}

export function indicesOf(runs: readonly Run[]): number[] {
  return runs.flatMap(({ first, end }) => Array.from({ length: end - first }, (_, i) => first + i));
}

/** Whether it touches one of these, or there are none to tell by. */
export function isDuring(spells: readonly Interval[], interval: Interval): boolean {
  return spells.length === 0 || spells.some((spell) => overlapS(spell, interval) >= 0);
}

export function valuesIn({ timeS, values }: Series, interval: Interval): Float32Array {
  return values.subarray(...indicesWithin(timeS, interval));
}

export function largest<Item>(items: readonly Item[], size: (item: Item) => number): Item {
  return items.reduce((best, item) => (size(item) > size(best) ? item : best));
}

/** Clusters, with the gap widened until they are few enough to be worth reading one by one. */
export function fewClusters<Item extends Interval>(items: readonly Item[], most = 3, gapS = 10): Item[][] {
  const groups = clusters(items, gapS);
  return groups.length <= most ? groups : fewClusters(items, most, 1.5 * gapS);
}

/** One group for all that happens within minutes, so that a flight's repeats are read once. */
export function farApart<Item extends Interval>(items: readonly Item[]): Item[][] {
  return fewClusters(items, 3, 180);
}

/** What is left of some intervals once the holes are cut out of them. */
export function without(intervals: readonly Interval[], holes: readonly Interval[]): Interval[] {
  const cut = (parts: Interval[], hole: Interval): Interval[] =>
    parts
      .flatMap(({ startS, endS }) => [
        { startS, endS: Math.min(endS, hole.startS) },
        { startS: Math.max(startS, hole.endS), endS },
      ])
      .filter(({ startS, endS }) => endS > startS);
  return holes.reduce(cut, [...intervals]);
}
