/** Samples that are missing from one sensor while the log goes on. */
import { countOf, secondsText } from '../../../base/words.ts';
import { overlap } from '../../../math/intervals.ts';
import { lengthOf, totalS, typicalStepS, type Interval } from '../../../math/series.ts';
import { otherAxes, subjectOf, type Detection, type Instrument } from '../detection.ts';
import { clusters, hull, runsWhere } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { amountText, spanText } from '../wording.ts';

const { axisS, sensorS, sensorSteps } = THRESHOLDS.dropout;

export function findDropouts(instrument: Instrument, segments: readonly Interval[]): Detection[] {
  const { timeS, axes } = instrument.series;
  const whole = findSilences(timeS, axes, segments).map((episode): Detection => {
    const place = { instrument, axis: null };
    const evidence = `${subjectOf(place)}, ${silenceText(timeS, episode)}`;
    const doubt = 'The log cannot tell whether the sensor stopped or only its logging did.';
    return { ...place, ...hull(episode), kind: 'dropout', evidence, doubt };
  });
  return [...[0, 1, 2].flatMap((axis) => axisDropouts(instrument, axis)), ...whole];
}

function axisDropouts(instrument: Instrument, axis: number): Detection[] {
  const { timeS, axes } = instrument.series;
  const [values, second, third] = [axis, ...otherAxes(axis)].map((index) => axes[index]);
  // An axis that the log never had is no failure.
  if (values.every(Number.isNaN)) return [];
  const gaps = runsWhere(timeS, (i) => Number.isNaN(values[i]) && !(Number.isNaN(second[i]) && Number.isNaN(third[i])));
  const long = gaps.filter((gap) => gap.end - gap.first >= THRESHOLDS.leastSamples && lengthOf(gap) >= axisS);
  return clusters(long, THRESHOLDS.episodeGapS).map((episode) => {
    const samples = episode.reduce((sum, { first, end }) => sum + end - first, 0);
    const evidence = `${subjectOf({ instrument, axis })} gave no value in ${countOf(samples, 'sample')} ${spanText(hull(episode))}, while the sensor’s other axes did.`;
    return { instrument, axis, ...hull(episode), kind: 'dropout', evidence };
  });
}

/** The parts of `during`, after a sensor's first sample, in which it gave none; grouped into episodes. */
export function findSilences(
  timeS: Float64Array,
  columns: readonly Float32Array[],
  during: readonly Interval[],
): Interval[][] {
  const leastS = Math.max(sensorS, sensorSteps * typicalStepS(timeS));
  const [x, y = x, z = x] = columns;
  const silences: Interval[] = [];
  for (let i = 0, lastS = NaN; i <= timeS.length; i++) {
    if (Number.isNaN(x[i]) && Number.isNaN(y[i]) && Number.isNaN(z[i])) continue;
    const atS = i < timeS.length ? timeS[i] : Infinity;
    if (atS - lastS > leastS) silences.push({ startS: lastS, endS: atS });
    lastS = atS;
  }
  const parts = silences.flatMap((silence) => overlap(during, silence)).filter((part) => lengthOf(part) > leastS);
  return clusters(parts, THRESHOLDS.episodeGapS);
}

/** Follows the sensor's name and a comma. */
export function silenceText(timeS: Float64Array, episode: readonly Interval[]): string {
  const rate = amountText(1 / typicalStepS(timeS), 'Hz');
  return `which is logged at ${rate}, gave no valid sample for ${secondsText(totalS(episode))} ${spanText(hull(episode))}, while the log went on.`;
}
