import { capitalised, degreesText, listOf, percentText } from '../base/words.ts';
import { scalarLabel } from '../estimation/measurements/labels.ts';
import type { Grade, ModelChannel, ObservabilityWindow, WeakSpan } from './result.ts';
import { commonestName, gradeOf } from './weakest.ts';
import { followsOn } from './windows.ts';

/** A channel with a smaller share of the weakest axis than this goes unnamed. */
const NOTABLE_SHARE = 0.1;

/** Joins neighbouring windows of one grade, and explains each run by its typical window. */
export function findWeakSpans(windows: readonly ObservabilityWindow[], stepS: number): WeakSpan[] {
  const follows = (i: number): boolean => followsOn(windows, i, stepS);
  // Overlapping windows each answer for the time around their middle, so that spans do not overlap.
  const borderS = (i: number): number =>
    (windows[i - 1].start + windows[i - 1].end + windows[i].start + windows[i].end) / 4;

  const grades = windows.map(({ grade }) => grade);
  // A window that slides into a stretch that is unobservable is weak on the way, which is no stretch of its own.
  for (const [first, end] of runsOf(grades, follows)) {
    const isBrief = (end - first) * stepS < (windows[first].end - windows[first].start) / 2;
    const neighbours = [follows(first) && grades[first - 1], follows(end) && grades[end]];
    if (grades[first] === 'weak' && isBrief && neighbours.includes('unobservable'))
      grades.fill('unobservable', first, end);
  }

  const spans: WeakSpan[] = [];
  for (const [first, end] of runsOf(grades, follows)) {
    const grade = grades[first];
    if (grade === 'observable') continue;
    const run = windows.slice(first, end).filter((window) => window.grade === grade);
    const weakestAxisName = commonestName(run);
    const alike = run.filter((window) => window.weakestAxisName === weakestAxisName);
    const typical = alike.sort((p, q) => p.model.accuracyDeg[0] - q.model.accuracyDeg[0])[alike.length >> 1];
    spans.push({
      startS: follows(first) ? borderS(first) : windows[first].start,
      endS: follows(end) ? borderS(end) : windows[end - 1].end,
      grade,
      weakestAxisName,
      explanation: explainWindow(typical),
    });
  }
  return spans;
}

/** The first index and the end of each run of one grade. */
function runsOf(grades: readonly Grade[], follows: (index: number) => boolean): [number, number][] {
  const firsts = grades.flatMap((grade, i) => (follows(i) && grade === grades[i - 1] ? [] : [i]));
  return firsts.map((first, rank) => [first, firsts[rank + 1] ?? grades.length]);
}

/** Which rotation is seen least, how well, by which channels, and what would help. */
export function explainWindow(window: ObservabilityWindow): string {
  const { grade, weakestAxisName, bestAccuracyDeg, model } = window;
  const live = model.channels.filter(({ liveShare, weakestShare }) => liveShare > 0 && weakestShare !== null);
  if (live.length === 0) return `No rotation can be seen, since no channel is live. ${helpText(window)}`.trim();
  const seen = { observable: 'is seen least', weak: 'is barely seen', unobservable: 'cannot be seen' }[grade];
  const accuracy =
    bestAccuracyDeg === null || grade === 'unobservable'
      ? `: ${namesOf(live)} ${live.length === 1 ? 'changes' : 'change'} too little with it`
      : `: one window fixes it to ${degreesText(bestAccuracyDeg)} at best, from ${sourcesText(model.channels)}`;
  return [`${capitalised(weakestAxisName)} ${seen}${accuracy}.`, gyroText(window), helpText(window)]
    .filter(Boolean)
    .join(' ');
}

function namesOf(channels: readonly ModelChannel[]): string {
  return listOf(channels.map(({ channel }) => scalarLabel(channel)));
}

function sourcesText(channels: readonly ModelChannel[]): string {
  const aid = channels.some(({ channel, liveShare }) => channel === 'gnss' && liveShare > 0) ? ' with GNSS' : '';
  const shareOf = ({ weakestShare }: ModelChannel): number => weakestShare ?? 0;
  const notable = channels.filter((one) => shareOf(one) >= NOTABLE_SHARE).sort((p, q) => shareOf(q) - shareOf(p));
  const text = (one: ModelChannel): string =>
    `${scalarLabel(one.channel)}${one.channel.startsWith('accel') ? aid : ''} (${percentText(shareOf(one))})`;
  return listOf(notable.map(text)) || 'many channels';
}

function gyroText({ model, grade }: ObservabilityWindow): string {
  const lost = model.channels.filter(({ channel, liveShare }) => channel.startsWith('gyro') && liveShare < 0.5);
  if (lost.length > 0) return `Without ${namesOf(lost)}, only the samples of the moment count.`;
  return grade === 'unobservable' ? 'It rests on the gyro, and drifts.' : '';
}

function helpText({ wouldHelp, grade }: ObservabilityWindow): string {
  if (!wouldHelp) return grade === 'observable' ? '' : 'No single lost or unused channel of this log would help.';
  const isEnough = grade !== 'observable' && gradeOf(wouldHelp.accuracyDeg) === 'observable';
  const result = `${isEnough ? 'be enough, at' : 'give'} ${degreesText(wouldHelp.accuracyDeg)}`;
  return `${capitalised(scalarLabel(wouldHelp.channel))} would help most: it would ${result}.`;
}
