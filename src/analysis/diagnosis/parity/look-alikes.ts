/** The innocent causes that a single-axis fault can be mistaken for, and what rules each of them out. */
import type { VectorSensor } from '../../../faults/fault.ts';
import type { Flight } from '../../../flight/flight.ts';
import { typicalStepS } from '../../../math/series.ts';
import { quantile } from '../../../math/statistics.ts';
import type { Jump } from '../raw/jump.ts';
import { switchesWithCurrent } from '../surroundings/current.ts';
import { otherAxes } from '../suspect.ts';
import { STEPS_PER_TICK, TICK_S, timesOfTicks, type TickRange } from './clock.ts';
import type { Hearing } from './inquiry.ts';
import { Misfit } from './misfit.ts';
import { byRelation, REACH, type ByRelation } from './relations.ts';
import type { Repair } from './repair.ts';

/** Null where the innocent cause is ruled out; a doubt where it is possible; `likelier` where nothing speaks against it. */
export type LookAlike = { readonly doubt: string } | 'likelier' | null;

type Weigher = (hearing: Hearing, flight: Flight, jumps: readonly Jump[]) => LookAlike;

/** An offset on the other axes of more than this share of the suspect's is a magnet's, not a chip's. */
const MOST_SPILL = 0.2;
/** No magnet near the path turns the field about the aircraft by this much. */
const SURE_TURN_RAD = 2;
const BRIEF_S = 3;
/** No push or fall lasts this long at one strength. */
const LASTING_S = 8;
const TUMBLING_RAD_S = 0.7;
/** As a share of the field. */
const LONE_JUMP = 0.2;
const SLOW_COMPASS_HZ = 20;

export const weighLookAlikes: Weigher = (hearing, flight, jumps) =>
  WEIGHERS[hearing.fits[0].repair.sensor](hearing, flight, jumps);

const WEIGHERS: Readonly<Record<VectorSensor, Weigher>> = {
  /** A gyro moves both vectors. Gravity alone is moved by a manoeuvre too, and the field alone by a magnet. */
  gyro(hearing, _, jumps) {
    const { repair } = hearing.fits[0];
    const { fieldDrift: field, gravityDrift: gravity } = gainsOver(hearing, hearing.misfit.range);
    if (Math.min(field, gravity) > Math.max(10, 0.15 * Math.max(field, gravity))) return null;
    if (jumps.length === 2 || (jumps.length === 1 && repair.model === 'bias' && heardS(hearing) > BRIEF_S)) return null;
    if (gravity > field)
      return jumps.length > 0 ? { doubt: 'Only gravity shows it, and a manoeuvre moves that too.' } : 'likelier';
    if (repair.model === 'bias' && Math.abs(repair.value) * heardS(hearing) > SURE_TURN_RAD) return null;
    return { doubt: 'Only the compass shows it, so a disturbed or badly calibrated compass would look the same.' };
  },

  accel(hearing, flight, jumps) {
    const { repair } = hearing.fits[0];
    const sharp = jumps.filter((jump) => jump.sharp).length;
    if (heardS(hearing) < BRIEF_S)
      return sharp === 2 ? { doubt: 'It was brief enough to be a real push.' } : 'likelier';
    if (sharp === 2 || (repair.model === 'inverted' && turnsDecide(hearing))) return null;
    if (throughout(repair))
      return hearing.fits[0].cost < 0.15 * hearing.costAsLogged
        ? { doubt: 'It was so throughout, as with a poor calibration.' }
        : 'likelier';

    const inner = gainsOver(hearing, interiorOf(hearing));
    const innerGain = inner.gravityDrift + inner.gravityStrength;
    const persists = heardS(hearing) > LASTING_S && innerGain > 15;
    const seenByGnss = isSeenByGnss(hearing);
    if (persists && (jumps.length > 0 || (seenByGnss && innerGain > heardS(hearing) / TICK_S))) return null;
    if (
      persists &&
      repair.model === 'bias' &&
      isTumbling(hearing) &&
      hearing.fits[0].cost < 0.15 * hearing.costAsLogged
    )
      return null;
    if (seenByGnss ? jumps.length === 2 : sharp === 1 && flight.vehicle.motion === 'handheld') return null;
    if (jumps.length > 0) return { doubt: 'A real change of thrust or drag would look much the same.' };
    return seenByGnss || flight.vehicle.motion === 'handheld'
      ? { doubt: 'It shows no sudden start, so a lasting acceleration cannot be ruled out.' }
      : 'likelier';
  },

  mag(hearing, flight, jumps) {
    const { repair } = hearing.fits[0];
    const { bench, range } = hearing.misfit;
    const [spell, around] = [repair, range].map((ticks) => timesOfTicks(bench.grid, ticks));
    if (switchesWithCurrent(flight.current, spell, around)) return 'likelier';
    if (jumps.length < 2 && spills(hearing)) return 'likelier';
    if (repair.model !== 'bias' && turnsDecide(hearing) && (repair.model === 'inverted' || !throughout(repair)))
      return null;
    if (jumps.length > 0 && heardS(hearing) < BRIEF_S)
      return { doubt: 'It was brief enough to be a current that was switched.' };
    const ends = [repair.from, repair.to].filter(Number.isFinite).length;
    if (jumps.length === 1 && ends === 2 && hasSlowCompass(flight)) {
      return {
        doubt: 'Only one end is sudden, and at this rate of logging a magnet that is snatched away looks sudden too.',
      };
    }
    if (jumps.length === 1 && Math.abs(jumps[0].size) < LONE_JUMP * bench.fieldStrength) {
      return { doubt: 'One jump this small may as well be a current that was switched.' };
    }
    if (jumps.length > 0) return null;
    // Iron in the ground or in a building does not turn with the aircraft.
    if (gainsOver(hearing, interiorOf(hearing)).fieldDrift < 15) return 'likelier';
    if (throughout(repair)) return { doubt: 'It was so throughout, as with a poor calibration or a steady current.' };
    return {
      doubt: 'It shows no sudden start, so it may as well be a magnet or a current on board that acts along that axis.',
    };
  },
};

function hasSlowCompass({ sensors: { mag } }: Flight): boolean {
  return mag !== null && typicalStepS(mag.timeS) > 1 / SLOW_COMPASS_HZ;
}

function throughout({ from, to }: Repair): boolean {
  return !Number.isFinite(from) && !Number.isFinite(to);
}

function heardS({ fits: [{ repair }], misfit: { range } }: Hearing): number {
  return (Math.min(repair.to, range.to) - Math.max(repair.from, range.from)) * TICK_S;
}

/** The ticks that feel neither end. */
function interiorOf({ fits: [{ repair }], misfit: { range } }: Hearing): TickRange {
  const from = Math.ceil(Math.max(range.from, repair.from + REACH / 2));
  return { from, to: Math.max(from, Math.floor(Math.min(range.to, repair.to - REACH / 2))) };
}

/** No acceleration stays fixed in a body that turns this fast about more than one axis. */
function isTumbling({ misfit: { bench, range } }: Hearing): boolean {
  const rates = bench.grid.gyro.map((column) =>
    column.subarray(range.from * STEPS_PER_TICK, range.to * STEPS_PER_TICK),
  );
  return rates.filter((axis) => quantile(axis.map(Math.abs), 0.8) > TUMBLING_RAD_S).length > 1;
}

function isSeenByGnss({ misfit: { bench, range } }: Hearing): boolean {
  const strengths = bench.grid.force.strength.subarray(range.from, range.to);
  return strengths.filter(Number.isFinite).length > 0.8 * strengths.length;
}

/** Whether the aircraft turned enough to rule out every mere offset, which is all that the surroundings can add. */
function turnsDecide({ fits, costAsLogged }: Hearing): boolean {
  const offset = fits.find(({ repair }) => repair.model === 'bias')?.cost ?? Infinity;
  return offset - fits[0].cost > Math.max(30, 0.3 * costAsLogged);
}

/** What the best repair gains in each relation. */
function gainsOver({ misfit: { bench }, fits }: Hearing, range: TickRange): ByRelation<number> {
  const misfit = new Misfit(bench, range);
  misfit.cost();
  const before = { ...misfit.relationCosts };
  misfit.cost(fits[0].repair);
  return byRelation((relation) => before[relation] - misfit.relationCosts[relation]);
}

/** Whether an offset on another axis of the compass over the same time explains much of what is left. */
function spills({ misfit, fits: [{ repair, cost }], costAsLogged }: Hearing): boolean {
  const size = repair.model === 'bias' ? Math.abs(repair.value) : misfit.bench.fieldStrength / 2;
  const offsets = [1.5, -1.5, 3, -3].map((multiple) => multiple * MOST_SPILL * size);
  const left = otherAxes(repair.axis).flatMap((axis) =>
    offsets.map((value) => misfit.cost(repair, { ...repair, axis, model: 'bias', value })),
  );
  return cost - Math.min(...left) > Math.max(3, 0.02 * costAsLogged, 0.25 * cost);
}
