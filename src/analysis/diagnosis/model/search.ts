/** Goes through a flight with the estimator's filter, and undoes each fault that it finds before it goes on. */
import type { Filter } from '../../../estimation/robust/filter.ts';
import type { Interval } from '../../../math/series.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { decide, type Verdict } from './decide.ts';
import type { Hypothesis } from './hypotheses.ts';
import { advance, Trial, type Candidate, type Search } from './trial.ts';

const { epochS, falseAlarmsPerHour, screeningShare, scanS, leadInS, evidenceS, shortlist, sureThresholds, retryRatio } =
  THRESHOLDS.model;

type Alarm = Candidate & { readonly raisedS: number };

/** On sound data a likelihood ratio passes `c` with a chance under `1/c`, so `c` is the tests for each false alarm. */
export function thresholdFor(hypotheses: readonly Hypothesis[]): number {
  return Math.log((hypotheses.length * 3600) / epochS / falseAlarmsPerHour);
}

export function findVerdicts(search: Search, start: Filter, reached: (timeS: number) => void): Verdict[] {
  const lastS = start.segment.endS - 2 * epochS;
  const verdicts: Verdict[] = [];
  let rejected = { logOdds: 0, untilS: -Infinity };
  for (let filter = start, fromS = start.segment.startS; fromS < lastS; reached(fromS)) {
    const untilS = Math.min(fromS + scanS, lastS);
    const scan = new Trial(search, filter, untilS + evidenceS / 2, untilS - leadInS);
    // A misfit that is no fault goes on raising alarms. For a while, only a stronger one is worth the full test.
    const isAlarm = ({ logOdds, startS }: Candidate): boolean =>
      logOdds >
      Math.max(screeningShare * search.threshold, startS < rejected.untilS ? retryRatio * rejected.logOdds : 0);
    const alarm = firstAlarm(scan, { startS: fromS, endS: untilS }, isAlarm);
    if (!alarm) {
      [filter, fromS] = [scan.checkpoint, untilS];
      continue;
    }
    filter = advance(filter.fork(), alarm.startS - leadInS);
    const starts = { startS: filter.epoch.endS, endS: Math.min(alarm.raisedS, lastS) };
    const verdict = test(search, filter, starts);
    if (verdict) {
      search.corrected.accept(verdict);
      verdicts.push(verdict);
    } else [fromS, rejected] = [starts.endS + epochS, { logOdds: alarm.logOdds, untilS: starts.endS + evidenceS / 2 }];
  }
  return verdicts;
}

/** A filter that a fault has led astray blames anything, so an alarm is traced back to the first that was raised. */
function firstAlarm(scan: Trial, starts: Interval, isAlarm: (candidate: Candidate) => boolean): Alarm | undefined {
  const alarm = scan.candidates(starts).find(isAlarm);
  if (!alarm) return undefined;
  for (let horizonS = starts.startS + leadInS; horizonS < alarm.startS + leadInS; horizonS += leadInS) {
    const earlier = scan
      .candidates({ ...starts, startS: Math.max(starts.startS, horizonS - 3 * leadInS) }, horizonS)
      .find(isAlarm);
    if (earlier) return { ...earlier, raisedS: Math.max(horizonS, earlier.startS + leadInS) };
  }
  return { ...alarm, raisedS: alarm.startS + leadInS };
}

function test(search: Search, from: Filter, starts: Interval): Verdict | null {
  const { threshold } = search;
  const trial = new Trial(search, from, starts.endS + evidenceS);
  const candidates = [0, leadInS, Infinity].flatMap((afterS) =>
    trial.candidates(starts, starts.endS + afterS).slice(0, shortlist),
  );
  const first = decide(trial, candidates);
  if (!first || first.isSudden) return first;
  // A slight alarm may owe its evidence to a fault that begins later in the window.
  const horizonsS = Array.from({ length: Math.floor(evidenceS / leadInS) }, (_, i) => starts.endS + (i + 1) * leadInS);
  const later = horizonsS.flatMap((endS) =>
    trial.candidates({ startS: endS - 1.5 * leadInS, endS }, endS).slice(0, shortlist),
  );
  const verdict = decide(trial, [...candidates, ...later]);
  if (!verdict || verdict.isSudden || verdict.logOdds >= sureThresholds * threshold) return verdict;
  // The evidence of a real fault grows with time, and that of a passing misfit does not.
  const { logOdds } = new Trial(search, from, starts.endS + 2 * evidenceS).weigh(verdict.hypothesis, verdict);
  return logOdds > threshold ? { ...verdict, lastingLogOdds: logOdds } : null;
}
