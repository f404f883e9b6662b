/** Sums up the rows of a sweep, which may come in any order. */
import { degreesText, secondsText } from '../../base/words.ts';
import type { Channel } from '../../faults/fault.ts';
import { describeChannels, describeFaults } from '../../faults/words.ts';
import { BRIEF_S } from '../replay/caveats.ts';
import type { SweepPlan } from './plan.ts';
import type { OnsetSweep, Sweep, SweepRow } from './result.ts';

const SET_SIZES = ['One axis', 'Two axes', 'Three axes', 'Four axes', 'Five axes'];

const survives = (row: SweepRow): boolean => row.timeToLimitS === null;

/** Least harm first. Ties are broken so that the order does not depend on which worker finished first. */
function byHarm(p: SweepRow, q: SweepRow): number {
  return (
    p.againstHealthy.totalRmsDeg - q.againstHealthy.totalRmsDeg ||
    p.lost.length - q.lost.length ||
    p.lost.join().localeCompare(q.lost.join(), 'en') ||
    p.startS - q.startS
  );
}

/** By the peak, since that is what the limit and the charts go by. */
function highestPeak(rows: readonly SweepRow[]): SweepRow {
  return rows.reduce((worst, row) =>
    row.againstHealthy.totalPeakDeg >= worst.againstHealthy.totalPeakDeg ? row : worst,
  );
}

export function summariseSweep({ cases, limitDeg }: SweepPlan, unordered: readonly SweepRow[]): Sweep {
  const { startS, endS } = cases[0];
  const rows = [...unordered].sort(byHarm);
  const combinations = rows.filter(({ group }) => group === 'axes');
  const axes = cases.flatMap(({ group, lost }) => (group === 'axes' && lost.length === 1 ? lost : []));
  const leanest = leanestSurvivors(rows);
  const sufficientSets = leanest.map(({ lost }) => axes.filter((axis) => !lost.includes(axis)));

  const survivors = combinations.filter((row) => survives(row) && row.lost.length > 0).length;
  const ways = combinations.length - 1;
  const tally =
    `From ${secondsText(startS)}, ${survivors === ways ? 'all' : survivors || 'none'} of the ${ways} ways to lose axes of ` +
    `${describeChannels(axes)} ${survivors > 1 ? 'stay' : 'stays'} within ${limitDeg}° of the healthy replay.`;
  const sentences =
    axes.length > 0
      ? [tally, enoughText(sufficientSets, leanest[0]), misleadText(combinations, leanest[0])]
      : ['This log has no accelerometer or magnetometer to lose.'];
  return {
    startS,
    limitDeg,
    rows,
    sufficientSets,
    summary: [briefText(endS - startS), ...sentences, worstSingleText(rows), doubtText(rows, limitDeg)]
      .filter(Boolean)
      .join(' '),
  };
}

/** The combinations that lose the most axes and still stay within the limit, in the order of `rows`. */
export function leanestSurvivors(rows: readonly SweepRow[]): SweepRow[] {
  const survivors = rows.filter((row) => row.group === 'axes' && survives(row));
  const mostLost = Math.max(...survivors.map(({ lost }) => lost.length));
  return survivors.filter(({ lost }) => lost.length === mostLost);
}

function briefText(leftS: number): string {
  return leftS < BRIEF_S ? `The log ends ${secondsText(leftS)} after the failure, too soon for a loss to show.` : '';
}

function enoughText(sets: readonly (readonly Channel[])[], best: SweepRow): string {
  const [set] = sets;
  if (best.lost.length === 0) return 'Every one of those axes is needed.';
  if (set.length === 0) return 'The gyro would have carried the rest of this flight without any of those axes.';
  const such = sets.length > 1 ? ', such as' : ':';
  const caveat =
    best.observableShare < 0.5 ? `, though ${best.weakestAxisName} would be unobservable most of the time` : '';
  return `${SET_SIZES[set.length - 1]} would have been enough${such} ${describeChannels(set)}${caveat}.`;
}

function misleadText(combinations: readonly SweepRow[], leanest: SweepRow): string {
  const failsWithMore = combinations.some(
    (row) => !survives(row) && row.lost.every((axis) => leanest.lost.includes(axis)),
  );
  return failsWithMore ? 'Some cases that keep more do worse: an axis can mislead the estimator.' : '';
}

function worstSingleText(rows: readonly SweepRow[]): string {
  const worst = highestPeak(rows.filter(({ lost }) => lost.length === 1));
  return `The worst single loss is ${describeChannels(worst.lost)}, which ${outcomeText(worst)}.`;
}

/** Tilt only, since a constant offset in heading between two estimates is common and harmless. */
function doubtText(rows: readonly SweepRow[], limitDeg: number): string {
  const strayDeg = rows.find(({ lost }) => lost.length === 0)?.againstReference?.tiltPeakDeg ?? 0;
  if (strayDeg <= limitDeg) return '';
  return `The healthy replay is itself up to ${degreesText(strayDeg)} of tilt from the reference, so read both comparisons.`;
}

function outcomeText({ timeToLimitS, againstHealthy }: SweepRow): string {
  const peak = `reaches ${degreesText(againstHealthy.totalPeakDeg)}`;
  if (timeToLimitS === null) return peak;
  return `passes the limit ${timeToLimitS < 0.05 ? 'at once' : `after ${secondsText(timeToLimitS)}`} and ${peak}`;
}

export function summariseOnsets({ cases, limitDeg }: SweepPlan, unordered: readonly SweepRow[]): OnsetSweep {
  const horizonS = Number((cases[0].endS - cases[0].startS).toPrecision(2));
  const worst = highestPeak([...unordered].sort(byHarm));
  const passing = unordered.filter((row) => !survives(row)).length;
  const summary =
    `The failure hurts most when it begins at ${secondsText(worst.startS)}. ` +
    `${describeFaults(worst.scenario.faults)}, the error ${outcomeText(worst)} within ${secondsText(horizonS)}. ` +
    `${passing || 'None'} of the ${unordered.length} starts ` +
    `${passing > 1 ? 'pass' : 'passes'} ${limitDeg}°.`;
  const rows = [...unordered].sort((p, q) => p.startS - q.startS);
  return { limitDeg, horizonS, rows, worstStartS: worst.startS, summary };
}
