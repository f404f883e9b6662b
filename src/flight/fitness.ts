/** How well each sensor was logged, and what that means for a replay. */
import { countOf, percentText, secondsText } from '../base/words.ts';
import type { Dropout } from '../formats/log.ts';
import { totalS, typicalStepS, type Interval, type Series, type VectorSeries } from '../math/series.ts';
import type { Assembly } from './build.ts';
import { countSaturated } from './clipping.ts';
import { deadText } from './dead.ts';
import { offersOf } from './in-use.ts';
import { NEEDS } from './needs.ts';
import type { Signals } from './signals.ts';
import type { SensorFitness, SensorName } from './summary.ts';
import { findSegments } from './timeline.ts';

const GAPS_LISTED = 20;
/** A sensor may start this long after the gyro, or stop this long before it, without that being a gap. */
const LATE_S = 3;
/** A sensor that is set to a rate is measured a little above or below it. */
const RATE_TOLERANCE = 0.02;
/** The share of the flight without samples at which a sensor is thin, and poor. */
const MISSING = { thin: 0.1, poor: 0.5 };

const DEAD_IN_REPLAY = 'A replay that rests on it is wrong.';
const DEAD_ADVICE = 'Check that it is fitted, wired and found by the autopilot.';

export function gradeSensors(flight: Assembly, signals: Signals, dropouts: readonly Dropout[]): SensorFitness[] {
  return (Object.keys(NEEDS) as SensorName[]).map((sensor) => {
    const series = flight.sensors[sensor];
    const advice = signals.advice[sensor] ?? null;
    const dead = flight.rest.deadSensors?.find((one) => one.sensor === sensor);
    const { without, essential } = NEEDS[sensor];
    const empty = { samples: 0, rateHz: null, gapCount: 0, gaps: [], clippedSamples: 0 };
    const graded = series && gradeSensor(sensor, series, flight, advice, dropouts);
    if (dead) {
      const meaning = `It was logged, but measured nothing: ${deadText(dead)}. ${series ? DEAD_IN_REPLAY : without}`;
      return { ...(graded ?? empty), sensor, grade: 'dead', meaning, advice: DEAD_ADVICE };
    }
    if (graded) return graded;
    const logged = sensor === 'range' ? undefined : offersOf(signals, sensor).at(0);
    if (!logged) return { sensor, grade: 'absent', ...empty, meaning: without, advice: essential ? advice : null };
    const unusable = sensor === 'gnss' ? 'never had a 3D fix' : 'holds no valid sample';
    return { sensor, grade: 'absent', ...empty, meaning: `${logged.source.id} ${unusable}. ${without}`, advice: null };
  });
}

function gradeSensor(
  sensor: SensorName,
  series: Series | VectorSeries,
  flight: Assembly,
  advice: string | null,
  dropouts: readonly Dropout[],
): SensorFitness {
  const need = NEEDS[sensor];
  const runs = series.timeS === flight.sensors.gyro?.timeS ? flight.rest.segments : findSegments(series.timeS);
  const rateHz = (series.timeS.length - runs.length) / totalS(runs) || 1 / typicalStepS(series.timeS) || null;
  const gaps = gapsBetween(runs, flight.span);
  const missing = sensor === 'gyro' ? 0 : shareInside(gaps, flight.rest.segments);
  const clippedSamples = countClipped(sensor, series, flight);

  const nominalHz = (rateHz ?? 0) * (1 + RATE_TOLERANCE);
  const byRate = nominalHz >= need.goodHz ? 'good' : nominalHz >= need.thinHz ? 'thin' : 'poor';
  const grade = missing > MISSING.poor ? 'poor' : missing > MISSING.thin && byRate === 'good' ? 'thin' : byRate;
  const sentences = [
    byRate === 'good' && grade !== 'good' ? '' : need[byRate],
    missing > MISSING.thin ? `It has no usable sample for ${percentText(missing)} of the flight.` : '',
    sensor === 'gyro' ? gyroGapText(gaps, dropouts) : '',
    clippedSamples > 0 ? `${countOf(clippedSamples, 'sample')} clipped: ${need.clipped}` : '',
  ];
  return {
    sensor,
    grade,
    samples: series.timeS.length,
    rateHz,
    gapCount: gaps.length,
    gaps: longestInOrder(gaps),
    clippedSamples,
    meaning: sentences.filter(Boolean).join(' '),
    advice: byRate === 'good' ? null : advice,
  };
}

function countClipped(sensor: SensorName, series: Series | VectorSeries, { offers }: Assembly): number {
  const { smallestRange } = NEEDS[sensor];
  if (!smallestRange || !('axes' in series)) return 0;
  return offers[sensor as keyof typeof offers]?.countClipped?.() ?? countSaturated(series, smallestRange);
}

function gapsBetween(runs: readonly Interval[], span: Interval): Interval[] {
  const edges = [{ endS: span.startS }, ...runs];
  return edges
    .map(({ endS }, i) => ({
      startS: Math.max(endS, span.startS),
      endS: Math.min(runs.at(i)?.startS ?? Infinity, span.endS),
    }))
    .filter(({ startS, endS }, i) => endS - startS > (i === 0 || i === runs.length ? LATE_S : 0));
}

/** Both lists are in order. */
function shareInside(gaps: readonly Interval[], segments: readonly Interval[]): number {
  let sharedS = 0;
  for (let [g, s] = [0, 0]; g < gaps.length && s < segments.length;) {
    sharedS += Math.max(0, Math.min(gaps[g].endS, segments[s].endS) - Math.max(gaps[g].startS, segments[s].startS));
    if (gaps[g].endS < segments[s].endS) g++;
    else s++;
  }
  return sharedS / totalS(segments) || 0;
}

function gyroGapText(gaps: readonly Interval[], dropouts: readonly Dropout[]): string {
  if (gaps.length === 0) return '';
  const droppedS = dropouts.reduce((sum, { durationS }) => sum + durationS, 0);
  const cause = droppedS > totalS(gaps) / 2 ? ' The logger says that it dropped this data: try a faster SD card.' : '';
  return `Nothing is known for ${secondsText(totalS(gaps))} in ${countOf(gaps.length, 'gap')}, and the replay starts afresh after each.${cause}`;
}

function longestInOrder(gaps: readonly Interval[]): Interval[] {
  const longest = [...gaps].sort((one, other) => totalS([other]) - totalS([one])).slice(0, GAPS_LISTED);
  return longest.sort((one, other) => one.startS - other.startS);
}
