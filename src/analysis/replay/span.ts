/** Which part of a log a what-if is judged by. On the ground nothing is at stake, and a tumble swamps every figure. */
import type { Flight } from '../../flight/flight.ts';
import { overlap } from '../../math/intervals.ts';
import { indexAtOrAfter, totalS, type Interval } from '../../math/series.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { controlledFlight } from '../investigation/history/history.ts';
import type { ScoredSpan } from './result.ts';

/** Less controlled flight than this is too little to score. */
const LEAST_SCORED_S = 1;

/** Controlled flight from `fromS` on. The whole log from there if the scenario asks for it, or none is known. */
export function scoredSpan(flight: Flight, { scoreWholeLog }: Scenario, fromS = -Infinity): ScoredSpan {
  const { timeS } = flight.sensors.gyro;
  const log = { startS: timeS[0], endS: timeS[timeS.length - 1] };
  const rest = { ...log, startS: fromS > log.startS && fromS <= log.endS ? fromS : log.startS };
  const controlled = scoreWholeLog ? [] : overlap(controlledFlight(flight), rest);
  const isControlled = totalS(controlled.flatMap((stretch) => overlap(flight.segments, stretch))) >= LEAST_SCORED_S;
  const intervals = isControlled ? controlled : [rest];
  return {
    startS: intervals[0].startS,
    endS: intervals[intervals.length - 1].endS,
    intervals,
    basis: isControlled ? 'controlled-flight' : 'whole-log',
    fromFault: intervals[0].startS === fromS,
  };
}

export function controlLostS(flight: Flight): number | null {
  return controlledFlight(flight).find(({ lost }) => lost)?.endS ?? null;
}

/** The middle gyro sample of the longest controlled flight; without one, of the longest time armed, or of the log. */
export function midFlightS(flight: Flight): number {
  const { timeS } = flight.sensors.gyro;
  const samplesOf = (intervals: readonly Interval[]): number[] | undefined =>
    intervals
      .map(({ startS, endS }) => [indexAtOrAfter(timeS, startS), indexAtOrAfter(timeS, endS)])
      .filter(([from, to]) => to > from)
      .sort((p, q) => q[1] - q[0] - (p[1] - p[0]))[0];
  const [first, end] = samplesOf(controlledFlight(flight)) ?? samplesOf(flight.armed) ?? [0, timeS.length];
  return tenthsBelow(timeS[(first + end - 1) >> 1]);
}

export function tenthsBelow(atS: number): number {
  return Math.floor(atS * 10) / 10;
}
