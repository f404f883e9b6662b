/** Turns what is held against a sensor into a finding, with the chart of its reading beside what it should have read. */
import { lengthOf } from '../../math/series.ts';
import { capitalised, percentText } from '../../base/words.ts';
import type { Estimate } from '../../estimation/estimator.ts';
import type { RobustTrace } from '../../estimation/robust/trace.ts';
import { AXES } from '../../faults/fault.ts';
import type { Flight } from '../../flight/flight.ts';
import type { Vector3 } from '../../math/vector.ts';
import { seriesOfAxis } from './blocks.ts';
import { exhibitOf, remark, type Shown, type Trace } from './exhibit.ts';
import { fewClusters, hull, largest } from './intervals.ts';
import { amountText, axesOf, channelOf, nameOf, spanText, subjectOf, unitOf, type Suspect } from './suspect.ts';
import { isLeftOut, leavingOut } from './witnesses/account.ts';
import { rejectedShare } from './witnesses/innovations.ts';
import { predict, type Prediction } from './witnesses/prediction.ts';
import type { Twin } from './witnesses/twin.ts';

const KIND_WORDS: Readonly<Record<Suspect['kind'], string>> = {
  stuck: 'stuck',
  zero: 'reads zero',
  dropout: 'dropped out',
  bias: 'biased',
  scale: 'off in scale',
  inverted: 'inverted',
  noisy: 'noisy',
  clipping: 'clipping',
};

export interface Witnesses {
  readonly flight: Flight;
  readonly field: Vector3 | null;
  /** The smoother's replay without the axes that failed. */
  readonly account: Estimate;
  /** The same without those that are only suspected, too. */
  readonly withoutSuspects: Estimate;
  readonly twins: readonly Twin[];
  readonly trace: RobustTrace;
}

/** The repeats of one kind of failure on one axis become a few findings at most. */
export function accuse(suspects: readonly Suspect[], witnesses: Witnesses): Shown[] {
  const keyOf = (suspect: Suspect): string => `${channelOf(suspect)} ${suspect.kind}`;
  return [...new Set(suspects.map(keyOf))]
    .flatMap((key) =>
      fewClusters(
        suspects.filter((suspect) => keyOf(suspect) === key),
        3,
        2,
      ),
    )
    .map((repeats) => present(repeats, witnesses));
}

function present(repeats: readonly Suspect[], witnesses: Witnesses): Shown {
  const { flight, field, withoutSuspects, trace } = witnesses;
  const sure = repeats.filter(({ severity }) => severity === 'fault');
  const suspect = largest(sure.length > 0 ? sure : repeats, lengthOf);
  const { sensor, axis, kind } = suspect;
  const interval = hull(repeats);
  const unit = unitOf(flight, sensor);
  const prediction =
    axis !== null && isLeftOut(suspect) ? predict(flight, withoutSuspects, field, { ...interval, sensor, axis }) : null;
  const doubt = suspect.doubt ?? doubtOfReplay(suspect, prediction);
  const evidence = [
    suspect.evidence,
    repeats.length > 1
      ? `The like happened ${repeats.length} times ${spanText(interval)}.`
      : kind !== 'noisy' && replayText(prediction, rejectedShare(trace, suspect, interval), unit),
    doubt,
  ];
  const finding = remark(interval, {
    channel: channelOf(suspect),
    kind,
    severity: doubt ? 'warning' : suspect.severity,
    title: `${capitalised(nameOf(suspect).replace('the ', ''))} ${doubt ? 'possibly ' : ''}${KIND_WORDS[kind]}`,
    evidence: evidence.filter(Boolean).join(' '),
    replayWithout: repeats.map(leavingOut),
  });
  return { finding, exhibit: exhibitOf(subjectOf(suspect), unit, interval, tracesOf(suspect, prediction, witnesses)) };
}

/** The replay predicts the compass well, so a compass axis that it agrees with is not accused outright. */
function doubtOfReplay({ sensor, kind, plain }: Suspect, prediction: Prediction | null): string | undefined {
  const refuted =
    sensor === 'mag' && !plain && kind !== 'noisy' && prediction && prediction.missDuring < prediction.missBeside;
  return refuted ? 'So that replay does not bear it out.' : undefined;
}

function tracesOf(suspect: Suspect, prediction: Prediction | null, { flight, twins }: Witnesses): Trace[] {
  const { sensor, axis } = suspect;
  const series = flight.sensors[sensor];
  const traces = axesOf(suspect).flatMap((shown, i): Trace[] => {
    const label = axis === null ? `Along ${AXES[shown].toUpperCase()}` : 'Measured';
    return series ? [{ label, role: i === 0 ? 'measured' : 'context', ...seriesOfAxis(series, shown) }] : [];
  });
  if (prediction) {
    traces.push({
      label: `${sensor === 'accel' ? 'Gravity' : 'Predicted'} without it`,
      role: 'expected',
      ...prediction,
    });
  }
  for (const twin of twins) {
    if (twin.sensor === sensor && axis !== null)
      traces.push({ label: twin.label, role: 'context', ...twin.readings[axis] });
  }
  return traces;
}

function replayText(prediction: Prediction | null, rejected: number, unit: string): string {
  if (!prediction || Number.isNaN(prediction.missDuring)) return '';
  const [during, beside] = [prediction.missDuring, prediction.missBeside].map((miss) => amountText(miss, unit, 2));
  return (
    `Left out of a replay, it is ${during} RMS from what that predicts` +
    (Number.isNaN(prediction.missBeside) ? '' : `, against ${beside} before and after`) +
    (rejected >= 0.05 ? `; left in, the filter rejects it ${percentText(rejected)} of the time.` : '.')
  );
}
