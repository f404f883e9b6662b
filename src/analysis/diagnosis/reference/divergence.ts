import { capitalised, degreesText, secondsText } from '../../../base/words.ts';
import type { Flight, Reference } from '../../../flight/flight.ts';
import { lengthOf, totalS, type Interval } from '../../../math/series.ts';
import { charted, type ChartedFinding } from '../chart.ts';
import { nameOf, type Detection } from '../detection.ts';
import { farApart, hull, indicesOf, isDuring, largest, overlapS, runsWhere } from '../intervals.ts';
import { hasSlowGyro } from '../limits.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { sentences, spanText } from '../wording.ts';
import type { AttitudeDifference, Part } from './attitude-difference.ts';

const { leastDeg, spanS, grossTiltDeg } = THRESHOLDS.reference;

export interface Divergence extends ChartedFinding {
  readonly part: Part;
  readonly peakDeg: number;
}

/** Follows "the". */
export function whoseAttitude({ source: { kind } }: Reference): string {
  const names = { autopilot: 'autopilot’s', backup: 'backup estimator’s', vision: 'vision system’s' };
  return kind === 'truth' || kind === 'outside' || kind === 'given' ? 'reference' : names[kind];
}

/** `failed` are the faults of the sensors that were flown on. */
export function findDivergences(
  flight: Flight,
  reference: Reference,
  difference: AttitudeDifference,
  failed: readonly Detection[],
): Divergence[] {
  // Without a compass the replay has no heading of its own to hold against the autopilot's.
  const parts: Part[] = flight.sensors.mag ? ['tilt', 'heading'] : ['tilt'];
  return parts.flatMap((part) => divergencesOf(flight, reference, difference, part, failed));
}

function divergencesOf(
  flight: Flight,
  reference: Reference,
  difference: AttitudeDifference,
  part: Part,
  failed: readonly Detection[],
): Divergence[] {
  const { timeS } = difference;
  const sizes = difference.differenceDeg[part].map(Math.abs);
  const mostDeg = part === 'tilt' ? grossTiltDeg : Infinity;
  const limits = difference.allowedDeg[part].map((allowed) => Math.min(Math.hypot(allowed, leastDeg[part]), mostDeg));
  const spells = runsWhere(timeS, (row) => sizes[row] > limits[row]).filter((run) => lengthOf(run) >= spanS[part]);

  return farApart(spells).map((group) => {
    const interval = hull(group);
    const peak = largest(indicesOf(group), (row) => sizes[row]);
    const whose = whoseAttitude(reference);
    const matters = part === 'tilt' || isDuring(flight.armed, interval);
    const constant =
      part === 'tilt'
        ? `trim of ${degreesText(difference.trimDeg)}`
        : `offset of ${degreesText(Math.abs(difference.headingOffsetDeg))}`;
    const wording = {
      channel: 'reference',
      kind: 'reference-divergence',
      severity: matters && sizes[peak] > Math.min(2 * limits[peak], mostDeg) ? 'warning' : 'note',
      title: `${capitalised(whose)} ${part} differs from the replay`,
      evidence: sentences(
        `The ${whose} ${part} differed from the smoother’s`,
        group.length > 1 && `for ${secondsText(totalS(group))} in all`,
        `${spanText(interval)}. The difference reached ${degreesText(sizes[peak])} at ${secondsText(timeS[peak])},`,
        `where ${degreesText(limits[peak])} is allowed for uncertainty. A constant ${constant} is not counted.`,
        whichIsWrong(flight, reference, part, interval, failed),
      ),
    } as const;
    const lines = [
      { label: 'Difference', role: 'measured', timeS, values: sizes },
      { label: 'Allowed', role: 'expected', timeS, values: limits },
    ] as const;
    const title = `The ${whose} ${part} against the smoother’s`;
    return { ...charted(interval, wording, { title, unit: '°', lines }), part, peakDeg: sizes[peak] };
  });
}

function whichIsWrong(
  flight: Flight,
  { source, headingAiding }: Reference,
  part: Part,
  interval: Interval,
  failed: readonly Detection[],
): string {
  if (source.kind !== 'autopilot' && source.kind !== 'backup' && source.kind !== 'given')
    return 'The reference is independent of the sensors, so the replay is the likelier to be wrong.';
  if (part === 'heading' && headingAiding?.intervals.some((aided) => overlapS(aided, interval) > 0))
    return `The autopilot took its heading from ${headingAiding.source === 'gnss' ? 'GNSS' : 'vision'}, and the replay from the compass.`;
  const cause = failed.find(
    (one) => overlapS(one, interval) > 0 && (part === 'heading' || one.instrument.sensor !== 'mag'),
  );
  if (cause?.undoing)
    return `The replay has the fault of ${nameOf(cause)} undone, so the logged ${part} is the likelier to be wrong.`;
  return hasSlowGyro(flight)
    ? 'The log holds few of the gyro samples that the autopilot had, so the replay is the likelier to be wrong.'
    : 'Both are estimates: the difference alone does not say which is wrong.';
}
