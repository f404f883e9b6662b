/** Decides whether the best explanation of a misfit is good enough, and unlike anything innocent, to be an accusation. */
import { listOf, percentText } from '../../../base/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import { noticeableError } from '../noticeable.ts';
import { amountText, nameOf, spanText, subjectOf, unitOf, type Suspect } from '../suspect.ts';
import { findEdges, type Edges } from './edges.ts';
import type { Hearing } from './inquiry.ts';
import { weighLookAlikes } from './look-alikes.ts';
import type { Bench } from './misfit.ts';
import { sameAxis, type Repair } from './repair.ts';

/**
 * By the number of a fault's ends at which that axis alone jumped, since a jump is evidence of its own: what its repair
 * must gain, the share of the misfit that it must remove to be reported and to be sure, and its margin over a rival.
 */
const BURDENS = [
  { gain: 20, reported: 0.55, sure: 0.7, margin: 1 },
  { gain: 12, reported: 0.15, sure: 0.4, margin: -3 },
  { gain: 8, reported: 0.05, sure: 0.1, margin: -Infinity },
];
/** A margin of 1 is this share of the gain, or this cost. */
const CLOSE_SHARE = 0.08;
const CLOSE_COST = 6;
const LEAST_SCALE_ERROR = 0.12;

export function reachVerdict(hearing: Hearing, flight: Flight): Suspect | null {
  const { costAsLogged, fits, misfit } = hearing;
  const { repair, cost } = fits[0];
  const gain = costAsLogged - cost;
  if (!matters(repair, misfit.bench)) return null;
  const edges = findEdges(repair, misfit.bench, flight);
  const burden = BURDENS[edges.jumps.length];
  if (gain < burden.gain || gain < burden.reported * costAsLogged) return null;
  const lookAlike = weighLookAlikes(hearing, flight, edges.jumps);
  if (lookAlike === 'likelier') return null;

  const marginOf = (other: { cost: number }): number => (other.cost - cost) / Math.max(CLOSE_COST, CLOSE_SHARE * gain);

  const rivals = fits.filter((fit) => !sameAxis(fit.repair, repair) && marginOf(fit) < burden.margin);
  const rivalNames = listOf([...new Set(rivals.map((fit) => nameOf(fit.repair)))], 'or');
  const doubt = [
    rivals.length > 0 && `A fault of ${rivalNames} fits about as well: the motion does not tell them apart.`,
    lookAlike?.doubt,
    gain < burden.sure * costAsLogged && 'Something else is wrong at that time too, which may be the true cause.',
  ].find((sentence) => typeof sentence === 'string');

  const unit = unitOf(flight, repair.sensor);
  const runnerUp = fits.find((fit) => !sameAxis(fit.repair, repair))?.cost ?? costAsLogged;
  const otherKind = fits.find(
    (fit) => sameAxis(fit.repair, repair) && fit.repair.model !== repair.model && marginOf(fit) < 0.5,
  );
  const evidence = [
    `${subjectOf(repair)} ${errorText(repair, unit)} ${spanText(edges)}.`,
    jumpText(edges, unit),
    `Undoing that removes ${percentText(gain / costAsLogged)} of the disagreement between the sensors;`,
    `the best fault of any other axis removes ${percentText(Math.max(0, 1 - runnerUp / costAsLogged))}.`,
    otherKind && `The axis varied too little to rule out ${MODEL_WORDS[otherKind.repair.model]} instead.`,
  ];
  const { sensor, axis, model: kind } = repair;
  const { startS, endS } = edges;
  const severity = doubt ? 'warning' : 'fault';
  return {
    sensor,
    axis,
    startS,
    endS,
    kind,
    severity,
    plain: false,
    evidence: evidence.filter(Boolean).join(' '),
    doubt,
  };
}

const MODEL_WORDS = { bias: 'an offset', scale: 'a wrong scale', inverted: 'a wrong sign' };

function matters({ sensor, model, value }: Repair, { fieldStrength }: Bench): boolean {
  if (model === 'bias') return Math.abs(value) >= noticeableError(sensor, fieldStrength);
  return Math.abs(value - 1) >= LEAST_SCALE_ERROR;
}

function errorText({ model, value }: Repair, unit: string): string {
  if (model === 'bias') return `read ${amountText(Math.abs(value), unit, 2)} too ${value > 0 ? 'high' : 'low'}`;
  return model === 'scale' ? `read ${amountText(value, 'times', 2)} what it should` : 'had the wrong sign';
}

function jumpText({ jumps }: Edges, unit: string): string {
  const each = jumps.map(
    ({ size, edge }) => `by ${amountText(size, unit, 2)} at the ${edge === 'from' ? 'start' : 'end'}`,
  );
  return jumps.length > 0 ? `That axis alone jumped ${listOf(each)}.` : '';
}
