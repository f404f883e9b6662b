/** A second sensor can bear out a suspicion, clear the suspect, or raise a doubt of its own. */
import { listOf } from '../../../base/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import { seriesOfAxis } from '../blocks.ts';
import { exhibitOf, remark, type Shown } from '../exhibit.ts';
import { clusters, hull, largest, lengthS, overlapS, runsWhere, timesOf } from '../intervals.ts';
import { amountText, channelOf, nameOf, otherAxes, spanText, subjectOf, unitOf, type Suspect } from '../suspect.ts';
import { gapsDuring, type Twin } from './twin.ts';

const LEAST_DISAGREEMENT_BLOCKS = 4;
/** With no suspicion to bear out, a difference must be this many tolerances to be worth telling. */
const TOLERANCES_ALONE = 2.5;

/** Null where a twin read the same: then what looked like a fault really happened. */
export function hearTwins(suspect: Suspect, twins: readonly Twin[], flight: Flight): Suspect | null {
  const { sensor, axis, kind } = suspect;
  if (axis === null || kind === 'dropout' || kind === 'noisy') return suspect;
  const heard = twins
    .filter((twin) => twin.sensor === sensor)
    .map((twin) => ({ twin, gaps: gapsDuring(twin, suspect) }))
    .filter(({ gaps }) => !Number.isNaN(gaps[axis]));
  const elsewhere = (gaps: number[]): number => Math.max(...otherAxes(axis).map((other) => gaps[other]));

  const accuser = heard.find(({ twin, gaps }) => gaps[axis] > Math.max(twin.tolerance, 3 * elsewhere(gaps)));
  if (!accuser) {
    const cleared = heard.some(({ twin, gaps }) => gaps[axis] < Math.min(twin.tolerance, 2 * elsewhere(gaps)));
    return cleared && !suspect.plain ? null : suspect;
  }
  const amount = (value: number): string => amountText(value, unitOf(flight, sensor), 2);
  const evidence =
    `${suspect.evidence} ${accuser.twin.label} differs from it by ${amount(accuser.gaps[axis])} on that axis, ` +
    `and by at most ${amount(elsewhere(accuser.gaps))} on the others.`;
  // Two IMUs share one motion, so a twin settles every doubt. Two compasses may lie in different fields.
  return sensor === 'mag' || suspect.plain
    ? { ...suspect, evidence }
    : { ...suspect, evidence, severity: 'fault', doubt: undefined };
}

/** For each twin, its longest disagreement that no suspect accounts for. */
export function findDisagreements(twins: readonly Twin[], suspects: readonly Suspect[], flight: Flight): Shown[] {
  return twins.flatMap((twin) => {
    const { sensor, differences, label } = twin;
    const { timeS } = differences[0];
    const limit = TOLERANCES_ALONE * twin.tolerance;
    const runs = runsWhere(timeS.length, (i) => differences.some(({ values }) => Math.abs(values[i]) > limit))
      .filter(([first, end]) => end - first >= LEAST_DISAGREEMENT_BLOCKS)
      .map(([first, end]) => timesOf(timeS, first, end))
      .filter((run) => !suspects.some((suspect) => suspect.sensor === sensor && overlapS(suspect, run) > 0));
    const inUse = flight.sensors[sensor];
    if (runs.length === 0 || !inUse) return [];

    const interval = largest(clusters(runs, 10).map(hull), lengthS);
    const gaps = gapsDuring(twin, interval);
    const worst = { sensor, axis: largest([0, 1, 2], (axis) => gaps[axis]) };
    const unit = unitOf(flight, sensor);
    const whole = { sensor, axis: null };
    const finding = remark(interval, {
      channel: channelOf(whole),
      kind: 'inconsistent',
      severity: sensor === 'mag' ? 'note' : 'warning',
      title: `${label} disagrees`,
      evidence:
        `${label} differed from ${nameOf(whole)} in use ${spanText(interval)}: by ` +
        `${listOf(gaps.map((gap) => amountText(gap, '', 2)))} ${unit} on X, Y and Z. ` +
        'No test puts the blame on the one in use, and two sensors alone cannot say which is right.',
    });
    const exhibit = exhibitOf(subjectOf(worst), unit, interval, [
      { label: 'In use', role: 'measured', ...seriesOfAxis(inUse, worst.axis) },
      { label, role: 'context', ...twin.readings[worst.axis] },
    ]);
    return [{ finding, exhibit }];
  });
}
