/** When a fault began and ended: to the sample where the axis jumped, else as narrowly as the evidence allows. */
import type { Flight } from '../../../flight/flight.ts';
import type { Interval } from '../../../math/series.ts';
import { noticeableError } from '../noticeable.ts';
import { findJump, type Jump } from '../raw/jump.ts';
import { instrumentsOf } from '../suspect.ts';
import { timeOfTick, timesOfTicks, widened } from './clock.ts';
import { Misfit, type Bench } from './misfit.ts';
import { REACH } from './relations.ts';
import { repaired, type Repair } from './repair.ts';

const LONGEST_STRIDE_TICKS = 128;
/** Each stride inwards may cost this much. */
const SLACK = 1;

export interface Edges extends Interval {
  /** Those that were found, of the start and the end. */
  readonly jumps: readonly (Jump & { readonly edge: 'from' | 'to' })[];
}

export function findEdges(repair: Repair, bench: Bench, flight: Flight): Edges {
  const instrument = instrumentsOf(flight).find(({ sensor }) => sensor === repair.sensor);
  const noticeable = noticeableError(repair.sensor, bench.fieldStrength);
  const jumpAt = (edge: 'from' | 'to', tick: number): Jump | null =>
    instrument && Number.isFinite(tick)
      ? findJump(instrument, repair.axis, timeOfTick(bench.grid, tick), (jump) =>
          isEdgeOf(repair, edge, jump, noticeable),
        )
      : null;
  const [start, end] = (['from', 'to'] as const).map((edge) => {
    const jump = jumpAt(edge, repair[edge]);
    const tick = jump ? repair[edge] : drawnIn(bench, repair, edge);
    const found = jump ?? (tick === repair[edge] ? null : jumpAt(edge, tick));
    return {
      timeS: found?.timeS ?? timesOfTicks(bench.grid, { from: tick, to: tick }).startS,
      jumps: found ? [{ ...found, edge }] : [],
    };
  });
  return {
    startS: Math.min(start.timeS, end.timeS),
    endS: Math.max(start.timeS, end.timeS),
    jumps: [...start.jumps, ...end.jumps],
  };
}

function isEdgeOf(repair: Repair, edge: 'from' | 'to', { before, size, sharp }: Jump, noticeable: number): boolean {
  // A wrong scale or sign makes a jump of any size, so some small knock or other would always match.
  const least = repair.model === 'bias' ? 0.8 : sharp ? 2 : 4;

  const onset = repair.model === 'bias' ? repair.value : before * (repair.value - 1);
  const share = size / (edge === 'from' ? onset : repaired(repair, before) - before);
  return Math.abs(size) > least * noticeable && share > 0.7 && share < 1.4;
}

/** A wrong scale does not show while the axis reads nothing, and such a time is not held against it. */
function drawnIn(bench: Bench, repair: Repair, edge: 'from' | 'to'): number {
  const inside = widened(bench.grid, repair, 0);
  if (repair.model === 'bias') return repair[edge];
  let tick = Number.isFinite(repair[edge]) ? repair[edge] : inside[edge];
  for (let stride = LONGEST_STRIDE_TICKS; stride >= 2;) {
    const next = tick + (edge === 'from' ? stride : -stride);
    const misfit = new Misfit(
      bench,
      widened(bench.grid, { from: Math.min(tick, next), to: Math.max(tick, next) }, 4 * REACH),
    );
    const within = next > inside.from && next < inside.to;
    if (within && misfit.cost({ ...repair, [edge]: next }) < misfit.cost({ ...repair, [edge]: tick }) + SLACK)
      tick = next;
    else stride /= 2;
  }
  // Within a few seconds of where the fit put it, the fit knows better.
  return Math.abs(tick - inside[edge]) > 2 * REACH ? tick : repair[edge];
}
