/** Goes through the jumps, then the moments at which the sensors disagree, and repairs what it can explain. */
import { lengthOf } from '../../../math/series.ts';
import { stage, type Progress } from '../../../base/progress.ts';
import type { Flight } from '../../../flight/flight.ts';
import { overlapS, padded } from '../intervals.ts';
import { sharesAxis, type Suspect } from '../suspect.ts';
import { TICK_S, widened, type TickRange } from './clock.ts';
import { inquire, INQUIRY_REACH, type Hearing } from './inquiry.ts';
import { findJumpLeads, inquireIntoJump, type JumpLead } from './jump-leads.ts';
import { costOf, type Misfit } from './misfit.ts';
import { applyRepair } from './repair.ts';
import { reachVerdict } from './verdict.ts';

/** A tick is a misfit from this cost on: one relation at twice its tolerance. */
export const MISFIT_COST = costOf(2);
/** The worst moments come first, so after this many in a row that no axis explains, the rest are left. */
const LEAST_PATIENCE = 5;
const SECONDS_AN_INQUIRY = 300;
const MOST_INQUIRIES = 60;
const LONGEST_LULL_TICKS = 6;

/** Leaves the grid repaired, and `whole` holding the misfit that remains. */
export function searchForFaults(whole: Misfit, flight: Flight, progress: Progress): Suspect[] {
  const suspects: Suspect[] = [];
  const admit = (hearing: Hearing | null, faultsOnly = false): boolean => {
    const suspect = hearing && reachVerdict(hearing, flight);
    if (!hearing || !suspect || (faultsOnly && suspect.severity !== 'fault')) return false;
    if (suspects.some((earlier) => isEchoOf(earlier, suspect))) return false;
    suspects.push(suspect);
    applyRepair(whole.bench.grid, hearing.fits[0].repair, whole.range);
    return true;
  };
  const isOpen = (lead: JumpLead): boolean => {
    const moment = padded({ startS: lead.jump.timeS, endS: lead.jump.timeS }, 1);
    return !suspects.some((suspect) => sharesAxis(suspect, lead) && overlapS(suspect, moment) > 0);
  };

  // A knock makes a jump too, so a doubtful lead waits until the surer ones have had their turn.
  const doubtful = findJumpLeads(whole, flight).filter((lead, i, leads) => {
    progress((0.3 * i) / leads.length);
    const hearing = isOpen(lead) ? inquireIntoJump(whole, lead) : null;
    return hearing && !admit(hearing, true);
  });
  searchMisfits(whole, admit, stage(progress, 0.3, 1));
  for (const lead of doubtful) if (isOpen(lead)) admit(inquireIntoJump(whole, lead));
  whole.cost();
  return suspects;
}

function searchMisfits(whole: Misfit, admit: (hearing: Hearing | null) => boolean, progress: Progress): void {
  const { grid } = whole.bench;
  const tried = new Uint8Array(grid.ticks);
  const patience = LEAST_PATIENCE + (grid.ticks * TICK_S) / SECONDS_AN_INQUIRY;
  let costs = costsOf(whole);
  for (let inquiries = 0, fruitless = 0; inquiries < MOST_INQUIRIES && fruitless < patience; inquiries++) {
    progress(inquiries / (inquiries + patience));
    const peak = worstUntried(costs, tried);
    if (peak < 0) return;
    const { from, to } = widened(grid, { from: peak, to: peak }, INQUIRY_REACH / 2);
    tried.fill(1, from, to);
    fruitless = admit(inquire(whole, peak, episodeAround(costs, peak))) ? 0 : fruitless + 1;
    if (fruitless === 0) costs = costsOf(whole);
  }
}

function costsOf(whole: Misfit): Float64Array {
  whole.cost();
  return whole.tickCosts.slice();
}

/** No repair is perfect, and what it leaves must not be pinned on another axis. */
function isEchoOf(earlier: Suspect, later: Suspect): boolean {
  if (overlapS(earlier, later) <= Math.min(1, lengthOf(later) / 2)) return false;
  if (earlier.sensor === later.sensor || Math.abs(earlier.startS - later.startS) < 2) return true;
  return (
    later.severity !== 'fault' && (earlier.sensor === 'gyro' || later.sensor === 'gyro') && earlier.severity === 'fault'
  );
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
