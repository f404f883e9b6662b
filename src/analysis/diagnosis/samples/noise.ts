/** Vibration shakes every axis, and the gyro with the accelerometer. A noisy axis scatters all by itself. */
import { indicesWithin } from '../../../math/intervals.ts';
import { lengthOf, totalS, typicalStepS, type Interval } from '../../../math/series.ts';
import { median, quantile } from '../../../math/statistics.ts';
import { peakLengths, seriesOfAxis } from '../blocks.ts';
import { otherAxes, subjectOf, type Detection, type Instrument } from '../detection.ts';
import { clusters, hull, indicesOf, runsWhere, valuesIn } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { amountText, spanText } from '../wording.ts';
import { scatterOf, type Scatter } from './usual-noise.ts';

const { ratio, sureRatio, spanS, besideS, loneRatio, whiteSlack, steadyRatio } = THRESHOLDS.noise;
/** The autocorrelation of the second difference of white noise: as sampled, and averaged over two samples. */
const WHITE_NOISE = [
  [1, -2 / 3, 1 / 6, 0],
  [1, -1 / 4, -1 / 2, 1 / 4],
];

export function findNoise(instrument: Instrument): Detection[] {
  // Between slow samples of an IMU lies real motion.
  if (instrument.sensor !== 'mag' && typicalStepS(instrument.series.timeS) > 1 / THRESHOLDS.coverage.leastGyroHz)
    return [];
  const scatter = scatterOf(instrument.series);
  return scatter.axes.flatMap((levels, axis) => {
    const [second, third] = otherAxes(axis).map((other) => scatter.axes[other]);
    const standsOut = (i: number): boolean =>
      levels[i] > Math.max(instrument.tolerance / 2, ratio * Math.max(second[i], third[i]));
    const runs = runsWhere(scatter.timeS, standsOut).map((run) => ({ ...run, ...scatter.spanOf(run) }));
    const episodes = clusters(runs, besideS)
      .filter((group) => totalS(group) >= spanS && indicesOf(group).length >= THRESHOLDS.leastSamples)
      .map((group) => widened(scatter, axis, hull(group)));
    return clusters(episodes, 0).flatMap((group) => classify(instrument, scatter, axis, hull(group)) ?? []);
  });
}

/** Takes in the blocks on each side that scatter as much, though motion hid them among the other axes. */
function widened(scatter: Scatter, axis: number, interval: Interval): Interval {
  const levels = scatter.axes[axis];
  let [first, end] = indicesWithin(scatter.timeS, interval);
  const least = 0.5 * quantile(levels.subarray(first, end), 0.3);
  while (levels[first - 1] > least || levels[first - 2] > least) first--;
  while (levels[end] > least || levels[end + 1] > least) end++;
  return scatter.spanOf({ first, end });
}

function classify(instrument: Instrument, scatter: Scatter, axis: number, interval: Interval): Detection | null {
  const { sensor, unit, tolerance } = instrument;
  const levelOf = (of: number, startS: number, endS: number): number =>
    median(valuesIn(seriesOfAxis(scatter, of), { startS, endS }));
  const { startS, endS } = interval;
  const [level, ...others] = [axis, ...otherAxes(axis)].map((of) => levelOf(of, startS, endS));
  if (level < (ratio - 1) * Math.max(...others) || lengthOf(interval) < spanS) return null;
  const evidence =
    `${subjectOf({ instrument, axis })} scattered by ${amountText(level, unit)} from sample to sample ${spanText(interval)}, ` +
    `against at most ${amountText(Math.max(...others), unit)} on the other two axes.`;
  const found = { instrument, axis, startS, endS, kind: 'noisy', evidence } as const;

  if (sensor === 'mag' && level > 2 * tolerance && strengthScatter(instrument, interval) > tolerance)
    return { ...found, evidence: `${evidence} The field’s strength scattered with it, which no turn can do.` };
  if (!isWhite(instrument, axis, interval) || !isSteady(scatter, axis, interval)) return null;

  const riseOf = (of: number): number =>
    levelOf(of, startS, startS + spanS) / levelOf(of, startS - besideS, startS) ||
    levelOf(of, endS - spanS, endS) / levelOf(of, endS, endS + besideS);
  const rise = riseOf(axis) / Math.max(1, ...otherAxes(axis).map((other) => riseOf(other) || 1));
  if (rise > sureRatio) return found;
  // An airframe may shake along one axis all flight long. A compass has no such excuse.
  const stands = Number.isNaN(rise) ? sensor === 'mag' || level > loneRatio * Math.max(...others) : rise > ratio;
  const cause = sensor === 'mag' ? 'Interference' : 'Vibration';
  return stands ? { ...found, doubt: `${cause} along that one axis would look the same.` } : null;
}

function strengthScatter({ series }: Instrument, interval: Interval): number {
  const { timeS, values } = peakLengths(series, 1);
  return median(valuesIn(seriesOfAxis(scatterOf({ timeS, axes: [values, values, values] }), 0), interval));
}

/** A tone or a motion correlates otherwise. */
function isWhite({ series }: Instrument, axis: number, interval: Interval): boolean {
  const values = series.axes[axis];
  const [first, end] = indicesWithin(series.timeS, interval);
  const bend = (i: number): number => values[i] - 2 * values[i - 1] + values[i - 2] || 0;
  const sums = [0, 0, 0, 0];
  for (let i = first + 5; i < end; i++)
    for (let lag = 0; lag < sums.length; lag++) sums[lag] += bend(i) * bend(i - lag);
  const slack = whiteSlack + 3 / Math.sqrt(end - first);
  return WHITE_NOISE.some((shape) => shape.every((expected, lag) => Math.abs(sums[lag] / sums[0] - expected) < slack));
}

/** Vibration swells and fades with the motors. */
function isSteady(scatter: Scatter, axis: number, interval: Interval): boolean {
  const levels = valuesIn(seriesOfAxis(scatter, axis), interval);
  return quantile(levels, 0.85) < (steadyRatio + 6 / Math.sqrt(scatter.blockSamples)) * quantile(levels, 0.15);
}
