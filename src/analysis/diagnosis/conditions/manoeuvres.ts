/** Motion that is violent enough to make sound sensors disagree. */
import { degreesText, listOf } from '../../../base/words.ts';
import { thrustAxisOf } from '../../../flight/axes.ts';
import type { Flight } from '../../../flight/flight.ts';
import { rotate } from '../../../math/quaternion.ts';
import { quaternionAt, type AttitudeSeries, type Interval, type Series } from '../../../math/series.ts';
import { clamp } from '../../../math/statistics.ts';
import { DEGREES_PER_RADIAN } from '../../../math/vector.ts';
import { extremes, lastingLengths, NO_SAMPLES } from '../blocks.ts';
import { charted, type Chart, type ChartedFinding } from '../chart.ts';
import { hasFailed, type Detection } from '../detection.ts';
import { farApart, hull, padded, runsWhere, valuesIn } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { amountText, spanText } from '../wording.ts';
import { loadChart } from './impacts.ts';

const { rateDegS, loadG, tiltDeg, tailsitterTiltDeg } = THRESHOLDS.manoeuvre;

export function findManoeuvres(
  flight: Flight,
  load: Series,
  replay: AttitudeSeries | null,
  detections: readonly Detection[],
): ChartedFinding[] {
  const { motion } = flight.vehicle;
  const rate = lastingLengths(flight.sensors.gyro, DEGREES_PER_RADIAN);
  const tilt = motion === 'handheld' || !replay ? NO_SAMPLES : tiltOf(replay, flight);
  // A tailsitter cruises with its thrust level.
  const overturnedDeg = motion === 'tailsitter' ? tailsitterTiltDeg : tiltDeg;
  const over = ({ timeS, values }: Series, limit: number, ...sensors: ('gyro' | 'accel')[]): Interval[] =>
    runsWhere(timeS, (i) => values[i] > limit).filter((run) => !sensors.some((one) => hasFailed(detections, one, run)));
  // A replay that lacks an axis may tip over by itself.
  const overturns = over(tilt, overturnedDeg, 'gyro', 'accel');
  const spells = [...over(rate, rateDegS, 'gyro'), ...over(load, loadG, 'accel'), ...overturns];

  return farApart(spells).map((group) => {
    const interval = padded(hull(group), 0.1);
    const [peakRate, peakLoad, peakTilt] = [rate, load, tilt].map(
      (series) => extremes(valuesIn(series, padded(interval, 0.3)))[1],
    );
    const overturned = group.some((spell) => overturns.includes(spell));
    const figures = [
      peakTilt > 45 && `a tilt of ${degreesText(peakTilt)}`,
      peakRate > 50 && `a turn rate of ${Math.round(peakRate)}°/s`,
      peakLoad > 1.5 && `a load of ${amountText(peakLoad, 'g')}`,
    ].filter((figure) => typeof figure === 'string');
    const wording = {
      channel: 'gyro',
      kind: 'hard-manoeuvre',
      severity: overturned && motion === 'multirotor' ? 'warning' : 'note',
      title: overturned ? 'Tilted past the vertical' : 'Hard manoeuvre',
      evidence:
        `The ${motion === 'handheld' ? 'sensor' : 'aircraft'} reached ${listOf(figures)} ${spanText(interval)}. ` +
        'In such motion the accelerometer does not point at gravity, and every estimate of the attitude is less sure.',
    } as const;
    const chart: Chart = overturned
      ? { title: 'Tilt from level', unit: '°', lines: [{ label: 'Replay', role: 'measured', ...tilt }] }
      : peakLoad / loadG > peakRate / rateDegS
        ? loadChart(load)
        : { title: 'Rate of turn', unit: '°/s', lines: [{ label: 'Gyro', role: 'measured', ...rate }] };
    return charted(interval, wording, chart);
  });
}

/** Of the thrust axis, from straight up. */
function tiltOf(replay: AttitudeSeries, { vehicle }: Flight): Series {
  const axis = thrustAxisOf(vehicle);
  const degreesAt = (i: number): number =>
    DEGREES_PER_RADIAN * Math.acos(clamp(-rotate(quaternionAt(replay, i), axis)[2], -1, 1));
  return { timeS: replay.timeS, values: new Float32Array(replay.timeS.length).map((_, i) => degreesAt(i)) };
}
