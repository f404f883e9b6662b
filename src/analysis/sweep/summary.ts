/** Sums up the rows of a sweep, which may come in any order. */
import { capitalised, countOf, degreesText, secondsText } from '../../base/words.ts';
import type { Channel } from '../../faults/fault.ts';
import { describeChannels, describeFaults } from '../../faults/words.ts';
import type { SweepPlan } from './plan.ts';
import type { OnsetSweep, Sweep, SweepRow } from './result.ts';

const survives = (row: SweepRow): boolean => row.timeToLimitS === null;

/** Least harm first. Ties are broken so that the order does not depend on which worker finished first. */
export function byHarm(p: SweepRow, q: SweepRow): number {
  return (
    p.againstHealthy.totalRmsDeg - q.againstHealthy.totalRmsDeg ||
    p.lost.length - q.lost.length ||
    p.lost.join().localeCompare(q.lost.join(), 'en') ||
    p.startS - q.startS
  );
}

export function summariseSweep({ cases, limitDeg }: SweepPlan, unordered: readonly SweepRow[]): Sweep {
  const { startS } = cases[0];
  const rows = [...unordered].sort(byHarm);
  const combinations = rows.filter(({ group }) => group === 'axes');
  const axes = cases.flatMap(({ group, lost }) => (group === 'axes' && lost.length === 1 ? lost : []));
  const mostLost = Math.max(...combinations.filter(survives).map(({ lost }) => lost.length));
  const leanest = combinations.filter((row) => survives(row) && row.lost.length === mostLost);
  const sufficientSets = leanest.map(({ lost }) => axes.filter((axis) => !lost.includes(axis)));

  const failures = combinations.filter(({ lost }) => lost.length > 0);
  const tally =
    `From ${secondsText(startS)}, ${failures.filter(survives).length} of the ${failures.length} ways to lose axes of ` +
    `${describeChannels(axes)} stay within ${limitDeg}° of the healthy replay.`;
  const sentences =
    axes.length > 0
      ? [tally, enoughText(sufficientSets, leanest[0])]
      : ['This log has no accelerometer or magnetometer to lose.'];
  return { startS, limitDeg, rows, sufficientSets, summary: [...sentences, worstSingleText(rows)].join(' ') };
}

function enoughText(sets: readonly (readonly Channel[])[], best: SweepRow): string {
  const [set] = sets;
  if (best.lost.length === 0) return 'Every one of those axes is needed.';
  if (set.length === 0) return 'None of them is needed to stay within it for the rest of this flight.';
  const such = sets.length > 1 ? ', such as' : ':';
  const caveat = best.observableShare < 0.5 ? `, though ${best.weakestAxisName} would mostly rest on the gyro` : '';
  return `${countOf(set.length, 'axis', 'axes')} would have been enough${such} ${describeChannels(set)}${caveat}.`;
}

function worstSingleText(rows: readonly SweepRow[]): string {
  const worst = rows.filter(({ lost }) => lost.length === 1).at(-1);
  return worst ? `The worst single loss is ${describeChannels(worst.lost)}, which ${outcomeText(worst)}.` : '';
}

function outcomeText({ timeToLimitS, againstHealthy }: SweepRow): string {
  const peak = `reaches ${degreesText(againstHealthy.totalPeakDeg)}`;
  return timeToLimitS === null ? peak : `passes the limit after ${secondsText(timeToLimitS)} and ${peak}`;
}

export function summariseOnsets({ cases, limitDeg }: SweepPlan, unordered: readonly SweepRow[]): OnsetSweep {
  const horizonS = Number((cases[0].endS - cases[0].startS).toPrecision(2));
  const worst = [...unordered].sort(byHarm)[unordered.length - 1];
  const passing = unordered.filter((row) => !survives(row)).length;
  const summary =
    `The failure hurts most when it begins at ${secondsText(worst.startS)}. ` +
    `${describeFaults(worst.scenario.faults)}, the error ${outcomeText(worst)} within ${secondsText(horizonS)}. ` +
    `${capitalised(passing === 0 ? 'none' : String(passing))} of the ${unordered.length} starts ` +
    `${passing === 1 ? 'passes' : 'pass'} ${limitDeg}°.`;
  const rows = [...unordered].sort((p, q) => p.startS - q.startS);
  return { limitDeg, horizonS, rows, worstStartS: worst.startS, summary };
}
