/** The field changed, and no single axis of the compass explains it: so it was the field, not the sensor. */
import { degreesText, percentText, secondsText } from '../../../base/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import type { Interval, Series } from '../../../math/series.ts';
import { quantile } from '../../../math/statistics.ts';
import { peakLengths } from '../blocks.ts';
import { exhibitOf, framed, remark, type Shown } from '../exhibit.ts';
import { fewClusters, hull, lengthS, overlapS, totalS } from '../intervals.ts';
import type { Misfit } from '../parity/misfit.ts';
import { driftDeg, spellsOf, type Spell } from '../parity/remainder.ts';
import { usualLength } from '../raw/texture.ts';
import { amountText, spanText, unitOf } from '../suspect.ts';
import { fitToCurrent } from './current.ts';

/** As a share of the field's strength, or in radians. */
const NOTABLE = 0.15;
const SERIOUS = 0.3;
const LEAST_S = 1.5;
const MOST_STRENGTHS = 50_000;

export function findMagneticDisturbances(flight: Flight, remainders: readonly Misfit[]): Shown[] {
  const { mag } = flight.sensors;
  if (!mag) return [];
  const spells = remainders.flatMap((remainder) =>
    spellsOf(remainder, (size, tolerances) => {
      // While gravity stands still in the gyro's frame, the gyro is sound, and it is the field that moves.
      const turns = tolerances('gravityDrift') < 1.5 && size('fieldDrift') > NOTABLE && tolerances('fieldDrift') > 3;
      return turns || (size('fieldStrength') > NOTABLE && tolerances('fieldStrength') > 1.5);
    }),
  );
  const strength = peakLengths(mag, Math.ceil(mag.timeS.length / MOST_STRENGTHS));
  return fewClusters(spells, 2)
    .filter((group) => totalS(group) >= LEAST_S)
    .map((group) => describe(flight, group, strength, usualLength(mag)));
}

function describe(flight: Flight, spells: readonly Spell[], strength: Series, usual: number): Shown {
  const interval = hull(spells);
  const unit = unitOf(flight, 'mag');
  const change = quantile(
    spells.flatMap((spell) => spell.departures('fieldStrength').map((log) => Math.abs(Math.expm1(log)))),
    0.98,
  );
  const turn = quantile(
    spells.flatMap((spell) => spell.departures('fieldDrift')),
    0.98,
  );
  const onGround = flight.armed.length > 0 && !flight.armed.some((armed) => overlapS(armed, interval) > 0);
  const share = totalS(spells) < 0.8 * lengthS(interval) ? `for ${secondsText(totalS(spells))} in all ` : '';
  const turning = turn > 0 ? `, and it moved by up to ${degreesText(driftDeg(turn))} in a second against the gyro` : '';
  const current = currentText(flight, strength, interval);
  const evidence = [
    `The magnetic field was disturbed ${share}${spanText(interval)}${onGround ? ', while disarmed' : ''}:`,
    `its strength was up to ${percentText(change)} from its usual ${amountText(usual, unit)}${turning}.`,
    'Nothing singles out one axis as failed. Iron, a magnet or a current nearby does this, but so does a compass that drifts or is poorly calibrated.',
    current.text,
  ];
  const finding = remark(interval, {
    channel: 'mag',
    kind: 'magnetic-disturbance',
    severity: Math.max(change, turn || 0) > SERIOUS && !onGround ? 'warning' : 'note',
    title: current.follows ? 'Magnetic disturbance that follows the current' : 'Magnetic disturbance',
    evidence: evidence.filter(Boolean).join(' '),
    replayWithout: [
      { channel: 'mag', kind: 'off', startS: Math.max(0, Math.floor(interval.startS)), endS: Math.ceil(interval.endS) },
    ],
  });
  const exhibit = exhibitOf('Strength of the magnetic field', unit, interval, [
    { label: 'Measured', role: 'measured', ...strength },
    { label: 'Usual', role: 'expected', timeS: strength.timeS, values: strength.values.map(() => usual) },
  ]);
  return { finding, exhibit };
}

function currentText(flight: Flight, strength: Series, interval: Interval): { follows: boolean; text: string } {
  const fit = fitToCurrent(flight.current, strength, framed(interval));
  if (!fit) return { follows: false, text: flight.current ? 'The battery current hardly changed then.' : '' };
  const correlation = `correlation ${amountText(fit.correlation, '', 2)}`;
  const follows = Math.abs(fit.correlation) > 0.7;
  const slope = amountText(fit.slope, unitOf(flight, 'mag'), 2);
  const text = follows
    ? `The strength follows the battery current (${correlation}, ${slope} for each ampere), which points to the power wiring.`
    : `The strength does not follow the battery current closely (${correlation}).`;
  return { follows, text };
}
