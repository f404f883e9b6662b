import { indexAtOrAfter, type Interval } from '../../math/series.ts';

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

/** The runs of indices at which `holds`, each as first and end. */
export function runsWhere(length: number, holds: (index: number) => boolean): [number, number][] {
  const runs: [number, number][] = [];
  for (let i = 0, first = -1; i <= length; i++) {
    const inside = i < length && holds(i);
    if (inside && first < 0) first = i;
    if (inside || first < 0) continue;
    runs.push([first, i]);
    first = -1;
  }
  return runs;
}

/** The first and the end index of the samples in an interval, both of its ends included. */
export function samplesIn(timeS: Float64Array, { startS, endS }: Interval): [number, number] {
  const last = indexAtOrAfter(timeS, endS);
  return [indexAtOrAfter(timeS, startS), timeS[last] === endS ? last + 1 : last];
}

export function timesOf(timeS: Float64Array, first: number, end: number): Interval {
  return { startS: timeS[first], endS: timeS[end - 1] };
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
