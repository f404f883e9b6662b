/** Blows, and the falls that come before them. */
import { countOf, secondsText } from '../../../base/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import { lengthOf, typicalStepS, type Interval, type Series } from '../../../math/series.ts';
import { median, quantile } from '../../../math/statistics.ts';
import { GRAVITY_M_S2 } from '../../../math/vector.ts';
import { lastingLengths, peakLengths } from '../blocks.ts';
import { exhibitOf, remark, type Shown } from '../exhibit.ts';
import { clusters, farApart, hull, largest, padded, runsWhere, samplesIn, timesOf } from '../intervals.ts';
import { extremes } from '../raw/texture.ts';
import { amountText, isAccused, spanText, type Suspect } from '../suspect.ts';

const PEAK_BLOCK_S = 0.02;
const IMPACT_G = 3;
const HARD_IMPACT_G = 6;
/** An impact is this many times the greatest shaking in the seconds before it. */
const IMPACT_CONTRAST = 2;
const LONGEST_BLOW_S = 0.2;
const WEIGHTLESS_G = 0.4;
const LEAST_FALL_BLOCKS = 3;

interface Blow extends Interval {
  readonly first: number;
  readonly peakG: number;
}

export function findImpacts({ sensors: { accel } }: Flight, suspects: readonly Suspect[]): Shown[] {
  if (!accel) return [];
  const load = peakLengths(accel, Math.ceil(PEAK_BLOCK_S / typicalStepS(accel.timeS)) || 1, 1 / GRAVITY_M_S2);
  const blows = runsWhere(load.values.length, (i) => load.values[i] > IMPACT_G)
    .map(([first, end]) => ({ first, peakG: extremes(load.values, first, end)[1], ...timesOf(load.timeS, first, end) }))
    .filter((blow) => isSudden(load, blow) && !isAccused(suspects, 'accel', blow));
  return farApart(blows).map((group) => {
    const interval = hull(group);
    const { peakG, startS } = largest(group, (blow) => blow.peakG);
    const count = clusters(group, 0.3).length;
    const finding = remark(interval, {
      channel: 'accel',
      kind: 'impact',
      severity: peakG > HARD_IMPACT_G ? 'warning' : 'note',
      title: count === 1 ? `Impact of ${amountText(peakG, 'g', 2)}` : `Impacts of up to ${amountText(peakG, 'g', 2)}`,
      evidence:
        `The accelerometer felt a sudden ${amountText(peakG, 'g', 2)} at ${secondsText(startS)}` +
        `${count > 1 ? `, the hardest of ${countOf(count, 'blow')} ${spanText(interval)}` : ''}. ` +
        'That is a knock, a hard landing or a collision, and the true peak may lie between two samples.',
    });
    return { finding, exhibit: loadExhibit(interval, load) };
  });
}

function isSudden({ timeS, values }: Series, blow: Blow): boolean {
  const lately = values.subarray(...samplesIn(timeS, { startS: blow.startS - 3, endS: blow.startS - 0.1 }));
  const [justBefore] = extremes(values, Math.max(0, blow.first - 2), blow.first + 1);
  return (
    blow.peakG > IMPACT_CONTRAST * quantile(lately, 0.9) &&
    lengthOf(blow) < LONGEST_BLOW_S &&
    justBefore < 0.4 * blow.peakG
  );
}

export function findFalls({ sensors: { accel }, segments, vehicle }: Flight, suspects: readonly Suspect[]): Shown[] {
  if (!accel) return [];
  const load = lastingLengths(accel, hull(segments), 1 / GRAVITY_M_S2);
  const falls = runsWhere(load.values.length, (i) => load.values[i] < WEIGHTLESS_G)
    .filter(([first, end]) => end - first >= LEAST_FALL_BLOCKS)
    .map(([first, end]) => padded(timesOf(load.timeS, first, end), typicalStepS(load.timeS) / 2))
    .filter((fall) => !isAccused(suspects, 'accel', fall));
  return farApart(falls).map((group) => {
    const fall = largest(group, lengthOf);
    const felt = median(load.values.subarray(...samplesIn(load.timeS, fall)));
    const multirotor = vehicle.motion === 'multirotor';
    const finding = remark(fall, {
      channel: 'accel',
      kind: 'hard-manoeuvre',
      severity: multirotor ? 'warning' : 'note',
      title: 'Free fall',
      evidence:
        `The accelerometer felt only ${amountText(felt, 'g', 2)} for ${secondsText(lengthOf(fall))}, ${spanText(fall)}` +
        `${group.length > 1 ? `, the longest of ${group.length} such times` : ''}. That is a fall` +
        (multirotor ? ': the rotors gave little thrust, whether by command or by failure.' : '.'),
    });
    return { finding, exhibit: loadExhibit(fall, load) };
  });
}

export function loadExhibit(interval: Interval, load: Series): Shown['exhibit'] {
  return exhibitOf('Specific force', 'g', interval, [{ label: 'Accelerometer', role: 'measured', ...load }]);
}
