/** Reads the misfit that is left once every fault that was found has been undone. */
import type { Interval, Series } from '../../../math/series.ts';
import { DEGREES_PER_RADIAN } from '../../../math/vector.ts';
import { runsWhere } from '../intervals.ts';
import { TICK_S, timeOfTick } from './clock.ts';
import type { Misfit } from './misfit.ts';
import type { Relation } from './relations.ts';

export interface Spell extends Interval {
  departures(relation: Relation): number[];
}

type Gauge = (relation: Relation) => number;

/** The runs of ticks that pass a test of each relation's departure: its size, and the same in tolerances. */
export function spellsOf({ bench, departures }: Misfit, holds: (size: Gauge, tolerances: Gauge) => boolean): Spell[] {
  let now = 0;
  const size: Gauge = (relation) => Math.abs(departures[relation][now]);
  const tolerances: Gauge = (relation) => size(relation) / bench.tolerance[relation][now];
  const holdsAt = (tick: number): boolean => {
    now = tick;
    return holds(size, tolerances);
  };
  return runsWhere(bench.grid.ticks, holdsAt).map(([from, to]) => ({
    startS: timeOfTick(bench.grid, from),
    endS: timeOfTick(bench.grid, to),
    departures: (relation) => [...departures[relation].subarray(from, to)],
  }));
}

export function departureSeries(
  { bench: { grid }, departures }: Misfit,
  relation: Relation,
  convert: (value: number) => number,
): Series {
  return {
    timeS: Float64Array.from({ length: grid.ticks }, (_, tick) => timeOfTick(grid, tick) + TICK_S / 2),
    values: Float32Array.from(departures[relation], convert),
  };
}

/** The angle between two vectors of one length, from the distance between their tips as a share of it. */
export function driftDeg(drift: number): number {
  return 2 * Math.asin(Math.min(1, drift / 2)) * DEGREES_PER_RADIAN;
}
