import { noProgress, stage, type Progress } from '../../base/progress.ts';
import type { Estimate } from '../../estimation/estimator.ts';
import { applyFaults } from '../../faults/apply.ts';
import type { Flight } from '../../flight/flight.ts';
import type { Log } from '../../formats/log.ts';
import { earthFieldOf } from '../../scenario/prepare.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { accuse, type Witnesses } from './accusation.ts';
import { examine, type Examination } from './examine.ts';
import type { Shown } from './exhibit.ts';
import type { Diagnosis } from './finding.ts';
import { intervalOf } from './frame.ts';
import { listLimits } from './limits.ts';
import { findUnexplained } from './parity/unexplained.ts';
import { findDivergences } from './reference/divergence.ts';
import { measureParting } from './reference/parting.ts';
import { findResets } from './reference/resets.ts';
import { byGravity, summarise } from './summary.ts';
import { findLoggerDropouts } from './surroundings/logger.ts';
import { findMagneticDisturbances } from './surroundings/magnetic.ts';
import { findFalls, findImpacts } from './surroundings/impacts.ts';
import { findManoeuvres } from './surroundings/manoeuvres.ts';
import { findVibration } from './surroundings/vibration.ts';
import type { Suspect } from './suspect.ts';
import { isLeftOut, replayAccount } from './witnesses/account.ts';
import { findTwins } from './witnesses/find-twins.ts';
import { findDisagreements, findOutvoted } from './witnesses/disagreement.ts';
import { findRejections, traceInnovations } from './witnesses/innovations.ts';
import { hearTwins } from './witnesses/testimony.ts';

/** Which axis failed, when and how, and what else happened. The scenario's faults are injected first, unannounced. */
export function diagnose(log: Log, logged: Flight, scenario: Scenario, progress: Progress = noProgress): Diagnosis {
  return diagnoseWithReplay(log, logged, scenario, progress).diagnosis;
}

/** The same, with the smoother's replay that leaves the failed axes out, for callers that need one too. */
export function diagnoseWithReplay(
  log: Log,
  logged: Flight,
  scenario: Scenario,
  progress: Progress = noProgress,
): { diagnosis: Diagnosis; replay: Estimate } {
  const field = earthFieldOf(logged, scenario)?.vector ?? null;
  const vehicle = { ...logged.vehicle, motion: scenario.motion ?? logged.vehicle.motion };
  const flight = { ...applyFaults(logged, scenario.faults, scenario.seed), vehicle };

  const { remainders, suspects: found } = examine(flight, field, stage(progress, 0, 0.5));
  const twins = findTwins(log, flight, scenario.sources);
  const suspects = [...found, ...findOutvoted(twins, found, flight)].flatMap(
    (suspect) => hearTwins(suspect, twins, flight) ?? [],
  );
  const replays = runReplays(flight, { ...scenario, field }, suspects, stage(progress, 0.5, 0.95));
  const witnesses = { flight, field, twins, ...replays };

  const shown = [
    ...accuse(suspects, witnesses),
    ...findDisagreements(twins, suspects, flight),
    ...findLookAlikes({ suspects, remainders }, witnesses),
    ...findLoggerDropouts(flight, log.dropouts),
    ...checkReference(witnesses),
  ].sort((a, b) => byGravity(a.finding, b.finding));
  const findings = shown.map(({ finding }) => finding);
  progress(1);
  const diagnosis = {
    summary: summarise(findings, remainders.length > 0),
    findings,
    exhibits: shown.map(({ exhibit }) => exhibit),
    limits: listLimits(flight, suspects, twins),
  };
  return { diagnosis, replay: replays.account };
}

function runReplays(
  flight: Flight,
  asked: Scenario,
  suspects: readonly Suspect[],
  progress: Progress,
): Pick<Witnesses, 'trace' | 'account' | 'withoutSuspects'> {
  // The settings of the paper's filters mean nothing to these two.
  const settings = asked.estimator === 'robust' || asked.estimator === 'smoother' ? asked.settings : {};
  const scenario: Scenario = { ...asked, estimator: 'smoother', settings, startFromReference: false };
  const failed = suspects.filter(({ severity }) => severity === 'fault');
  const trace = traceInnovations(flight, scenario);
  const account = replayAccount(flight, scenario, failed, stage(progress, 0.3, 0.9));
  const anyDoubtful = suspects.some((suspect) => isLeftOut(suspect) && !failed.includes(suspect));
  return {
    trace,
    account,
    withoutSuspects: anyDoubtful ? replayAccount(flight, scenario, suspects, stage(progress, 0.9, 1)) : account,
  };
}

function findLookAlikes({ suspects, remainders }: Examination, { flight, account, trace }: Witnesses): Shown[] {
  const causes = [
    ...findImpacts(flight, suspects),
    ...findFalls(flight, suspects),
    ...findManoeuvres(flight, account, suspects),
    ...remainders.flatMap((remainder) => findMagneticDisturbances(flight, remainder)),
  ];
  const excused = [...suspects, ...causes.map(({ finding }) => intervalOf(finding))];
  return [
    ...causes,
    ...findVibration(flight, suspects),
    ...remainders.flatMap((remainder) => findUnexplained(remainder, excused)),
    ...findRejections(trace, flight, excused),
  ];
}

function checkReference({ flight, account }: Witnesses): Shown[] {
  const { reference } = flight;
  if (!reference) return [];
  const parting = measureParting(account, reference);
  return [...findDivergences(flight, reference, parting), ...findResets(flight, reference, parting)];
}
