/** Turns what is held against a sensor into a finding, with the chart of its reading beside what it should have read. */
import type { Estimate } from '../../estimation/estimator.ts';
import { AXES } from '../../faults/fault.ts';
import type { Flight } from '../../flight/flight.ts';
import type { Vector3 } from '../../math/vector.ts';
import { seriesOfAxis } from './blocks.ts';
import { exhibitOf, remark, type Shown, type Trace } from './exhibit.ts';
import { fewClusters, hull, largest, lengthS } from './intervals.ts';
import { amountText, axesOf, channelOf, spanText, subjectOf, unitOf, type Suspect } from './suspect.ts';
import { isLeftOut, leavingOut } from './witnesses/account.ts';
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
  readonly account: Estimate;
  readonly twins: readonly Twin[];
}

/** The repeats of one kind of failure on one axis become a few findings at most. */
export function accuse(suspects: readonly Suspect[], witnesses: Witnesses): Shown[] {
  const keyOf = (suspect: Suspect): string => `${channelOf(suspect)} ${suspect.kind} ${suspect.severity}`;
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

function present(repeats: readonly Suspect[], { flight, field, account, twins }: Witnesses): Shown {
  const suspect = largest(repeats, lengthS);
  const { sensor, axis, kind, severity } = suspect;
  const interval = hull(repeats);
  const unit = unitOf(flight, sensor);
  const prediction =
    axis !== null && isLeftOut(suspect) ? predict(flight, account, field, { ...interval, sensor, axis }) : null;
  const evidence = [
    suspect.evidence,
    repeats.length > 1
      ? `The like happened ${repeats.length} times ${spanText(interval)}.`
      : kind !== 'noisy' && missText(prediction, unit),
    suspect.doubt,
  ];
  const finding = remark(interval, {
    channel: channelOf(suspect),
    kind,
    severity,
    title: `${subjectOf(suspect).replace(/^The (.)/, (_, first: string) => first.toUpperCase())} ${suspect.doubt ? 'possibly ' : ''}${KIND_WORDS[kind]}`,
    evidence: evidence.filter(Boolean).join(' '),
    replayWithout: repeats.map(leavingOut),
  });

  const series = flight.sensors[sensor];
  const traces = axesOf(suspect).flatMap((shown, i): Trace[] => {
    const label = axis === null ? `Along ${AXES[shown].toUpperCase()}` : 'Measured';
    return series ? [{ label, role: i === 0 ? 'measured' : 'context', ...seriesOfAxis(series, shown) }] : [];
  });
  if (prediction)
    traces.push({
      label: sensor === 'accel' ? 'Gravity, by the replay without it' : 'By the replay without it',
      role: 'expected',
      ...prediction,
    });
  for (const twin of twins) {
    if (twin.sensor === sensor && axis !== null)
      traces.push({ label: twin.label, role: 'context', ...twin.readings[axis] });
  }
  return { finding, exhibit: exhibitOf(subjectOf(suspect), unit, interval, traces) };
}

function missText(prediction: Prediction | null, unit: string): string {
  if (!prediction || Number.isNaN(prediction.missDuring)) return '';
  const beside = Number.isNaN(prediction.missBeside)
    ? ''
    : `, against ${amountText(prediction.missBeside, unit, 2)} before and after`;
  return `It is ${amountText(prediction.missDuring, unit, 2)} RMS from what a replay without it predicts${beside}.`;
}
