/** Goes through the moments at which the sensors disagree, worst first, and repairs what it can explain. */
import type { Progress } from '../../../base/progress.ts';
import type { Flight } from '../../../flight/flight.ts';
import { overlapS } from '../intervals.ts';
import type { Suspect } from '../suspect.ts';
import { TICK_S, widened, type TickRange } from './clock.ts';
import { inquire, INQUIRY_REACH } from './inquiry.ts';
import { costOf, type Misfit } from './misfit.ts';
import { applyRepair } from './repair.ts';
import { reachVerdict } from './verdict.ts';

/** A tick is a misfit from this cost on: one relation at twice its tolerance. */
export const MISFIT_COST = costOf(2);
const LEAST_INQUIRIES = 12;
const SECONDS_AN_INQUIRY = 30;
const LONGEST_LULL_TICKS = 6;

/** Leaves the grid repaired, and `whole` holding the misfit that remains. */
export function searchForFaults(whole: Misfit, flight: Flight, progress: Progress): Suspect[] {
  const { grid } = whole.bench;
  const tried = new Uint8Array(grid.ticks);
  const budget = LEAST_INQUIRIES + (grid.ticks * TICK_S) / SECONDS_AN_INQUIRY;
  const suspects: Suspect[] = [];
  whole.cost();
  let costs = whole.tickCosts.slice();

  for (let inquiries = 0; inquiries < budget; inquiries++) {
    progress(inquiries / budget);
    const peak = worstUntried(costs, tried);
    if (peak < 0) break;
    const { from, to } = widened(grid, { from: peak, to: peak }, INQUIRY_REACH / 2);
    tried.fill(1, from, to);
    const hearing = inquire(whole, peak, episodeAround(costs, peak));
    const suspect = hearing && reachVerdict(hearing, flight);
    if (!hearing || !suspect || suspects.some((earlier) => isEchoOf(earlier, suspect))) continue;
    suspects.push(suspect);
    applyRepair(grid, hearing.fits[0].repair, whole.range);
    whole.cost();
    costs = whole.tickCosts.slice();
  }
  whole.cost();
  return suspects;
}

/** No repair is perfect, and what it leaves must not be pinned on another axis. */
function isEchoOf(earlier: Suspect, later: Suspect): boolean {
  if (overlapS(earlier, later) <= 0) return false;
  const sameEdge = Math.abs(earlier.startS - later.startS) < 2 || earlier.sensor === later.sensor;
  return later.severity !== 'fault' || sameEdge;
}

/** The middle of the worst second and a quarter; -1 if no misfit is left. */
function worstUntried(costs: Float64Array, tried: Uint8Array): number {
  let [worst, worstSum] = [-1, 4 * MISFIT_COST];
  for (let tick = 2; tick < costs.length - 2; tick++) {
    const sum = costs[tick - 2] + costs[tick - 1] + costs[tick] + costs[tick + 1] + costs[tick + 2];
    if (!tried[tick] && sum > worstSum) [worst, worstSum] = [tick, sum];
  }
  return worst;
}

function episodeAround(costs: Float64Array, peak: number): TickRange {
  const least = Math.max(MISFIT_COST / 2, costs[peak] / 5);
  const reach = (direction: number): number => {
    let last = peak;
    for (let tick = peak; Math.abs(tick - last) <= LONGEST_LULL_TICKS; tick += direction) {
      if (costs[tick] > least) last = tick;
    }
    return last;
  };
  return { from: reach(-1), to: reach(1) + 1 };
}
