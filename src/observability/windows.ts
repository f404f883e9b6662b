import { UsageError } from '../base/errors.ts';
import { secondsText } from '../base/words.ts';
import type { Interval } from '../math/series.ts';

/** Enough for a smooth chart. */
const STEPS_A_WINDOW = 10;
const PREFERRED_WINDOWS = 300;
/** Long flights get up to this many, so that no time falls between windows. */
const MOST_DEFAULT_WINDOWS = 750;
const MOST_WINDOWS = 20_000;
/** A window this share of a step before the last would all but repeat it. */
const REPEAT_SHARE = 0.01;

export interface WindowLayout {
  readonly stepS: number;
  /** In order of time. */
  readonly windows: readonly Interval[];
}

/** Windows that cover each segment to its end, and never reach across a gap. A short segment is one window. */
export function layOutWindows(segments: readonly Interval[], windowS: number, wantedStepS?: number): WindowLayout {
  const durationS = segments.reduce((sum, { startS, endS }) => sum + endS - startS, 0);
  const stepS = wantedStepS ?? defaultStepS(durationS, windowS);
  if (!(windowS > 0 && stepS > 0)) throw new UsageError('The window and its step must be longer than 0 s.');
  if (durationS / stepS > MOST_WINDOWS) {
    const leastS = Number((1.05 * (durationS / MOST_WINDOWS)).toPrecision(2));
    throw new UsageError(`That step makes too many windows in ${secondsText(durationS)}. Use ${leastS} s or more.`);
  }
  return { stepS, windows: segments.flatMap((segment) => windowsIn(segment, windowS, stepS)) };
}

function defaultStepS(durationS: number, windowS: number): number {
  const smoothS = Math.min(Math.max(windowS / STEPS_A_WINDOW, durationS / PREFERRED_WINDOWS), windowS);
  return Number(Math.max(smoothS, durationS / MOST_DEFAULT_WINDOWS).toPrecision(2));
}

function windowsIn({ startS, endS }: Interval, windowS: number, stepS: number): Interval[] {
  if (endS <= startS) return [];
  // The last window ends with the segment, and replaces one that would all but repeat it.
  const before = Math.max(0, Math.ceil((endS - startS - windowS) / stepS - REPEAT_SHARE));
  const starts = Array.from({ length: before }, (_, i) => startS + i * stepS);
  return [
    ...starts.map((atS) => ({ startS: atS, endS: atS + windowS })),
    { startS: Math.max(startS, endS - windowS), endS },
  ];
}

/** Whether window `index` is in one run with the one before it. */
export function followsOn(windows: readonly { readonly start: number }[], index: number, stepS: number): boolean {
  return windows[index]?.start - windows[index - 1]?.start <= (1 + 2 * REPEAT_SHARE) * stepS;
}

export function isWithin({ startS, endS }: Interval, intervals: readonly Interval[]): boolean {
  return intervals.some((interval) => startS >= interval.startS && endS <= interval.endS);
}
