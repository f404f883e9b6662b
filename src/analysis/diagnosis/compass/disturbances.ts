/** A sound compass in a field that is not the Earth's alone: the aircraft's own current or iron, or something nearby. */
import { degreesText, listOf, percentText, secondsText } from '../../../base/words.ts';
import { rotate } from '../../../math/quaternion.ts';
import { lengthOf, totalS, type Interval, type Series, type VectorSeries } from '../../../math/series.ts';
import { median, quantile } from '../../../math/statistics.ts';
import { DEGREES_PER_RADIAN, norm, scaled, subtract, type Vector3 } from '../../../math/vector.ts';
import { extremes, NO_SAMPLES, resampled, usualLength } from '../blocks.ts';
import { charted, type Chart, type ChartedFinding } from '../chart.ts';
import type { Instrument } from '../detection.ts';
import { farApart, hull, isDuring, runsWhere, valuesIn } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { amountText, sentences, spanText } from '../wording.ts';
import { fitTurns, turnsOf, type CompassSample, type Turn } from './turns.ts';

const { notable, serious, spanS, explainedShare, leastTurns, currentStepShare } = THRESHOLDS.compass;
const readingOf = ({ reading }: CompassSample): Vector3 => reading;

export interface Interference {
  readonly perAmpere: Vector3;
  /** The share of the compass's error that it explains, while the current changes. */
  readonly explained: number;
  readonly peakA: number;
}

export function fitInterference({ tolerance }: Instrument, all: readonly Turn[]): Interference | null {
  const amperes = all.map(({ from }) => from.amperes);
  const [lowA, peakA] = [quantile(amperes, 0.01), quantile(amperes, 0.99)];
  const turns = all.filter(({ from, to }) => Math.abs(to.amperes - from.amperes) > currentStepShare * (peakA - lowA));
  if (turns.length < leastTurns / 4) return null;
  const { vectors, meanSquare } = fitTurns(turns, readingOf, [() => 1, (sample) => sample.amperes]);
  const explained = 1 - meanSquare / fitTurns(turns, readingOf, [() => 1]).meanSquare;
  return explained > explainedShare && norm(vectors[1]) * (peakA - lowA) > tolerance
    ? { perAmpere: vectors[1], explained, peakA }
    : null;
}

export function withoutInterference(
  { timeS, axes }: VectorSeries,
  current: Series,
  { perAmpere }: Interference,
): VectorSeries {
  const amperes = resampled(current, timeS, Infinity);
  const [x, y, z] = axes.map((values, axis) => values.map((value, i) => value - perAmpere[axis] * (amperes[i] || 0)));
  return { timeS, axes: [x, y, z] };
}

/** Each cause is taken out of the samples before the next is sought. */
export function findDisturbances(
  instrument: Instrument,
  logged: readonly CompassSample[],
  interference: Interference | null,
  armed: readonly Interval[],
): ChartedFinding[] {
  if (logged.length < leastTurns) return [];
  const less = (from: readonly CompassSample[], partOf: (sample: CompassSample) => Vector3): CompassSample[] =>
    from.map((sample) => ({ ...sample, reading: subtract(sample.reading, partOf(sample)) }));
  const samples = less(logged, ({ amperes }) => scaled(interference?.perAmpere ?? [0, 0, 0], amperes || 0));
  const strength = interference ? median(samples.map(({ reading }) => norm(reading))) : usualLength(instrument.series);
  const offsets = fitOffsets(samples, strength);
  const corrected = less(samples, () => offsets?.vector ?? [0, 0, 0]);
  const left = departures(corrected, strength);
  const headingDeg = quantile(
    logged.map((sample, i) => headingErrorDeg(sample, corrected[i].reading)),
    0.9,
  );
  const chart = (measured: Series, corrected?: Series): Chart => ({
    title: 'Departure from the usual field',
    unit: '%',
    lines: [
      { label: 'Compass', role: 'measured', ...measured },
      { label: 'Corrected', role: 'expected', ...(corrected ?? NO_SAMPLES) },
    ],
  });
  const vectorText = (vector: Vector3): string =>
    `${listOf(vector.map((value) => amountText(value)))} ${instrument.unit}`.trim();
  const currentShare = interference ? (norm(interference.perAmpere) * interference.peakA) / strength : 0;
  const offsetShare = offsets ? norm(offsets.vector) / strength : 0;
  const effect = `In all, the aircraft’s own field turns the compass’s heading by as much as ${degreesText(headingDeg)}.`;
  const whole = { startS: logged[0].timeS, endS: logged[logged.length - 1].timeS };
  const found: ChartedFinding[] = [];
  const report = (interval: Interval, share: number, title: string, evidence: string, presentS?: number): void => {
    // Where the field dips steeply, a small share of it is much of its level part.
    const misleads =
      !presentS && share === Math.max(currentShare, offsetShare) && headingDeg > THRESHOLDS.reference.leastDeg.heading;
    const severity = (share > serious || misleads) && isDuring(armed, interval) ? 'warning' : 'note';
    const shown = presentS ? chart(left) : chart(departures(logged, strength), left);
    found.push(
      charted(interval, { channel: 'mag', kind: 'magnetic-disturbance', severity, presentS, title, evidence }, shown),
    );
  };

  if (interference) {
    const { perAmpere, explained, peakA } = interference;
    const evidence =
      `The field changes in proportion to the battery current, by ${vectorText(perAmpere)} for each ampere on X, Y and Z: ${percentText(currentShare)} of the Earth’s field at ${amountText(peakA, 'A')}. ` +
      `That explains ${percentText(explained)} of the compass’s error while the current changes. ${effect} Move the compass away from the power wiring, or calibrate it.`;
    const drawn = logged
      .filter(({ amperes }) => amperes > peakA / 4)
      .map(({ timeS }) => ({ startS: timeS, endS: timeS }));
    report(
      drawn.length > 0 ? hull(drawn) : whole,
      currentShare,
      'Compass interference from the battery current',
      evidence,
    );
  }
  if (offsets) {
    const evidence =
      `A field that turns with the body, of ${vectorText(offsets.vector)} on X, Y and Z, explains ${percentText(offsets.explained)} of the compass’s disagreement with the gyro. ` +
      `It is ${percentText(offsetShare)} of the Earth’s field. ${effect} Calibrate the compass.`;
    report(whole, offsetShare, 'Compass offsets are wrong', evidence);
  }
  const spells = runsWhere(left.timeS, (i) => left.values[i] > 100 * notable).filter((run) => lengthOf(run) >= spanS);
  for (const group of farApart(spells)) {
    const share = extremes(valuesIn(left, hull(group)))[1] / 100;
    const evidence = sentences(
      `The field departed from its usual strength and dip by up to ${percentText(share)}${interference || offsets ? ', beyond what the aircraft itself adds' : ''},`,
      `${group.length > 1 ? `for ${secondsText(totalS(group))} in all ` : ''}${spanText(hull(group))}.`,
      'No one axis was singled out, so this is iron, a magnet or a current nearby, or a compass that drifts.',
    );
    report(hull(group), share, 'Magnetic disturbance', evidence, totalS(group));
  }
  return found;
}

/** The angle between the level parts of a reading and of the field that it should have been. */
function headingErrorDeg({ attitude, reading }: CompassSample, field: Vector3): number {
  const [[n1, e1], [n2, e2]] = [reading, field].map((vector) => rotate(attitude, vector));
  return DEGREES_PER_RADIAN * Math.abs(Math.atan2(n1 * e2 - e1 * n2, n1 * n2 + e1 * e2));
}

function fitOffsets(
  samples: readonly CompassSample[],
  strength: number,
): { vector: Vector3; explained: number } | null {
  const { vectors, explained } = fitTurns(turnsOf(samples), readingOf, [() => 1]);
  const [vector] = vectors;
  return explained > explainedShare && norm(vector) > notable * strength ? { vector, explained } : null;
}

/** How far the field's level and vertical parts are from their medians, in percent. Heading leans on the compass itself. */
function departures(samples: readonly CompassSample[], strength: number): Series {
  const fields = samples.map(({ attitude, reading }) => rotate(attitude, reading));
  const [level, down] = [fields.map(([north, east]) => Math.hypot(north, east)), fields.map((field) => field[2])];
  const [usualLevel, usualDown] = [level, down].map(median);
  return {
    timeS: Float64Array.from(samples, ({ timeS }) => timeS),
    values: Float32Array.from(level, (one, i) => (100 * Math.hypot(one - usualLevel, down[i] - usualDown)) / strength),
  };
}
