/** Gravity and the field both move in the gyro's frame, yet no single axis explains it. */
import { degreesText, secondsText } from '../../../base/words.ts';
import { totalS, type Interval } from '../../../math/series.ts';
import { median } from '../../../math/statistics.ts';
import { exhibitOf, remark, type Shown } from '../exhibit.ts';
import { fewClusters, hull, overlapS, padded } from '../intervals.ts';
import { spanText } from '../suspect.ts';
import type { Misfit } from './misfit.ts';
import { departureSeries, driftDeg, spellsOf } from './remainder.ts';

const LEAST_S = 3;

/** `excused` are the times of whatever else has been found that would cause it. */
export function findUnexplained(remainder: Misfit, excused: readonly Interval[]): Shown[] {
  const spells = spellsOf(
    remainder,
    (_, tolerances) => tolerances('fieldDrift') > 2 && tolerances('gravityDrift') > 2,
  ).filter((spell) => !excused.some((excuse) => overlapS(padded(excuse, 2), spell) > 0));
  // Gravity's drift is taken over two seconds, the field's over one.
  const gravityRate = (drift: number): number => driftDeg(drift) / 2;
  return fewClusters(spells, 2)
    .filter((group) => totalS(group) >= LEAST_S)
    .map((group) => {
      const interval = hull(group);
      const field = driftDeg(median(group.flatMap((spell) => spell.departures('fieldDrift'))));
      const gravity = gravityRate(median(group.flatMap((spell) => spell.departures('gravityDrift'))));
      const finding = remark(interval, {
        channel: 'gyro',
        kind: 'inconsistent',
        severity: 'warning',
        title: 'Gyro disagrees with gravity and the field',
        evidence:
          `For ${secondsText(totalS(group))} ${spanText(interval)}, the magnetic field turned about ${degreesText(field)} a ` +
          `second and gravity ${degreesText(gravity)} a second more than the gyro accounts for. No single axis explains it. ` +
          'The gyro may be late or wrong on several axes, or a manoeuvre may have met a magnetic disturbance: the log cannot tell which.',
      });
      const exhibit = exhibitOf('Turning that the gyro does not account for', '°/s', interval, [
        { label: 'Of the magnetic field', role: 'measured', ...departureSeries(remainder, 'fieldDrift', driftDeg) },
        { label: 'Of gravity', role: 'context', ...departureSeries(remainder, 'gravityDrift', gravityRate) },
      ]);
      return { finding, exhibit };
    });
}
