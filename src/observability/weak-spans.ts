import { capitalised, degreesText, listOf, percentText } from '../base/words.ts';
import { scalarLabel } from '../estimation/measurements/labels.ts';
import type { Contribution, ObservabilityWindow, WeakSpan } from './result.ts';
import { commonestName, OBSERVABLE_FROM } from './weakest.ts';

/** A channel with less of the least eigenvalue than this goes unnamed. */
const NOTABLE_SHARE = 0.1;

/** Joins neighbouring windows of one grade, and explains each run by its typical window. */
export function findWeakSpans(windows: readonly ObservabilityWindow[], stepS: number): WeakSpan[] {
  const follows = (i: number): boolean =>
    i > 0 && i < windows.length && windows[i].start - windows[i - 1].start <= stepS * (1 + 1e-6);
  // Overlapping windows each answer for the time around their middle, so that spans do not overlap.
  const borderS = (i: number): number =>
    (windows[i - 1].start + windows[i - 1].end + windows[i].start + windows[i].end) / 4;

  const spans: WeakSpan[] = [];
  for (let first = 0, end = 1; first < windows.length; first = end++) {
    const { grade } = windows[first];
    while (follows(end) && windows[end].grade === grade) end++;
    if (grade === 'observable') continue;
    const run = windows.slice(first, end);
    const weakestAxisName = commonestName(run);
    const alike = run.filter((window) => window.weakestAxisName === weakestAxisName);
    const typical = alike.sort((p, q) => p.rotation[0] - q.rotation[0])[alike.length >> 1];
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

/** Which rotation is seen least, what the channels give, the best accuracy, and what would help. */
export function explainWindow(window: ObservabilityWindow): string {
  const seen = { observable: 'is seen least', weak: 'is barely seen', unobservable: 'cannot be seen' }[window.grade];
  const isBlind = window.contributions.every(({ liveShare }) => liveShare === 0);
  const opening = isBlind
    ? 'No rotation can be seen, since no channel is live.'
    : `${capitalised(window.weakestAxisName)} ${seen}: ${contributionsText(window)}.`;
  const accuracy =
    window.bestAccuracyDeg === null
      ? 'They put no bound on it, so it rests on the gyro.'
      : `One window fixes it to ${degreesText(window.bestAccuracyDeg)} at best.`;
  return [isBlind ? '' : accuracy, helpText(window)].reduce((text, next) => `${text} ${next}`.trim(), opening);
}

function contributionsText({ contributions, rotation: [least] }: ObservabilityWindow): string {
  const live = contributions.filter(({ liveShare }) => liveShare > 0);
  const names = (channels: readonly Contribution[]): string =>
    listOf(channels.map(({ channel }) => scalarLabel(channel)));
  const givers = live
    .filter(({ alongWeakest }) => least > 0 && alongWeakest >= NOTABLE_SHARE * least)
    .sort((p, q) => q.alongWeakest - p.alongWeakest);
  if (givers.length === 0) return `${names(live)} ${live.length === 1 ? 'does' : 'do'} not change with it`;
  const shares = givers.map(
    ({ channel, alongWeakest }) => `${scalarLabel(channel)} (${percentText(alongWeakest / least)})`,
  );
  return `what there is comes from ${listOf(shares)}`;
}

function helpText({ wouldHelp, grade }: ObservabilityWindow): string {
  if (!wouldHelp) return grade === 'observable' ? '' : 'No single lost or unused channel of this log would help.';
  const isEnough = grade !== 'observable' && wouldHelp.leastEigenvalue >= OBSERVABLE_FROM;
  return `${capitalised(scalarLabel(wouldHelp.channel))} would help most${isEnough ? ', and would be enough' : ''}.`;
}
