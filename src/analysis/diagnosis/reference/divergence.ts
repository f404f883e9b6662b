import { lengthOf, totalS } from '../../../math/series.ts';
import { capitalised, degreesText, secondsText } from '../../../base/words.ts';
import type { Flight, Reference } from '../../../flight/flight.ts';
import { exhibitOf, remark, type Shown, type Trace } from '../exhibit.ts';
import { farApart, hull, largest, overlapS, runsWhere, timesOf } from '../intervals.ts';
import { hasSlowGyro } from '../limits.ts';
import { spanText } from '../suspect.ts';
import type { Part, Parting } from './parting.ts';

/** The autopilot's estimate has errors of its own that the log does not state, so less than this is never reported. */
const LEAST_DEG: Readonly<Record<Part, number>> = { tilt: 5, heading: 15 };
const LEAST_S: Readonly<Record<Part, number>> = { tilt: 1, heading: 2 };

export function whoseAttitude({ source }: Reference): string {
  return {
    autopilot: 'the autopilot’s',
    backup: 'the backup estimator’s',
    truth: 'the true',
    outside: 'the reference',
    given: 'the reference',
    vision: 'external vision’s',
  }[source.kind];
}

export function findDivergences(flight: Flight, reference: Reference, parting: Parting): Shown[] {
  // Without a compass the replay has no heading of its own to hold against the autopilot's.
  const parts: Part[] = flight.sensors.mag ? ['tilt', 'heading'] : ['tilt'];
  return parts.flatMap((part) => divergencesOf(flight, reference, parting, part));
}

function divergencesOf(flight: Flight, reference: Reference, parting: Parting, part: Part): Shown[] {
  const { armed } = flight;
  const { timeS } = parting;
  const sizes = parting.differenceDeg[part].map(Math.abs);
  const limits = parting.allowedDeg[part].map((allowed) => Math.hypot(allowed, LEAST_DEG[part]));
  const spells = runsWhere(timeS.length, (row) => sizes[row] > limits[row])
    .map(([first, end]) => {
      const peak = sizes.subarray(first, end).reduce((best, size, i) => (size > sizes[best] ? first + i : best), first);
      return { peak, ...timesOf(timeS, first, end) };
    })
    .filter((spell) => lengthOf(spell) >= LEAST_S[part]);

  return farApart(spells).map((group) => {
    const interval = hull(group);
    const { peak } = largest(group, (spell) => sizes[spell.peak]);
    const whose = whoseAttitude(reference);
    const flying = armed.length === 0 || armed.some((spell) => overlapS(spell, interval) > 0);

    const constant =
      part === 'tilt'
        ? `trim of ${degreesText(parting.trimDeg)}`
        : `offset of ${degreesText(Math.abs(parting.headingOffsetDeg))}`;
    const finding = remark(interval, {
      channel: 'reference',
      kind: 'reference-divergence',
      severity: (flying || part === 'tilt') && sizes[peak] > 2 * limits[peak] ? 'warning' : 'note',
      title: `${capitalised(whose.replace('the ', ''))} ${part} parts from the replay`,
      evidence:
        `${capitalised(whose)} ${part} parted from the smoother’s ${group.length > 1 ? `for ${secondsText(totalS(group))} in all ` : ''}` +
        `${spanText(interval)}. The gap reached ${degreesText(sizes[peak])} at ` +
        `${secondsText(timeS[peak])}, where ${degreesText(limits[peak])} is allowed for uncertainty. A constant ${constant} is not counted. ` +
        whichIsWrong(flight, reference),
    });
    const traces: Trace[] = [
      { label: 'Difference', role: 'measured', timeS, values: sizes },
      { label: 'Allowed', role: 'expected', timeS, values: limits },
    ];
    return {
      finding,
      exhibit: exhibitOf(`${capitalised(whose)} ${part} against the smoother’s`, '°', interval, traces),
    };
  });
}

function whichIsWrong(flight: Flight, { source }: Reference): string {
  if (source.kind === 'truth' || source.kind === 'outside') {
    return 'The reference is independent of the sensors, so the replay is the likelier to be wrong.';
  }
  return hasSlowGyro(flight)
    ? 'The log holds few of the gyro samples that the autopilot had, so the replay is the likelier to be wrong.'
    : 'Both are estimates: the gap alone does not say which is wrong.';
}
