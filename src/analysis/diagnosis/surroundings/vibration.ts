import { totalS } from '../../../math/series.ts';
import { listOf, secondsText } from '../../../base/words.ts';
import { AXES } from '../../../faults/fault.ts';
import type { Flight, Motion } from '../../../flight/flight.ts';
import { median } from '../../../math/statistics.ts';
import { seriesOfAxis } from '../blocks.ts';
import { exhibitOf, remark, type Shown } from '../exhibit.ts';
import { hull, overlapS, runsWhere } from '../intervals.ts';
import { roughnessOf, timesOfBlocks } from '../raw/roughness.ts';
import { amountText, spanText, type Suspect } from '../suspect.ts';

/** Of the roughest axis, in m/s². */
const NOTABLE: Readonly<Record<Motion, number>> = {
  handheld: 0.8,
  multirotor: 2.5,
  'fixed-wing': 2.5,
  vtol: 2.5,
  tailsitter: 2.5,
  helicopter: 2.5,
  ground: 2.5,
  water: 2.5,
};
const SERIOUS = 8;
const LEAST_S = 5;

/** One finding for the whole flight. An axis that is rough by itself has been reported as noisy already. */
export function findVibration({ sensors: { accel }, vehicle }: Flight, suspects: readonly Suspect[]): Shown[] {
  if (!accel) return [];
  const roughness = roughnessOf(accel);
  const spells = runsWhere(roughness.timeS.length, (i) =>
    roughness.axes.some((levels) => levels[i] > NOTABLE[vehicle.motion]),
  )
    .map(([first, end]) => ({ first, end, ...timesOfBlocks(roughness, first, end) }))
    .filter((spell) => spell.end - spell.first > 2)
    .filter((spell) => !suspects.some((suspect) => suspect.sensor === 'accel' && overlapS(suspect, spell) > 0));
  if (totalS(spells) < LEAST_S) return [];

  const interval = hull(spells);
  const levels = roughness.axes.map((values) =>
    median(spells.flatMap(({ first, end }) => [...values.subarray(first, end)])),
  );
  const serious = Math.max(...levels) > SERIOUS;
  const finding = remark(interval, {
    channel: 'accel',
    kind: 'vibration',
    severity: serious ? 'warning' : 'note',
    title: serious ? 'Strong vibration' : 'Vibration',
    evidence:
      `For ${secondsText(totalS(spells))} ${spanText(interval)}, the accelerometer shook by about ` +
      `${listOf(levels.map((level) => amountText(level, '', 2)))} m/s² from sample to sample on X, Y and Z. ` +
      'No axis turned rough by itself, so this is vibration and not a failed sensor.' +
      (serious ? ' At this level it can clip the sensor and pull the attitude.' : ''),
  });
  const traces = levels.map((level, axis) => ({
    label: `Along ${AXES[axis].toUpperCase()}`,
    role: level === Math.max(...levels) ? ('measured' as const) : ('context' as const),
    ...seriesOfAxis(roughness, axis),
  }));
  return [{ finding, exhibit: exhibitOf('Shaking of the accelerometer', 'm/s²', interval, traces) }];
}
