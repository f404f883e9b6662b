/** Decides whether the best explanation of a misfit is good enough, and unlike anything innocent, to be an accusation. */
import { listOf, percentText } from '../../../base/words.ts';
import type { VectorSensor } from '../../../faults/fault.ts';
import type { Flight } from '../../../flight/flight.ts';
import type { Interval } from '../../../math/series.ts';
import { clamp } from '../../../math/statistics.ts';
import { noticeableError } from '../noticeable.ts';
import { findJump, type Jump } from '../raw/jump.ts';
import { amountText, nameOf, spanText, subjectOf, unitOf, type Suspect } from '../suspect.ts';
import { timeOfTick } from './clock.ts';
import type { Hearing } from './inquiry.ts';
import { weighLookAlikes } from './look-alikes.ts';
import type { Bench } from './misfit.ts';
import { repaired, sameAxis, type Repair } from './repair.ts';

/** Of the misfit, the share that a repair must remove to be reported, and to be an accusation. */
const LEAST_EXPLAINED = 0.55;
const SURE_EXPLAINED = 0.7;
const LEAST_GAIN = 20;
/** A rival that is no worse than this share of the gain, or this cost, cannot be ruled out. */
const CLOSE_SHARE = 0.08;
const CLOSE_COST = 6;

const LEAST_SCALE_ERROR = 0.12;
/** A magnet can be snatched away in a tenth of a second, and no vibration hides a compass's jump. */
const WIDEST_JUMP_S: Readonly<Record<VectorSensor, number>> = { gyro: 0.35, accel: 0.35, mag: 0.015 };

const WITNESSES: Readonly<Record<VectorSensor, string>> = {
  gyro: 'the turning of gravity and of the magnetic field',
  accel: 'the other sensors',
  mag: 'the other sensors',
};

export function reachVerdict(hearing: Hearing, flight: Flight): Suspect | null {
  const { costAsLogged, fits, misfit } = hearing;
  const { repair, cost } = fits[0];
  const gain = costAsLogged - cost;
  if (gain < LEAST_GAIN || gain < LEAST_EXPLAINED * costAsLogged || !matters(repair, misfit.bench)) return null;

  const jumps = findJumps(repair, misfit.bench, flight);
  const lookAlike = weighLookAlikes(hearing, flight, jumps.some(Boolean));
  if (lookAlike === 'likelier') return null;
  const close = fits
    .filter((fit) => fit.cost - cost < Math.max(CLOSE_COST, CLOSE_SHARE * gain))
    .map((fit) => fit.repair);
  const rivals = [...new Set(close.filter((other) => !sameAxis(other, repair)).map(nameOf))];
  const doubt = [
    rivals.length > 0 && `A fault of ${listOf(rivals, 'or')} fits almost as well: the motion does not tell them apart.`,
    lookAlike?.doubt,
    gain < SURE_EXPLAINED * costAsLogged && 'Something else is wrong at that time too, which may be the true cause.',
  ].find((sentence) => typeof sentence === 'string');

  const interval = intervalOf(repair, misfit.bench, jumps);
  const unit = unitOf(flight, repair.sensor);
  const rival = fits.find((fit) => !sameAxis(fit.repair, repair))?.cost ?? costAsLogged;
  const evidence = [
    `${subjectOf(repair)} ${errorText(repair, unit)} ${spanText(interval)}.`,
    jumpText(jumps, unit),
    `Undoing that removes ${percentText(gain / costAsLogged)} of its disagreement with ${WITNESSES[repair.sensor]};`,
    `the best fault of any other axis removes ${percentText(Math.max(0, 1 - rival / costAsLogged))}.`,
    otherKindText(repair, close),
  ].filter(Boolean);
  const { sensor, axis, model: kind } = repair;
  const severity = doubt ? 'warning' : 'fault';
  return { sensor, axis, ...interval, kind, severity, plain: false, evidence: evidence.join(' '), doubt };
}

function matters({ sensor, model, value }: Repair, { fieldStrength }: Bench): boolean {
  if (model === 'bias') return Math.abs(value) >= noticeableError(sensor, fieldStrength);
  return Math.abs(value - 1) >= LEAST_SCALE_ERROR;
}

/** At the start and at the end. */
function findJumps(repair: Repair, { grid }: Bench, flight: Flight): [Jump | null, Jump | null] {
  const sensor = flight.sensors[repair.sensor];
  const jumpAt = (tick: number, expected: (before: number) => number): Jump | null =>
    sensor && Number.isFinite(tick)
      ? findJump(
          { timeS: sensor.timeS, values: sensor.axes[repair.axis] },
          timeOfTick(grid, tick),
          expected,
          WIDEST_JUMP_S[repair.sensor],
        )
      : null;
  return [
    jumpAt(repair.from, (sound) => (repair.model === 'bias' ? repair.value : sound * (repair.value - 1))),
    jumpAt(repair.to, (faulty) => repaired(repair, faulty) - faulty),
  ];
}

function intervalOf({ from, to }: Repair, { grid }: Bench, [start, end]: readonly (Jump | null)[]): Interval {
  const timeOf = (tick: number): number => timeOfTick(grid, clamp(tick, 0, grid.ticks));
  const startS = start?.timeS ?? timeOf(from);
  return { startS, endS: Math.max(startS, end?.timeS ?? timeOf(to)) };
}

function errorText({ model, value }: Repair, unit: string): string {
  if (model === 'bias') return `read ${amountText(Math.abs(value), unit, 2)} too ${value > 0 ? 'high' : 'low'}`;
  return model === 'scale' ? `read ${amountText(value, 'times', 2)} what it should` : 'had the wrong sign';
}

function jumpText([start, end]: readonly (Jump | null)[], unit: string): string {
  const by = ({ size }: Jump): string => `by ${amountText(size, unit, 2)}`;
  if (start) return `It jumped ${by(start)} as that began${end ? `, and ${by(end)} as it ended` : ''}.`;
  return end ? `It jumped ${by(end)} as that ended.` : '';
}

function otherKindText(repair: Repair, close: readonly Repair[]): string {
  const other = close.find((fit) => sameAxis(fit, repair) && fit.model !== repair.model);
  const kind = other && { bias: 'an offset', scale: 'a wrong scale', inverted: 'a wrong sign' }[other.model];
  return kind ? `The axis varied too little then to rule out ${kind} instead.` : '';
}
