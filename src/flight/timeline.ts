import { longestStepS, type Interval } from '../math/series.ts';
import type { ModeInterval, Segment } from './flight.ts';
import type { Change } from './signals.ts';

/** Splits the gyro's samples at every gap. */
export function findSegments(timeS: Float64Array): Segment[] {
  const gapS = longestStepS(timeS);
  const segments: Segment[] = [];
  let firstSample = 0;
  for (let endSample = 1; endSample <= timeS.length; endSample++) {
    if (endSample < timeS.length && timeS[endSample] - timeS[endSample - 1] <= gapS) continue;
    segments.push({ firstSample, endSample, startS: timeS[firstSample], endS: timeS[endSample - 1] });
    firstSample = endSample;
  }
  return segments;
}

export function modeIntervals(changes: readonly Change<string>[], span: Interval): ModeInterval[] {
  return intervalsOf(changes, span).map(({ state, startS, endS }) => ({ name: state, startS, endS }));
}

export function armedIntervals(changes: readonly Change<boolean>[], span: Interval): Interval[] {
  return intervalsWhere(changes, span, Boolean);
}

export function intervalsWhere<State>(
  changes: readonly Change<State>[],
  span: Interval,
  holds: (state: State) => boolean,
): Interval[] {
  return intervalsOf(changes, span).flatMap(({ state, startS, endS }) => (holds(state) ? [{ startS, endS }] : []));
}

export function intervalsOf<State>(changes: readonly Change<State>[], span: Interval): (Interval & { state: State })[] {
  return changes
    .map(({ timeS, state }, index) => ({
      state,
      startS: Math.max(timeS, span.startS),
      endS: Math.min(changes.at(index + 1)?.timeS ?? Infinity, span.endS),
    }))
    .filter(({ startS, endS }) => startS < endS);
}
