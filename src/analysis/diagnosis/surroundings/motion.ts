/** Violent motion, which makes sound sensors disagree: impacts and hard manoeuvres. */
import { countOf, degreesText, listOf, secondsText } from '../../../base/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import {
  typicalStepS,
  type AttitudeSeries,
  type Interval,
  type Series,
  type VectorSeries,
} from '../../../math/series.ts';
import { median } from '../../../math/statistics.ts';
import { DEGREES_PER_RADIAN, GRAVITY_M_S2 } from '../../../math/vector.ts';
import { blockMeans, peakLengths, seriesOfAxis } from '../blocks.ts';
import { exhibitOf, remark, type Shown } from '../exhibit.ts';
import { clusters, fewClusters, hull, largest, overlapS, padded, runsWhere, samplesIn, timesOf } from '../intervals.ts';
import { extremes } from '../raw/texture.ts';
import { amountText, spanText, type Suspect } from '../suspect.ts';

const PEAK_BLOCK_S = 0.02;
const IMPACT_G = 3;
const HARD_IMPACT_G = 6;
/** An impact is this many times the shaking in the seconds around it. */
const IMPACT_CONTRAST = 2.5;
const MANOEUVRE_BLOCK_S = 0.25;
const HARD_RATE_DEG_S = 200;
const HARD_LOAD_G = 2.5;
const OVERTURNED_DEG = 90;

export function findImpacts({ sensors: { accel } }: Flight, suspects: readonly Suspect[]): Shown[] {
  if (!accel) return [];
  const load = peakLengths(accel, Math.ceil(PEAK_BLOCK_S / typicalStepS(accel.timeS)) || 1, 1 / GRAVITY_M_S2);
  const blows = runsWhere(load.values.length, (i) => load.values[i] > IMPACT_G)
    .map(([first, end]) => ({ first, peakG: extremes(load.values, first, end)[1], ...timesOf(load.timeS, first, end) }))
    .filter((blow) => isSudden(load, blow) && !isAccused(suspects, 'accel', blow));
  return fewClusters(blows, 2).map((group) => {
    const interval = hull(group);
    const hardest = largest(group, ({ peakG }) => peakG);
    const count = clusters(group, 0.3).length;
    const finding = remark(interval, {
      channel: 'accel',
      kind: 'impact',
      severity: hardest.peakG > HARD_IMPACT_G ? 'warning' : 'note',
      title: count === 1 ? 'Impact' : 'Impacts',
      evidence:
        `The accelerometer felt a sudden ${amountText(hardest.peakG, 'g', 2)} at ${secondsText(hardest.startS)}` +
        `${count > 1 ? `, the hardest of ${countOf(count, 'blow')} ${spanText(interval)}` : ''}. ` +
        'That is a collision or a hard landing, and the true peak may lie between two samples.',
    });
    return {
      finding,
      exhibit: exhibitOf('Specific force', 'g', interval, [{ label: 'Accelerometer', role: 'measured', ...load }]),
    };
  });
}

function isSudden({ timeS, values }: Series, blow: Interval & { first: number; peakG: number }): boolean {
  const around = median(values.subarray(...samplesIn(timeS, padded(blow, 1.5))));
  const [before] = extremes(values, Math.max(0, blow.first - 2), blow.first + 1);
  return blow.peakG > IMPACT_CONTRAST * around && blow.endS - blow.startS < 0.3 && before < 0.55 * blow.peakG;
}

/** What a failed axis reads is not motion. */
function isAccused(suspects: readonly Suspect[], sensor: Suspect['sensor'], interval: Interval): boolean {
  return suspects.some(
    (suspect) =>
      suspect.sensor === sensor && suspect.kind !== 'clipping' && overlapS(padded(suspect, 0.3), interval) >= 0,
  );
}

export function findManoeuvres(flight: Flight, account: AttitudeSeries, suspects: readonly Suspect[]): Shown[] {
  const { gyro, accel } = flight.sensors;
  const span = hull(flight.segments);
  const rate = lastingLengths(gyro, span, DEGREES_PER_RADIAN);
  const load = accel && lastingLengths(accel, span, 1 / GRAVITY_M_S2);
  const tilt = flight.vehicle.motion === 'handheld' ? null : tiltOf(account);
  const over = (series: Series | null, limit: number): Interval[] =>
    series
      ? runsWhere(series.values.length, (i) => series.values[i] > limit).map(([first, end]) =>
          timesOf(series.timeS, first, end),
        )
      : [];
  const spells = [
    ...over(rate, HARD_RATE_DEG_S).filter((spell) => !isAccused(suspects, 'gyro', spell)),
    ...over(load, HARD_LOAD_G).filter((spell) => !isAccused(suspects, 'accel', spell)),
    ...over(tilt, OVERTURNED_DEG),
  ];

  return fewClusters(spells, 2).map((group) => {
    const interval = padded(hull(group), MANOEUVRE_BLOCK_S / 2);
    const [peakRate, peakLoad, peakTilt] = [rate, load, tilt].map((series) =>
      series ? extremes(series.values, ...samplesIn(series.timeS, padded(interval, 0.5)))[1] : -Infinity,
    );
    const overturned = peakTilt > OVERTURNED_DEG;
    const figures = [
      peakRate > 0 && `turned at up to ${Math.round(peakRate)}°/s`,
      peakLoad > 0 && `bore up to ${amountText(peakLoad, 'g', 2)}`,
      peakTilt > 0 && `tilted to ${degreesText(peakTilt)}`,
    ].filter((figure) => typeof figure === 'string');
    const finding = remark(interval, {
      channel: 'gyro',
      kind: 'hard-manoeuvre',
      severity: overturned && flight.vehicle.motion === 'multirotor' ? 'warning' : 'note',
      title: overturned ? 'Tilted past the vertical' : 'Hard manoeuvre',
      evidence:
        `The ${tilt ? 'aircraft' : 'sensor'} ${listOf(figures)} ${spanText(interval)}. ` +
        'In such motion the accelerometer does not point at gravity, and every estimate of the attitude is less sure.',
    });
    const exhibit =
      tilt && overturned
        ? exhibitOf('Tilt from level', '°', interval, [{ label: 'Replay', role: 'measured', ...tilt }])
        : load && peakLoad / HARD_LOAD_G > peakRate / HARD_RATE_DEG_S
          ? exhibitOf('Specific force', 'g', interval, [{ label: 'Accelerometer', role: 'measured', ...load }])
          : exhibitOf('Rate of turn', '°/s', interval, [{ label: 'Gyro', role: 'measured', ...rate }]);
    return { finding, exhibit };
  });
}

/** The length of the vector's mean over each block, which vibration does not reach. */
function lastingLengths(series: VectorSeries, span: Interval, gain: number): Series {
  const [x, y, z] = [0, 1, 2].map((axis) => blockMeans(seriesOfAxis(series, axis), span, MANOEUVRE_BLOCK_S));
  return peakLengths({ timeS: x.timeS, axes: [x.values, y.values, z.values] }, 1, gain);
}

function tiltOf({ timeS, quaternions: q }: AttitudeSeries): Series {
  const tiltDeg = (i: number): number =>
    2 * DEGREES_PER_RADIAN * Math.asin(Math.min(1, Math.sqrt(q[4 * i + 1] ** 2 + q[4 * i + 2] ** 2)));
  return { timeS, values: new Float32Array(timeS.length).map((_, i) => tiltDeg(i)) };
}
