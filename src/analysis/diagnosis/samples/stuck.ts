/** A live axis flickers with noise, so a long run of one value is a failure, unless the sensor is too coarse to. */
import { countOf, secondsText } from '../../../base/words.ts';
import type { Sensors } from '../../../flight/flight.ts';
import { lengthOf, totalS } from '../../../math/series.ts';
import { median } from '../../../math/statistics.ts';
import { cross, type Vector3 } from '../../../math/vector.ts';
import { blockMeans, seriesOfAxis, spanOf } from '../blocks.ts';
import { axesOf, otherAxes, subjectOf, type Detection, type Instrument, type Place } from '../detection.ts';
import { clusters, hull, largest, type Run } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { amountText, spanText } from '../wording.ts';
import { constantRuns, usualNoiseOf, repeatShare, type UsualNoise } from './usual-noise.ts';

const { samples, axisS, sensorS, logOdds, rarestRepeat, neighbours, wholeShare } = THRESHOLDS.stuck;

interface ConstantRun extends Place, Run {
  readonly reading: Vector3;
  /** Why a sound sensor would not have done it. */
  readonly reason: string;
}

export function findStuck(instrument: Instrument, noise: UsualNoise, sensors: Sensors): Detection[] {
  const { timeS, axes } = instrument.series;
  const runsByAxis = axes.map((values) => constantRuns(timeS, values, samples, axisS));
  const isWhole = ({ first, end }: Run): boolean =>
    axes.every((values) => !(repeatShare(values, first, end) < wholeShare));
  const runs = runsByAxis.flatMap((found, axis) =>
    found.flatMap((run): ConstantRun[] => {
      const whole = isWhole(run);
      if (whole && (axis > 0 || lengthOf(run) < sensorS)) return [];
      const reading: Vector3 = [axes[0][run.first], axes[1][run.first], axes[2][run.first]];
      const candidate = { ...run, instrument, axis: whole ? null : axis, reading, reason: '' };
      const reason = reasonFromNoise(candidate, noise) || reasonFromOthers(candidate, sensors);
      return reason ? [{ ...candidate, reason }] : [];
    }),
  );
  const on = (axis: number | null): ConstantRun[] => runs.filter((run) => run.axis === axis);
  return [null, 0, 1, 2].flatMap((axis) => clusters(on(axis), THRESHOLDS.episodeGapS).map(describe));
}

/** A sound axis repeats a sample with the chance p, so a run of n has the chance pⁿ⁻¹. */
function reasonFromNoise({ instrument, axis, first, end }: ConstantRun, noise: UsualNoise): string {
  const { axes } = instrument.series;
  const values = axes[axis ?? 0];
  const beside = lowest(repeatShare(values, first - neighbours, first), repeatShare(values, end, end + neighbours));
  const others = axis === null ? [] : otherAxes(axis).map((other) => repeatShare(axes[other], first, end));
  // The bursts of a loose contact lie side by side, so they do not excuse one another.
  const isZero = axis !== null && values[first] === 0;
  const chance = Math.max(noise.quietRepeatShare, lowest(...others) || 0, isZero ? 0 : beside || 0, rarestRepeat);
  const cutsOut = isZero && Math.min(Math.abs(values[first - 1]), Math.abs(values[end])) > instrument.tolerance / 2;
  const isUnlikely = (end - first - 1) * -Math.log(chance) > logOdds * (cutsOut ? 1 : 1 + 4 * chance);
  if (!noise.hasNoise || !isUnlikely) return '';
  return axis === null ? 'The rest of its samples have noise.' : 'The sensor’s noise would have changed it.';
}

/** For a sensor that is coarse, or that never showed its noise. */
function reasonFromOthers(run: ConstantRun, { gyro, accel }: Sensors): string {
  const { instrument, axis, reading, first, end } = run;
  if (lengthOf(run) < sensorS) return '';
  if (instrument.sensor !== 'mag') {
    const partner = instrument.sensor === 'gyro' ? accel : gyro;
    const isThroughout = axis === null && end - first === instrument.series.timeS.length;
    return isThroughout && partner && usualNoiseOf(partner).hasNoise ? 'The rest of the IMU was live.' : '';
  }
  if (axis === null && reading.every((value) => value === 0)) return 'The Earth’s field is nowhere zero.';
  // In the body the field moves at ṁ = m × ω.
  // The gyro's usual rate is taken off, lest its own bias be taken for a turn.
  const [x, y, z] = [0, 1, 2].map((each) => {
    const usual = median(blockMeans(seriesOfAxis(gyro, each), spanOf(gyro), 1).values);
    return blockMeans(seriesOfAxis(gyro, each), run, 1).values.map((rate) => rate - usual);
  });
  const [mx, my, mz] = [0, 1, 2].map((each) => blockMeans(seriesOfAxis(instrument.series, each), run, 1).values);
  const moved = x.filter((_, i) => {
    const change = cross([mx[i], my[i], mz[i]], [x[i], y[i], z[i]]);
    return Math.hypot(...axesOf(run).map((each) => change[each])) > instrument.tolerance;
  });
  return moved.length >= 2 ? 'The gyro shows turns that would have changed it.' : '';
}

/** NaN only if all are. */
function lowest(...shares: number[]): number {
  const known = shares.filter((share) => !Number.isNaN(share));
  return known.length > 0 ? Math.min(...known) : NaN;
}

function describe(episode: readonly ConstantRun[]): Detection {
  const run = largest(episode, lengthOf);
  const { instrument, axis, reading } = run;
  const interval = hull(episode);
  const isZero = axesOf(run).every((each) => reading[each] === 0);
  const held = axis === null ? 'repeated one reading' : `held ${amountText(reading[axis], instrument.unit, 4)}`;
  const how =
    episode.length === 1
      ? `for ${countOf(run.end - run.first, 'sample')} in a row, ${spanText(interval)}`
      : `in ${episode.length} bursts ${spanText(interval)}, ${secondsText(totalS(episode))} in all`;
  const evidence = `${subjectOf(run)} ${isZero ? 'read exactly zero' : held} ${how}. ${run.reason}`;
  return { instrument, axis, ...interval, kind: isZero ? 'zero' : 'stuck', evidence };
}
