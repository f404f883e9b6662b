/** Follows a fault from where it was noticed back to its start and on to its end. */
import { widened } from './clock.ts';
import { bestOf, fitOf, refineEnds } from './fit.ts';
import { Misfit, type Bench } from './misfit.ts';
import { REACH } from './relations.ts';
import type { Repair } from './repair.ts';

const LEG_TICKS = 32;
/** An end must explain this much, or the fault is taken to go on. */
const LEAST_GAIN = 5;

/** `inside` is a tick at which the repair is known to apply. */
export function findExtent(bench: Bench, repair: Repair, inside: number): Repair {
  const from = Number.isFinite(repair.from) ? repair.from : findEnd(bench, repair, inside, 'from');
  const to = Number.isFinite(repair.to) ? repair.to : findEnd(bench, repair, inside, 'to');
  return { ...repair, from, to };
}

function findEnd(bench: Bench, repair: Repair, inside: number, end: 'from' | 'to'): number {
  const direction = end === 'to' ? 1 : -1;
  for (let near = inside; near >= 0 && near <= bench.grid.ticks; near += direction * LEG_TICKS) {
    const far = near + direction * LEG_TICKS;
    const leg = { from: Math.min(near, far), to: Math.max(near, far) };
    const misfit = new Misfit(bench, widened(bench.grid, leg, 3 * REACH));
    const goingOn = misfit.cost(repair);
    if (goingOn < LEAST_GAIN) continue;
    const ends = Array.from({ length: LEG_TICKS / 2 + REACH }, (_, i) => near + direction * 2 * i);
    const rough = bestOf(ends.map((tick) => fitOf(misfit, { ...repair, [end]: tick })));
    // An end beyond this leg is judged with the next one, which sees both of its sides.
    if (direction * (rough.repair[end] - far) > 0) continue;
    const best = refineEnds(misfit, rough, [1, 0.5, 0.25]);
    if (goingOn - best.cost > Math.max(LEAST_GAIN, 0.25 * goingOn)) return best.repair[end];
  }
  return direction * Infinity;
}
