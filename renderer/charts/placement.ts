/** Where things lie along a track that spans the range in sight, as CSS. */
import { clamp } from '../../src/math/statistics.ts';
import type { Interval } from '../../src/math/series.ts';
import { useTimeline } from '../stores/timeline.ts';

export function placeAt(timeS: number): { left: string } {
  return { left: `${100 * useTimeline().shareOf(timeS)}%` };
}

export function placeOver({ startS, endS }: Interval): { left: string; width: string } {
  const [left, right] = [startS, endS].map((timeS) => 100 * clamp(useTimeline().shareOf(timeS), 0, 1));
  return { left: `${left}%`, width: `${right - left}%` };
}

export function inSight<Item extends Interval>(items: readonly Item[]): Item[] {
  const { range } = useTimeline();
  return items.filter(({ startS, endS }) => endS >= range.startS && startS <= range.endS);
}

/** The time under the pointer, over a track. */
export function timeUnder(event: MouseEvent, track: Element): number {
  const { left, width } = track.getBoundingClientRect();
  return useTimeline().timeAt((event.clientX - left) / width);
}
