/** Motion that is violent enough to make sound sensors disagree. */
import { degreesText, listOf } from '../../../base/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import type { AttitudeSeries, Interval, Series } from '../../../math/series.ts';
import { DEGREES_PER_RADIAN, GRAVITY_M_S2 } from '../../../math/vector.ts';
import { lastingLengths } from '../blocks.ts';
import { exhibitOf, remark, type Shown } from '../exhibit.ts';
import type { Exhibit } from '../finding.ts';
import { farApart, hull, padded, runsWhere, samplesIn, timesOf } from '../intervals.ts';
import { extremes } from '../raw/texture.ts';
import { amountText, isAccused, spanText, type Suspect } from '../suspect.ts';
import { loadExhibit } from './impacts.ts';

const HARD_RATE_DEG_S = 200;
const HARD_LOAD_G = 2.5;
const OVERTURNED_DEG = 90;
const NOTHING: Series = { timeS: new Float64Array(), values: new Float32Array() };

export function findManoeuvres(flight: Flight, account: AttitudeSeries, suspects: readonly Suspect[]): Shown[] {
  const { gyro, accel } = flight.sensors;
  const { motion } = flight.vehicle;
  const span = hull(flight.segments);
  const rate = lastingLengths(gyro, span, DEGREES_PER_RADIAN);
  const load = accel ? lastingLengths(accel, span, 1 / GRAVITY_M_S2) : NOTHING;
  const tilt = motion === 'handheld' ? NOTHING : tiltOf(account);
  const spells = [
    ...spellsOver(rate, HARD_RATE_DEG_S).filter((spell) => !isAccused(suspects, 'gyro', spell)),
    ...spellsOver(load, HARD_LOAD_G).filter((spell) => !isAccused(suspects, 'accel', spell)),
    // A replay that lacks an axis may tip over by itself.
    ...spellsOver(tilt, OVERTURNED_DEG).filter(
      (spell) => !isAccused(suspects, 'gyro', spell) && !isAccused(suspects, 'accel', spell),
    ),
  ];

  return farApart(spells).map((group) => {
    const interval = padded(hull(group), 0.1);
    const [peakRate, peakLoad, peakTilt] = [rate, load, tilt].map(
      ({ timeS, values }) => extremes(values, ...samplesIn(timeS, padded(interval, 0.3)))[1],
    );
    const overturned = peakTilt > OVERTURNED_DEG;
    const figures = [
      peakTilt > 45 && `tilted to ${degreesText(peakTilt)}`,
      peakRate > 50 && `turned at up to ${Math.round(peakRate)}°/s`,
      peakLoad > 1.5 && `bore up to ${amountText(peakLoad, 'g', 2)}`,
    ].filter((figure) => typeof figure === 'string');
    const finding = remark(interval, {
      channel: 'gyro',
      kind: 'hard-manoeuvre',
      severity: overturned && motion === 'multirotor' ? 'warning' : 'note',
      title: overturned ? 'Tilted past the vertical' : 'Hard manoeuvre',
      evidence:
        `The ${motion === 'handheld' ? 'sensor' : 'aircraft'} ${listOf(figures)} ${spanText(interval)}. ` +
        'In such motion the accelerometer does not point at gravity, and every estimate of the attitude is less sure.',
    });
    const chart = (): Exhibit => {
      if (overturned)
        return exhibitOf('Tilt from level', '°', interval, [{ label: 'Replay', role: 'measured', ...tilt }]);
      if (peakLoad / HARD_LOAD_G > peakRate / HARD_RATE_DEG_S) return loadExhibit(interval, load);
      return exhibitOf('Rate of turn', '°/s', interval, [{ label: 'Gyro', role: 'measured', ...rate }]);
    };
    return { finding, exhibit: chart() };
  });
}

function spellsOver({ timeS, values }: Series, limit: number): Interval[] {
  return runsWhere(values.length, (i) => values[i] > limit).map(([first, end]) => timesOf(timeS, first, end));
}

function tiltOf({ timeS, quaternions: q }: AttitudeSeries): Series {
  const tiltDeg = (i: number): number =>
    2 * DEGREES_PER_RADIAN * Math.asin(Math.min(1, Math.sqrt(q[4 * i + 1] ** 2 + q[4 * i + 2] ** 2)));
  return { timeS, values: new Float32Array(timeS.length).map((_, i) => tiltDeg(i)) };
}
