/** The innocent causes that a single-axis fault can be mistaken for, and what rules each of them out. */
import type { VectorSensor } from '../../../faults/fault.ts';
import type { Flight } from '../../../flight/flight.ts';
import { followsCurrent } from '../surroundings/current.ts';
import { otherAxes } from '../suspect.ts';
import { TICK_S, timeOfTick } from './clock.ts';
import type { Hearing } from './inquiry.ts';
import type { Repair } from './repair.ts';

/** Null where the innocent cause is ruled out; a doubt where it is possible; `likelier` where nothing speaks against it. */
export type LookAlike = { readonly doubt: string } | 'likelier' | null;

/** An offset on the other axes of more than this share of the suspect's is a magnet's, not a chip's. */
const MOST_SPILL = 0.2;
/** No magnet near the path turns the field about the aircraft by this much. */
const SURE_TURN_RAD = 2;

export function weighLookAlikes(hearing: Hearing, flight: Flight, jumps: boolean): LookAlike {
  return WEIGHERS[hearing.fits[0].repair.sensor](hearing, flight, jumps);
}

const WEIGHERS: Readonly<Record<VectorSensor, (hearing: Hearing, flight: Flight, jumps: boolean) => LookAlike>> = {
  /** A gyro moves both vectors. Gravity alone is moved by a manoeuvre too, and the field alone by a magnet. */
  gyro(hearing, _, jumps) {
    const { repair } = hearing.fits[0];
    const { field, gravity } = gainsByVector(hearing);
    if (Math.min(field, gravity) > Math.max(10, 0.15 * Math.max(field, gravity))) return null;
    if (jumps && repair.model === 'bias') return null;
    if (gravity > field)
      return jumps ? { doubt: 'Only gravity shows it, and a manoeuvre moves that too.' } : 'likelier';
    if (repair.model === 'bias' && Math.abs(repair.value) * heardS(hearing) > SURE_TURN_RAD) return null;
    return { doubt: 'Only the compass shows it, so a disturbed or badly calibrated compass would look the same.' };
  },

  accel(hearing, flight, jumps) {
    const { repair } = hearing.fits[0];
    const brief = heardS(hearing) < 3;
    if (brief && !(jumps && Number.isFinite(repair.to))) return 'likelier';
    if (brief) return { doubt: 'It was brief enough to be a real push.' };
    if (jumps || (repair.model === 'inverted' && turnsDecide(hearing))) return null;
    if (throughout(repair)) return { doubt: 'It was so throughout, as it is with a poor calibration.' };
    const seen = flight.sensors.gnss !== null || flight.vehicle.motion === 'handheld';
    return seen ? { doubt: 'It shows no sudden start, so a lasting acceleration cannot be ruled out.' } : 'likelier';
  },

  mag(hearing, flight, jumps) {
    const { repair } = hearing.fits[0];
    const { bench, range } = hearing.misfit;
    const heard = { startS: timeOfTick(bench.grid, range.from), endS: timeOfTick(bench.grid, range.to) };
    if (spills(hearing) || followsCurrent(flight, repair, heard)) return 'likelier';
    if (repair.model !== 'bias' && turnsDecide(hearing)) {
      if (jumps || repair.model === 'inverted' || !throughout(repair)) return null;
    }
    if (jumps) return heardS(hearing) < 3 ? { doubt: 'It was brief enough to be a current that was switched.' } : null;
    if (throughout(repair)) return { doubt: 'It was so throughout, as it is with a poor calibration.' };
    return { doubt: 'It shows no sudden start, so it may be a magnet or a current that acts along that axis.' };
  },
};

function throughout({ from, to }: Repair): boolean {
  return !Number.isFinite(from) && !Number.isFinite(to);
}

function heardS({ fits: [{ repair }], misfit: { range } }: Hearing): number {
  return (Math.min(repair.to, range.to) - Math.max(repair.from, range.from)) * TICK_S;
}

/** Whether the aircraft turned enough to rule out every mere offset, which is all that the surroundings can add. */
function turnsDecide({ fits, costAsLogged }: Hearing): boolean {
  const offset = fits.find(({ repair }) => repair.model === 'bias')?.cost ?? Infinity;
  return offset - fits[0].cost > Math.max(30, 0.3 * costAsLogged);
}

function gainsByVector({ misfit, fits }: Hearing): { field: number; gravity: number } {
  misfit.cost();
  const before = { ...misfit.relationCosts };
  misfit.cost(fits[0].repair);
  const after = misfit.relationCosts;
  return { field: before.fieldDrift - after.fieldDrift, gravity: before.gravityDrift - after.gravityDrift };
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
