/** The tests that stand on physics alone: each sensor's own samples, then the three sensors against one another. */
import { stage, type Progress } from '../../base/progress.ts';
import type { Flight } from '../../flight/flight.ts';
import { lengthOf, type Interval } from '../../math/series.ts';
import { median } from '../../math/statistics.ts';
import type { Vector3 } from '../../math/vector.ts';
import { overlapS } from './intervals.ts';
import { prepareBench, prepareGrid } from './parity/bench.ts';
import { TICK_S } from './parity/clock.ts';
import { blank, type Grid } from './parity/grid.ts';
import { Misfit } from './parity/misfit.ts';
import { MISFIT_COST, searchForFaults } from './parity/search.ts';
import { testSamples } from './raw/raw-tests.ts';
import { axesOf, instrumentsOf, type Suspect } from './suspect.ts';

/** A shorter stretch of log is too short to compare the sensors in. */
export const SHORTEST_SEGMENT_S = 6;

export interface Examination {
  readonly suspects: readonly Suspect[];
  /** For each segment that is long enough, the misfit that no suspect explains. */
  readonly remainders: readonly Misfit[];
}

export function examine(flight: Flight, field: Vector3 | null, progress: Progress): Examination {
  const found = instrumentsOf(flight).flatMap((instrument) => testSamples(instrument, flight));
  const unproven = found.filter(isUnprovenFlatRun);
  const suspects = found.filter((suspect) => !isUnprovenFlatRun(suspect));
  const segments = flight.segments.filter((segment) => lengthOf(segment) >= SHORTEST_SEGMENT_S);

  const remainders = segments.map((segment, i) => {
    const grid = prepareGrid(flight.sensors, segment, field);
    for (const suspect of suspects) setAside(grid, suspect);
    let whole = wholeMisfit(grid, flight);
    const confirmed = unproven.filter((run) => beginsMisfit(run, whole, suspects));
    for (const suspect of confirmed) setAside(grid, suspect);
    if (confirmed.length > 0) whole = wholeMisfit(grid, flight);
    const share = stage(progress, i / segments.length, (i + 1) / segments.length);
    suspects.push(...confirmed.map(confirm), ...searchForFaults(whole, flight, share));
    return whole;
  });
  return { suspects, remainders };
}

function isUnprovenFlatRun({ kind, plain }: Suspect): boolean {
  return !plain && (kind === 'stuck' || kind === 'zero');
}

function setAside(grid: Grid, suspect: Suspect): void {
  for (const axis of axesOf(suspect)) blank(grid, suspect.sensor, axis, suspect);
}

function wholeMisfit(grid: Grid, flight: Flight): Misfit {
  const whole = new Misfit(prepareBench(grid, flight.vehicle.motion), { from: 0, to: grid.ticks });
  whole.cost();
  return whole;
}

/** A run of one value is a failure after all if the sensors agreed until it began, and disagree during it. */
function beginsMisfit(run: Suspect, { bench: { grid }, tickCosts }: Misfit, known: readonly Suspect[]): boolean {
  const usualCost = ({ startS, endS }: Interval): number => {
    const [from, to] = [startS, endS].map((timeS) => Math.max(0, Math.round((timeS - grid.startS) / TICK_S)));
    return median(tickCosts.subarray(from, to));
  };
  if (run.startS - grid.startS < 4 || known.some((suspect) => overlapS(suspect, run) > 0)) return false;
  return (
    usualCost(run) > MISFIT_COST && usualCost({ startS: run.startS - 6, endS: run.startS - 2 }) < usualCost(run) / 3
  );
}

function confirm(run: Suspect): Suspect {
  return {
    ...run,
    evidence: `${run.evidence} The sensors agreed with one another before that, and did not during it.`,
  };
}
