/** The field changed, and nothing singles out one axis of the compass. */
import { degreesText, listOf, percentText, secondsText } from '../../../base/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import { totalS, type Interval, type Series } from '../../../math/series.ts';
import { quantile } from '../../../math/statistics.ts';

import { exhibitOf, remark, switchedOff, type Shown, type Trace } from '../exhibit.ts';
import { framed } from '../frame.ts';
import { fewClusters, hull, overlapS, farApart } from '../intervals.ts';
import type { Misfit } from '../parity/misfit.ts';
import { departureSeries, driftDeg, spellsOf, type Spell } from '../parity/remainder.ts';

import { amountText, spanText, unitOf } from '../suspect.ts';
import { fitToCurrent } from './current.ts';

/** As a share of the field's strength, or in radians. */
const NOTABLE = 0.15;
const SERIOUS = 0.3;
const LEAST_S = 1.5;
const FOLLOWS = 0.75;

export function findMagneticDisturbances(flight: Flight, remainder: Misfit): Shown[] {
  const spells = spellsOf(remainder, (size, tolerances) => {
    // While gravity stands still in the gyro's frame, the gyro is sound, and it is the field that moves.
    const turns = tolerances('gravityDrift') < 1.5 && size('fieldDrift') > NOTABLE && tolerances('fieldDrift') > 3;
    return turns || (size('fieldStrength') > NOTABLE && tolerances('fieldStrength') > 1.5);
  });
  const { usualStrength } = remainder;
  const strength = departureSeries(remainder, 'fieldStrength', (log) => usualStrength * Math.exp(log));
  return farApart(spells)
    .filter((group) => totalS(group) >= LEAST_S)
    .map((group) => describe(flight, group, strength, usualStrength));
}

function describe(flight: Flight, spells: readonly Spell[], strength: Series, usual: number): Shown {
  const interval = hull(spells);
  const times = fewClusters(spells, 3, 5).map(hull);
  const unit = unitOf(flight, 'mag');
  const change = quantile(
    spells.flatMap((spell) => spell.departures('fieldStrength').map((log) => Math.abs(Math.expm1(log)))),
    0.98,
  );
  const turn =
    quantile(
      spells.flatMap((spell) => spell.departures('fieldDrift')),
      0.98,
    ) || 0;
  const onGround =
    flight.armed.length > 0 && !flight.armed.some((armed) => spells.some((spell) => overlapS(armed, spell) > 0));
  const turning = turn > 0 ? `, and it moved by up to ${degreesText(driftDeg(turn))} in a second against the gyro` : '';
  const { follows, text, traces } = weighCurrent(flight, strength, interval);
  const evidence = [
    `The magnetic field was disturbed ${listOf(times.map(spanText))}${totalS(spells) < 0.7 * totalS(times) ? `, for ${secondsText(totalS(spells))} in all` : ''}.`,
    `Its strength was up to ${percentText(change)} from its usual ${amountText(usual, unit)}${turning}.`,
    text,
    !follows &&
      'Nothing singles out one axis: iron or a magnet nearby does this, but so does a compass that drifts or is poorly calibrated.',
  ];
  const finding = remark(interval, {
    channel: 'mag',
    kind: 'magnetic-disturbance',
    severity: follows || (Math.max(change, turn) > SERIOUS && !onGround) ? 'warning' : 'note',
    title: follows ? 'Magnetic disturbance that follows the current' : 'Magnetic disturbance',
    evidence: evidence.filter(Boolean).join(' '),
    replayWithout: (follows ? [interval] : times).map((time) => switchedOff('mag', time)),
  });
  const exhibit = exhibitOf('Strength of the magnetic field', unit, interval, [
    { label: 'Measured, less any fault found', role: 'measured', ...strength },
    { label: 'Usual', role: 'expected', timeS: strength.timeS, values: strength.values.map(() => usual) },
    ...traces,
  ]);
  return { finding, exhibit };
}

function weighCurrent(
  flight: Flight,
  strength: Series,
  interval: Interval,
): { follows: boolean; text: string; traces: Trace[] } {
  const { current } = flight;
  const line = fitToCurrent(current, strength, framed(interval));
  if (!current || !line)
    return { follows: false, text: current ? 'The battery current hardly changed then.' : '', traces: [] };
  const correlation = `correlation ${amountText(line.correlation, '', 2)}`;
  if (Math.abs(line.correlation) < FOLLOWS) {
    return { follows: false, text: `It does not follow the battery current closely (${correlation}).`, traces: [] };
  }
  const values = current.values.map((amperes) => line.meanY + line.slope * (amperes - line.meanX));
  const slope = amountText(line.slope, unitOf(flight, 'mag'), 2);
  return {
    follows: true,
    text: `It follows the battery current (${correlation}, ${slope} for each ampere). That points to the power wiring, unless the current rose just as the aircraft left iron in the ground.`,
    traces: [{ label: 'Fitted to the current', role: 'context', timeS: current.timeS, values }],
  };
}
