import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { clamp } from '../../src/math/statistics.ts';
import type { FlightSummary } from '../../src/flight/summary.ts';
import { lengthOf, type Interval } from '../../src/math/series.ts';
import { decimalsFor, fitInside, timeText, timeTicks, withClockTimes } from '../charts/time-scale.ts';
import { usePreferences } from './preferences.ts';

/** The one time axis of all charts. Every time is in seconds on the log's clock. */
export const useTimeline = defineStore('timeline', () => {
  const preferences = usePreferences();
  const bounds = shallowRef<Interval>({ startS: 0, endS: 1 });
  /** What is in sight. */
  const range = shallowRef(bounds.value);
  const selection = shallowRef<Interval | null>(null);
  /** Set by a click, a key or playback. */
  const cursorS = ref(0);
  /** Under the pointer, while it is over a chart. */
  const hoverS = ref<number | null>(null);
  const bootUtcMs = ref<number | null>(null);

  /** The time whose values are shown. */
  const shownS = computed(() => hoverS.value ?? cursorS.value);
  const isZoomed = computed(() => lengthOf(range.value) < lengthOf(bounds.value) * 0.9999);
  /** Null while times are shown as since boot. */
  const utcOriginMs = computed(() => (preferences.choices.clock === 'utc' ? bootUtcMs.value : null));
  const ticks = computed(() => timeTicks(range.value, utcOriginMs.value));

  function reset({ startS, endS, bootUtcMs: origin }: FlightSummary): void {
    range.value = bounds.value = { startS, endS: endS > startS ? endS : startS + 1 };
    [selection.value, cursorS.value, hoverS.value, bootUtcMs.value] = [null, startS, null, origin];
  }

  /** `margin` is a share of the interval, added on each side. */
  function zoomTo({ startS, endS }: Interval, margin = 0): void {
    const extraS = margin * (endS - startS);
    range.value = fitInside({ startS: startS - extraS, endS: endS + extraS }, bounds.value);
  }

  /** A factor under 1 zooms in. */
  function zoomBy(factor: number, aboutS = isInSight(shownS.value) ? shownS.value : timeAt(0.5)): void {
    const { startS, endS } = range.value;
    zoomTo({ startS: aboutS + (startS - aboutS) * factor, endS: aboutS + (endS - aboutS) * factor });
  }

  function panBy(shiftS: number): void {
    zoomTo({ startS: range.value.startS + shiftS, endS: range.value.endS + shiftS });
  }

  function showAll(): void {
    range.value = bounds.value;
  }

  /** Moves the cursor, and pans if that is needed to see it. */
  function moveCursor(timeS: number): void {
    cursorS.value = clamp(timeS, bounds.value.startS, bounds.value.endS);
    if (!isInSight(cursorS.value)) panBy(cursorS.value - timeAt(cursorS.value < range.value.startS ? 0.9 : 0.1));
  }

  function select(fromS: number, toS: number): void {
    const [startS, endS] = [Math.min(fromS, toS), Math.max(fromS, toS)].map((timeS) =>
      clamp(timeS, bounds.value.startS, bounds.value.endS),
    );
    selection.value = endS > startS ? { startS, endS } : null;
  }

  const isInSight = (timeS: number): boolean => timeS >= range.value.startS && timeS <= range.value.endS;
  /** The time at a share of a chart's width, and the reverse. */
  const timeAt = (share: number): number => range.value.startS + share * lengthOf(range.value);
  const shareOf = (timeS: number): number => (timeS - range.value.startS) / lengthOf(range.value);

  /** As "62.4 s" or "14:03:22.4", by the user's choice of clock. Without `decimals`, as fine as the zoom. */
  function format(timeS: number, decimals = decimalsFor(lengthOf(range.value) / 500)): string {
    return timeText(timeS, utcOriginMs.value, decimals);
  }

  const formatInterval = ({ startS, endS }: Interval, decimals?: number): string =>
    `${format(startS, decimals).replace(' s', '')} – ${format(endS, decimals)}`;

  /** A sentence of the service, with its times by the user's choice of clock. */
  const onClock = (sentence: string): string => withClockTimes(sentence, utcOriginMs.value);

  return {
    ...{ bounds, range, selection, cursorS, hoverS, bootUtcMs, shownS, isZoomed, utcOriginMs, ticks },
    ...{ reset, zoomTo, zoomBy, panBy, showAll, moveCursor, select, isInSight, timeAt, shareOf },
    ...{ format, formatInterval, onClock },
  };
});
