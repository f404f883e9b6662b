/** Turns what is held against a sensor into a finding, with the chart of its reading beside what it should have read. */
import { capitalised } from '../../base/words.ts';
import { AXES } from '../../faults/fault.ts';
import type { Flight } from '../../flight/flight.ts';
import { indicesWithin } from '../../math/intervals.ts';
import { conjugate, multiply, rotate, toRotationVector } from '../../math/quaternion.ts';
import { indexAtOrAfter, lengthOf, quaternionAt, type AttitudeSeries, type Interval } from '../../math/series.ts';
import { GRAVITY_M_S2, scaled, type Vector3 } from '../../math/vector.ts';
import { seriesOfAxis } from './blocks.ts';
import { charted, chartedSpan, type ChartedFinding, type ChartLine } from './chart.ts';
import { axesOf, channelOf, leavingOut, nameOf, subjectOf, type Detection } from './detection.ts';
import { fewClusters, hull, largest } from './intervals.ts';
import type { Spare } from './redundancy/spares.ts';
import { sentences, spanText } from './wording.ts';

const KIND_WORDS: Readonly<Record<Detection['kind'], string>> = {
  stuck: 'stuck',
  zero: 'reads zero',
  dropout: 'dropped out',
  bias: 'biased',
  scale: 'off in scale',
  inverted: 'inverted',
  noisy: 'noisy',
  clipping: 'clipping',
  inconsistent: 'in disagreement',
};
const MOST_PREDICTIONS = 20_000;
/** A replay that lacks a gyro axis knows the rate about it only over some time. */
const RATE_REACH_S = 0.05;

export interface Context {
  /** With the faults undone, or left out. */
  readonly mended: Flight;
  readonly replay: AttitudeSeries;
  readonly field: Vector3 | null;
  readonly spares: readonly Spare[];
}

/** The repeats of one kind of failure on one axis become a few findings at most. */
export function present(detections: readonly Detection[], context: Context): ChartedFinding[] {
  const keyOf = (found: Detection): string => `${nameOf(found)} ${found.kind}`;
  return [...new Set(detections.map(keyOf))]
    .map((key) => detections.filter((found) => keyOf(found) === key))
    .flatMap((group) => fewClusters(group, 3, 2))
    .map((repeats) => findingOf(repeats, context));
}

function findingOf(repeats: readonly Detection[], context: Context): ChartedFinding {
  const sure = repeats.filter(({ doubt }) => !doubt);
  const found = largest(sure.length > 0 ? sure : repeats, lengthOf);
  const { instrument, kind, doubt, wasFlown } = found;
  const interval = hull(repeats);
  const isSpare = instrument.source !== undefined && !wasFlown;
  const isPossible = doubt && kind !== 'inconsistent' && kind !== 'dropout' && !found.saturated;
  const wording = {
    channel: channelOf(found),
    source: isSpare ? instrument.source : undefined,
    kind,
    severity: !doubt ? 'fault' : isSpare ? 'note' : 'warning',
    title:
      found.title ??
      `${capitalised(nameOf(found).replace('the ', ''))} ${isPossible ? 'possibly ' : ''}${KIND_WORDS[kind]}`,
    evidence: sentences(
      found.evidence,
      repeats.length > 1 && `The like happened ${repeats.length} times ${spanText(interval)}.`,
      doubt,
      isSpare && 'It was not the one in use.',
    ),
    replayWithout: instrument.source || context.replay.timeS.length === 0 ? [] : repeats.map(leavingOut),
  } as const;
  const lines = linesOf(found, chartedSpan(interval), context);
  return charted(interval, wording, { title: subjectOf(found), unit: instrument.unit, lines });
}

function linesOf(found: Detection, frame: Interval, context: Context): ChartLine[] {
  const { instrument, axis } = found;
  const measured = axesOf(found).map((shown, i): ChartLine => {
    const label = axis === null ? `Along ${AXES[shown].toUpperCase()}` : 'Measured';
    return { label, role: i === 0 ? 'measured' : 'context', ...seriesOfAxis(instrument.series, shown) };
  });
  const mended = context.mended.sensors[instrument.sensor];
  if (axis === null || !mended) return measured;
  if (instrument.source)
    return [...measured, { label: 'The one in use', role: 'expected', ...seriesOfAxis(mended, axis) }];
  const spares = context.spares
    .filter(({ replayed, differences }) => replayed === instrument && differences.length > 0)
    .map(({ instrument: one }): ChartLine => ({
      label: one.source,
      role: 'context',
      ...seriesOfAxis(one.series, axis),
    }));
  if (found.doubt) return [...measured, ...spares];
  const expected: ChartLine[] = found.undoing
    ? [{ label: 'With the fault undone', role: 'expected', ...seriesOfAxis(mended, axis) }]
    : predicted(found, axis, frame, context);
  return [...measured, ...expected, ...spares];
}

/** What an axis should have read, by a replay that never saw it. */
function predicted(
  { instrument: { sensor } }: Detection,
  axis: number,
  frame: Interval,
  { replay, field }: Context,
): ChartLine[] {
  const world: Vector3 | null = sensor === 'mag' ? field : [0, 0, -GRAVITY_M_S2];
  if (!world) return [];
  const [first, end] = indicesWithin(replay.timeS, frame);
  const stride = Math.ceil((end - first) / MOST_PREDICTIONS);
  const rows = Uint32Array.from({ length: Math.ceil((end - first) / stride) || 0 }, (_, i) => first + i * stride);
  const readingAt = (row: number): Vector3 =>
    sensor === 'gyro' ? rateAt(replay, row) : rotate(conjugate(quaternionAt(replay, row)), world);
  const label = `${sensor === 'accel' ? 'Gravity' : 'Predicted'} without it`;
  const timeS = Float64Array.from(rows, (row) => replay.timeS[row]);
  return [{ label, role: 'expected', timeS, values: Float32Array.from(rows, (row) => readingAt(row)[axis]) }];
}

function rateAt(replay: AttitudeSeries, row: number): Vector3 {
  const { timeS } = replay;
  const before = Math.max(0, Math.min(row - 1, indexAtOrAfter(timeS, timeS[row] - RATE_REACH_S)));
  const after = Math.min(timeS.length - 1, 2 * row - before);
  const turn = toRotationVector(multiply(conjugate(quaternionAt(replay, before)), quaternionAt(replay, after)));
  return scaled(turn, 1 / (timeS[after] - timeS[before]));
}
