/** Sums up the rows of a sweep, which may come in any order. */
import { capitalised, degreesText, percentText, secondsText } from '../../base/words.ts';
import type { Channel } from '../../faults/fault.ts';
import { describeChannels, describeFaults } from '../../faults/words.ts';
import { lengthOf, totalS } from '../../math/series.ts';
import { median } from '../../math/statistics.ts';
import { BRIEF_S } from '../replay/caveats.ts';
import { spanPhrase } from '../replay/figures.ts';
import type { SweepPlan } from './plan.ts';
import { MARGIN_SHARE, type OnsetSweep, type Sweep, type SweepRow } from './result.ts';

const SET_SIZES = ['One axis', 'Two axes', 'Three axes', 'Four axes', 'Five axes'];
/** A peak stands out if it is this many times the usual one, and above it by this share of the limit. */
const STANDS_OUT = { factor: 1.5, limitShare: 0.2 };

const survives = (row: SweepRow): boolean => row.timeToLimitS === null;
const peakOf = (row: SweepRow): number => row.againstHealthy.totalPeakDeg;
const losesLess = (row: SweepRow, than: SweepRow): boolean => row.lost.every((axis) => than.lost.includes(axis));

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
  return rows.reduce((worst, row) => (peakOf(row) >= peakOf(worst) ? row : worst));
}

export function summariseSweep({ cases, limitDeg }: SweepPlan, unordered: readonly SweepRow[]): Sweep {
  const { startS, scored } = cases[0];
  const rows = [...unordered].sort(byHarm);
  const axes = cases.flatMap(({ group, lost }) => (group === 'axes' && lost.length === 1 ? lost : []));
  const leanest = leanestSurvivors(rows);
  const sufficientSets = leanest.map(({ lost }) => axes.filter((axis) => !lost.includes(axis)));
  const leftS = totalS(scored.intervals);
  const sentences = [
    leftS < BRIEF_S && `Only ${secondsText(leftS)} are scored after the failure, too little for a loss to show.`,
    ...(axes.length > 0
      ? [tallyText(rows, axes, limitDeg), closerText(rows) ?? enoughText(sufficientSets, leanest[0])]
      : ['This log has no accelerometer or magnetometer to lose.']),
    worstSingleText(rows, limitDeg),
    doubtText(rows, limitDeg),
    `Scored over ${spanPhrase(scored)}.`,
  ];
  return { startS, limitDeg, scored, rows, sufficientSets, summary: sentences.filter(Boolean).join(' ') };
}

/**
 * The combinations that lose the most axes and stay within the limit by a margin, in the order of `rows`. One that
 * exceeds it with an axis more kept was luck, and does not count.
 */
export function leanestSurvivors(rows: readonly SweepRow[]): SweepRow[] {
  const combinations = rows.filter(({ group }) => group === 'axes');
  const failures = combinations.filter(({ outcome }) => outcome === 'beyond');
  const sound = combinations.filter((row) => row.outcome === 'within' && !failures.some((one) => losesLess(one, row)));
  const mostLost = Math.max(...sound.map(({ lost }) => lost.length));
  return sound.filter(({ lost }) => lost.length === mostLost);
}

function tallyText(rows: readonly SweepRow[], axes: readonly Channel[], limitDeg: number): string {
  const losses = rows.filter(({ group, lost }) => group === 'axes' && lost.length > 0);
  const survivors = losses.filter(survives).length;
  const [marginal, closer] = ['marginal', 'closer'].map(
    (one) => losses.filter(({ outcome }) => outcome === one).length,
  );
  return (
    `${capitalised(String(survivors === losses.length ? 'all' : survivors || 'none'))} of the ${losses.length} ways to ` +
    `lose axes of ${describeChannels(axes)} at ${secondsText(losses[0].startS)} ${survivors > 1 ? 'stay' : 'stays'} ` +
    `within ${limitDeg}° of the replay as logged${marginal > 0 ? `, ${marginal} of them only just` : ''}.` +
    (closer > 0 ? ` Of the rest, ${closer} ${closer > 1 ? 'are' : 'is'} closer to the reference than that replay.` : '')
  );
}

function enoughText(sets: readonly (readonly Channel[])[], best: SweepRow): string {
  const [set] = sets;
  if (best.lost.length === 0) return 'No axis could be lost with a margin to spare.';
  if (set.length === 0) return 'The gyro would have carried the rest of this flight without any of those axes.';
  const such = sets.length > 1 ? ', such as' : ':';
  const seen =
    best.observableShare > 0 ? `observable only ${percentText(best.observableShare)} of the time` : 'never observable';
  const caveat = best.observableShare < 0.5 ? `, but only with the gyro’s help: the attitude is then ${seen}` : '';
  return `${SET_SIZES[set.length - 1]} would have been enough${such} ${describeChannels(set)}${caveat}.`;
}

/** Of the losses that mend the replay, the smallest names the channel to doubt. */
function closerText(rows: readonly SweepRow[]): string | null {
  const errorDeg = (row?: SweepRow): number => row?.againstReference?.totalRmsDeg ?? NaN;
  const closer = rows.filter(({ outcome }) => outcome === 'closer');
  const best = closer.sort((p, q) => p.lost.length - q.lost.length || errorDeg(p) - errorDeg(q)).at(0);
  if (!best) return null;
  return (
    `Without ${describeChannels(best.lost)} the replay is closer to the reference, ${degreesText(errorDeg(best))} RMS ` +
    `against ${degreesText(errorDeg(rows.find(({ lost }) => lost.length === 0)))}, which casts doubt on what was logged there, or on the reference.`
  );
}

function worstSingleText(rows: readonly SweepRow[], limitDeg: number): string | null {
  const singles = rows.filter(({ lost, outcome }) => lost.length === 1 && outcome !== 'closer');
  if (singles.length === 0) return null;
  const worst = highestPeak(singles);
  if (peakOf(worst) <= MARGIN_SHARE * limitDeg) return `No single loss costs more than ${degreesText(peakOf(worst))}.`;
  return `The worst single loss is ${describeChannels(worst.lost)}, whose error ${outcomeText(worst, limitDeg)}.`;
}

/** Tilt only, since a constant offset in heading between two estimates is common and harmless. */
function doubtText(rows: readonly SweepRow[], limitDeg: number): string | null {
  const tiltDeg = rows.find(({ lost }) => lost.length === 0)?.againstReference?.tiltRmsDeg ?? 0;
  if (tiltDeg <= limitDeg / 2) return null;
  return `The replay as logged itself differs from the reference by ${degreesText(tiltDeg)} RMS in tilt, so read both comparisons.`;
}

/** A row's outcome in a word or a time, for tables. */
export function toLimitText({ timeToLimitS, outcome }: SweepRow): string {
  if (outcome === 'closer') return 'closer';
  return timeToLimitS === null ? (outcome === 'marginal' ? 'nearly' : 'never') : secondsText(timeToLimitS);
}

function outcomeText(row: SweepRow, limitDeg: number): string {
  const peak = `reaches ${degreesText(peakOf(row))}`;
  if (row.timeToLimitS === null) return peak;
  return `exceeds ${limitDeg}° ${row.timeToLimitS < 0.05 ? 'at once' : `after ${secondsText(row.timeToLimitS)}`} and ${peak}`;
}

export function summariseOnsets({ cases, limitDeg }: SweepPlan, unordered: readonly SweepRow[]): OnsetSweep {
  const horizonS = Number(lengthOf(cases[0].scored).toPrecision(2));
  const worst = highestPeak([...unordered].sort(byHarm));
  const peaksDeg = unordered.map(peakOf);
  const usualDeg = median(peaksDeg);
  const startMatters =
    peakOf(worst) >= Math.max(STANDS_OUT.factor * usualDeg, usualDeg + STANDS_OUT.limitShare * limitDeg);
  const exceeding = unordered.filter((row) => !survives(row)).length;
  const untimed = worst.scenario.faults.map(({ channel, kind, value }) => ({ channel, kind, value }));
  const sentences = [
    startMatters
      ? `The failure hurts most when it begins at ${secondsText(worst.startS)}. ${describeFaults(worst.scenario.faults)}, ` +
        `the error ${outcomeText(worst, limitDeg)}, against ${degreesText(usualDeg)} for the median start.`
      : `No single start stands out as the worst. ${describeFaults(untimed)}, the error peaks between ` +
        `${degreesText(Math.min(...peaksDeg))} and ${degreesText(peakOf(worst))}.`,
    `${exceeding === peaksDeg.length ? 'All' : exceeding || 'None'} of the ${peaksDeg.length} starts ${exceeding > 1 ? 'exceed' : 'exceeds'} ${limitDeg}°.`,
    `Each is scored for ${secondsText(horizonS)}${cases[0].scored.basis === 'controlled-flight' ? ' of controlled flight' : ''}.`,
  ];
  const rows = [...unordered].sort((p, q) => p.startS - q.startS);
  return { limitDeg, horizonS, rows, worstStartS: worst.startS, startMatters, summary: sentences.join(' ') };
}
