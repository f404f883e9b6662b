/** A jump in one axis is the start or the end of a fault, or nothing: the other sensors say which. */
import type { Flight } from '../../../flight/flight.ts';
import { largest } from '../intervals.ts';
import type { Jump } from '../raw/jump.ts';
import { scanForJumps } from '../raw/jump-scan.ts';
import { instrumentsOf } from '../suspect.ts';
import { tickAt, timesOfTicks, widened } from './clock.ts';
import { bestOf, fitOf } from './fit.ts';
import { follow, hear, INQUIRY_REACH, type Hearing } from './inquiry.ts';
import { Misfit } from './misfit.ts';
import { isPlausible, sameAxis, type Repair } from './repair.ts';

const LEAST_GAIN = 4;

export interface JumpLead extends Pick<Repair, 'sensor' | 'axis'> {
  readonly jump: Jump;
  /** The later jumps of the same axis. */
  readonly later: readonly Jump[];
}

/** In order of time, since a fault's start tells more than its end. */
export function findJumpLeads({ bench: { grid }, range }: Misfit, flight: Flight): JumpLead[] {
  const leads = instrumentsOf(flight).flatMap((instrument) =>
    [0, 1, 2].flatMap((axis) =>
      scanForJumps(instrument, axis, timesOfTicks(grid, range)).map((jump, i, jumps) => {
        return { sensor: instrument.sensor, axis, jump, later: jumps.slice(i + 1) };
      }),
    ),
  );
  return leads.sort((a, b) => a.jump.timeS - b.jump.timeS);
}

/** The hearing puts the axis that jumped first. Null where undoing the jump does not help. */
export function inquireIntoJump(whole: Misfit, lead: JumpLead): Hearing | null {
  const { bench } = whole;
  const from = tickAt(bench.grid, lead.jump.timeS);
  const local = new Misfit(bench, widened(bench.grid, { from, to: from }, INQUIRY_REACH));
  const back = lead.later.find(({ size }) => Math.abs(size / lead.jump.size + 1) < 0.35);
  const ends = back ? [Infinity, tickAt(bench.grid, back.timeS)] : [Infinity];
  const best = bestOf(ends.flatMap((to) => guesses(lead, from, to)).map((guess) => fitOf(local, guess)));
  if (local.cost() - best.cost < LEAST_GAIN) return null;

  const followed = follow(whole, { ...best.repair, to: Infinity }, from);
  const paired = { ...best.repair, to: ends[ends.length - 1] };
  // Two matching jumps are the better evidence, so a tie goes to them.
  const repair = back && whole.cost(paired) < whole.cost(followed) + 2 * LEAST_GAIN ? paired : followed;
  const hearing = hear(bench, repair, from);
  const own = largest(hearing.fits, (fit) => (sameAxis(fit.repair, repair) ? -fit.cost : -Infinity));
  return { ...hearing, fits: [own, ...hearing.fits.filter((fit) => fit !== own)] };
}

function guesses({ sensor, axis, jump: { before, size } }: JumpLead, from: number, to: number): Repair[] {
  const base = { sensor, axis, from, to };
  const factor = (before + size) / before;
  const scaled: Repair =
    factor < 0 ? { ...base, model: 'inverted', value: -1 } : { ...base, model: 'scale', value: factor };
  return [{ ...base, model: 'bias', value: size }, ...(isPlausible(scaled) ? [scaled] : [])];
}
