import { clamp } from '../../src/math/statistics.ts';
import { lengthOf, type Interval } from '../../src/math/series.ts';
import { multiplesBetween, roundStep } from '../../src/math/ticks.ts';

export interface Tick {
  readonly timeS: number;
  readonly label: string;
}

const SHORTEST_RANGE_S = 0.01;
const MOST_TICKS = 9;
const DAY_MS = 86_400_000;
const TIME_OF_DAY = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/;
const CLOCK_STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200];

/** Slides an interval into the bounds, and shortens it only if it is longer than they are. */
export function fitInside(interval: Interval, bounds: Interval): Interval {
  const lengthS = Math.max(lengthOf(interval), SHORTEST_RANGE_S);
  if (lengthS >= lengthOf(bounds)) return bounds;
  const startS = clamp((interval.startS + interval.endS - lengthS) / 2, bounds.startS, bounds.endS - lengthS);
  return { startS, endS: startS + lengthS };
}

/** The decimals that tell two times `stepS` apart. */
export function decimalsFor(stepS: number): number {
  return clamp(Math.ceil(-Math.log10(stepS) - 1e-9), 0, 4);
}

/** Since boot where `utcOriginMs` is null, else the time of day. */
export function timeText(timeS: number, utcOriginMs: number | null, decimals: number): string {
  if (utcOriginMs === null) return `${timeS.toFixed(decimals)} s`;
  const shown = Math.min(decimals, 3);
  const unitMs = 10 ** (3 - shown);
  const date = new Date(Math.round((utcOriginMs + 1000 * timeS) / unitMs) * unitMs);
  return date.toISOString().slice(11, shown ? 20 + shown : 19);
}

/** To the millisecond, without trailing zeros. */
export function exactTimeText(timeS: number, utcOriginMs: number | null): string {
  return timeText(timeS, utcOriginMs, 3).replace(/\.?0{1,3}(?=$| s)/, '');
}

/** Seconds since boot of a time as "14:03:22.4" or "14:03", on the day that puts it nearest to `nearS`. Else NaN. */
export function parseTimeOfDay(text: string, utcOriginMs: number, nearS: number): number {
  const [, hours, minutes, seconds = 0] = TIME_OF_DAY.exec(text) ?? [];
  const sinceBootMs = 1000 * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds)) - Math.round(utcOriginMs);
  return Math.round(sinceBootMs + DAY_MS * Math.round((1000 * nearS - sinceBootMs) / DAY_MS)) / 1000;
}

/** A sentence with its times on the clock that is shown. A time follows "at", "from", "to" or "until"; a duration never does. */
export function withClockTimes(sentence: string, utcOriginMs: number | null): string {
  if (utcOriginMs === null) return sentence;
  return sentence.replace(/(?<=\b(?:at|from|to|until) )\d+(?:\.(\d+))?\ss\b/gi, (time, decimals = '') =>
    timeText(parseFloat(time), utcOriginMs, decimals.length),
  );
}

/** Ticks on round times of the clock that is shown. */
export function timeTicks(range: Interval, utcOriginMs: number | null): Tick[] {
  const leastStepS = lengthOf(range) / MOST_TICKS;
  const onClock = utcOriginMs !== null && leastStepS > 1;
  const stepS = (onClock && CLOCK_STEPS_S.find((step) => step >= leastStepS)) || roundStep(leastStepS);
  const phaseS = ((utcOriginMs ?? 0) % DAY_MS) / 1000;
  return multiplesBetween(range.startS + phaseS, range.endS + phaseS, stepS).map((onClockS) => ({
    timeS: onClockS - phaseS,
    label: timeText(onClockS - phaseS, utcOriginMs, decimalsFor(stepS)),
  }));
}
