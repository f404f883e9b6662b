/** Asks of one moment of misfit which single axis explains it best, over what time, and how well the others would. */
import type { VectorSensor } from '../../../faults/fault.ts';
import { clamp } from '../../../math/statistics.ts';
import { widened, type TickRange } from './clock.ts';
import { findExtent } from './extent.ts';
import { bestOf, fitOf, refine, refineEnds, refineValue, roughFits, type Fit } from './fit.ts';
import { Misfit, type Bench } from './misfit.ts';
import { REACH } from './relations.ts';
import { mirrored, type Repair } from './repair.ts';

export const INQUIRY_REACH = 32;
const LONGEST_HEARING_TICKS = 240;
/** With less misfit than this there is nothing to explain. */
const LEAST_COST = 15;
/** Sensors begin sound more often than they mend, so a fault from the very start must fit better by this much. */
const FROM_THE_START_PENALTY = 8;

export interface Hearing {
  /** Over the fault and some seconds on each side, or over a minute of a longer one. */
  readonly misfit: Misfit;
  readonly costAsLogged: number;
  /** Every axis under every model over the same interval, best first. */
  readonly fits: readonly Fit[];
}

/** `episode` is the run of misfit that holds `peak`. Null where no single axis explains much of it. */
export function inquire(whole: Misfit, peak: number, episode: TickRange): Hearing | null {
  const { bench } = whole;
  const local = new Misfit(bench, widened(bench.grid, { from: peak, to: peak }, INQUIRY_REACH));
  const lead = findLead(local, peak, episode);
  if (!lead) return null;
  const first = hear(bench, follow(whole, lead, peak), peak);
  const { repair } = first.fits[0];
  if (repair.sensor === lead.sensor && repair.axis === lead.axis && repair.model === lead.model) return first;
  // The ends were found for another explanation, so they are looked for again.
  const inside = clamp(peak, repair.from, repair.to);
  const again = findExtent(bench, { ...repair, from: -Infinity, to: Infinity }, inside);
  return whole.cost(again) < whole.cost(repair) ? hear(bench, again, peak) : first;
}

function findLead(misfit: Misfit, peak: number, episode: TickRange): Repair | null {
  const asLogged = misfit.cost();
  if (asLogged < LEAST_COST) return null;
  const rough = roughFits(misfit, likelyIntervals(misfit.range, peak, episode), implicatedSensors(misfit));
  rough.sort((a, b) => a.cost - b.cost);
  if (rough[0].cost > 0.85 * asLogged) return null;
  const best = bestOf(rough.slice(0, 5).map((fit) => refine(misfit, fit)));
  return best.cost < 0.6 * asLogged ? openEnded(refine(misfit, best).repair, misfit.range) : null;
}

function implicatedSensors({ relationCosts: costs }: Misfit): VectorSensor[] {
  const [field, gravity] = [costs.fieldDrift + costs.fieldStrength, costs.gravityDrift + costs.gravityStrength];
  const sensors: VectorSensor[] = ['gyro'];
  if (gravity >= 0.2 * field) sensors.push('accel');
  if (field >= 0.2 * gravity) sensors.push('mag');
  return sensors;
}

function likelyIntervals(range: TickRange, peak: number, episode: TickRange): TickRange[] {
  const from = episode.from > range.from + 2 ? episode.from + 2 : -Infinity;
  const to = episode.to < range.to - 2 ? episode.to - 2 : Infinity;
  const intervals = [
    { from, to },
    { from: peak, to: Infinity },
    { from: -Infinity, to: peak },
  ];
  return Number.isFinite(from) || Number.isFinite(to) ? [...intervals, { from: -Infinity, to: Infinity }] : intervals;
}

/** An end near the rim of what was looked at is not known to be an end. */
function openEnded(repair: Repair, range: TickRange): Repair {
  const from = repair.from < range.from + REACH ? -Infinity : repair.from;
  return { ...repair, from, to: repair.to > range.to - REACH ? Infinity : repair.to };
}

/** The lead, or its mirror image, with the ends that suit the whole segment best. */
export function follow(whole: Misfit, lead: Repair, peak: number): Repair {
  const opened = { ...lead, from: -Infinity, to: Infinity };
  const inside = (clamp(peak - 1, lead.from, lead.to) + clamp(peak + 1, lead.from, lead.to)) / 2;
  const fits = [lead, mirrored(lead), opened].flatMap((guess) => {
    if (!guess) return [];
    const repair = findExtent(whole.bench, guess, clamp(inside, guess.from, guess.to));
    return { repair, cost: whole.cost(repair) + (Number.isFinite(repair.from) ? 0 : FROM_THE_START_PENALTY) };
  });
  return bestOf(fits).repair;
}

export function hear(bench: Bench, repair: Repair, peak: number): Hearing {
  const from = Math.max(repair.from, Math.min(peak, repair.to - LONGEST_HEARING_TICKS / 2) - LONGEST_HEARING_TICKS / 2);
  const to = Math.min(repair.to, Math.max(from, 0) + LONGEST_HEARING_TICKS);
  const misfit = new Misfit(bench, widened(bench.grid, { from, to }, 2 * REACH));
  const lead = refineEnds(misfit, refineValue(misfit, fitOf(misfit, repair)), [2, 1, 0.5, 0.25]);
  const rough = roughFits(misfit, [lead.repair]).sort((a, b) => a.cost - b.cost);
  const fits = [lead, ...rough.map((fit, rank) => (rank < 8 ? refineValue(misfit, fit) : fit))];
  return { misfit, fits: fits.sort((a, b) => a.cost - b.cost), costAsLogged: misfit.cost() };
}
