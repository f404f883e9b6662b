import { capitalised, degreesText, secondsText } from '../../../base/words.ts';
import type { Flight, Reference } from '../../../flight/flight.ts';
import { indexAtOrAfter } from '../../../math/series.ts';
import { exhibitOf, remark, type Shown } from '../exhibit.ts';
import { hull, largest } from '../intervals.ts';
import { spanText } from '../suspect.ts';
import { whoseAttitude } from './divergence.ts';
import { wrappedDeg, type Parting } from './parting.ts';

/** A jump of this much while armed is felt by the controller. */
const SERIOUS_DEG = 10;

/** One finding for all of them, told by the largest. */
export function findResets({ armed }: Flight, reference: Reference, parting: Parting): Shown[] {
  const resets = reference.resetsS.map((atS) => {
    const flying = armed.length === 0 || armed.some(({ startS, endS }) => startS <= atS && atS <= endS);
    return { startS: atS, endS: atS, flying, ...jumpAt(parting, atS) };
  });
  if (resets.length === 0) return [];
  const sizeOf = ({ headingDeg, tiltDeg }: Jump): number => Math.hypot(headingDeg, tiltDeg) || 0;
  const worst = largest(resets, sizeOf);
  const interval = hull(resets);
  const whose = whoseAttitude(reference);
  const when = resets.length === 1 ? spanText(interval) : `${resets.length} times ${spanText(interval)}`;
  const which = resets.length === 1 ? 'It' : `At the largest, at ${secondsText(worst.startS)}, it`;
  const size =
    sizeOf(worst) > 0
      ? ` ${which} jumped by ${degreesText(worst.headingDeg)} in heading and ${degreesText(worst.tiltDeg)} in tilt against the replay.`
      : '';
  const finding = remark(interval, {
    channel: 'reference',
    kind: 'reference-reset',
    severity: resets.some((reset) => reset.flying && sizeOf(reset) > SERIOUS_DEG) ? 'warning' : 'note',
    title: `${capitalised(whose.replace('the ', ''))} attitude was reset`,
    evidence: `${capitalised(whose)} attitude was reset ${when}.${size}`,
  });
  const { timeS, differenceDeg } = parting;
  const exhibit = exhibitOf(`${capitalised(whose)} attitude against the smoother’s`, '°', interval, [
    { label: 'Heading', role: 'measured', timeS, values: differenceDeg.heading, wrapsAt: 270 },
    { label: 'Tilt', role: 'context', timeS, values: differenceDeg.tilt },
  ]);
  return [{ finding, exhibit }];
}

interface Jump {
  readonly headingDeg: number;
  readonly tiltDeg: number;
}

function jumpAt({ timeS, differenceDeg }: Parting, atS: number): Jump {
  const after = indexAtOrAfter(timeS, atS + 0.05);
  const before = indexAtOrAfter(timeS, atS - 0.05) - 1;
  const change = (values: Float32Array): number => Math.abs(wrappedDeg(values[after] - values[before]));
  return { headingDeg: change(differenceDeg.heading), tiltDeg: change(differenceDeg.tilt) };
}
