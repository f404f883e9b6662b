import { noProgress, stage, type Progress } from '../../base/progress.ts';
import { applyFaults } from '../../faults/apply.ts';
import type { Flight } from '../../flight/flight.ts';
import type { Log } from '../../formats/log.ts';
import { earthFieldOf } from '../../scenario/prepare.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { accuse, type Witnesses } from './accusation.ts';
import { examine, type Examination } from './examine.ts';
import type { Shown } from './exhibit.ts';
import type { Diagnosis } from './finding.ts';
import { listLimits } from './limits.ts';
import { findUnexplained } from './parity/unexplained.ts';
import { findDivergences } from './reference/divergence.ts';
import { measureParting } from './reference/parting.ts';
import { findResets } from './reference/resets.ts';
import { byGravity, summarise } from './summary.ts';
import { findLoggerDropouts } from './surroundings/logger.ts';
import { findMagneticDisturbances } from './surroundings/magnetic.ts';
import { findImpacts, findManoeuvres } from './surroundings/motion.ts';
import { findVibration } from './surroundings/vibration.ts';
import { replayAccount } from './witnesses/account.ts';
import { findTwins } from './witnesses/find-twins.ts';
import { findDisagreements, hearTwins } from './witnesses/testimony.ts';

/** Which axis failed, when and how, and what else happened. The scenario's faults are injected first, unannounced. */
export function diagnose(log: Log, logged: Flight, scenario: Scenario, progress: Progress = noProgress): Diagnosis {
  const field = earthFieldOf(logged, scenario)?.vector ?? null;
  const vehicle = { ...logged.vehicle, motion: scenario.motion ?? logged.vehicle.motion };
  const flight = { ...applyFaults(logged, scenario.faults, scenario.seed), vehicle };

  const examination = examine(flight, field, stage(progress, 0, 0.35));
  const twins = findTwins(log, flight, scenario.sources);
  const suspects = examination.suspects.flatMap((suspect) => hearTwins(suspect, twins, flight) ?? []);
  const account = replayAccount(flight, { ...scenario, field }, suspects, stage(progress, 0.4, 0.95));
  const witnesses = { flight, field, account, twins };

  const shown = [
    ...accuse(suspects, witnesses),
    ...findDisagreements(twins, suspects, flight),
    ...findLookAlikes({ ...examination, suspects }, witnesses),
    ...findLoggerDropouts(flight, log.dropouts),
    ...checkReference(witnesses),
  ].sort((a, b) => byGravity(a.finding, b.finding));
  const findings = shown.map(({ finding }) => finding);
  progress(1);
  return {
    summary: summarise(findings),
    findings,
    exhibits: shown.map(({ exhibit }) => exhibit),
    limits: listLimits(flight, suspects, twins),
  };
}

function findLookAlikes({ suspects, remainders }: Examination, { flight, account }: Witnesses): Shown[] {
  const violent = [...findImpacts(flight, suspects), ...findManoeuvres(flight, account, suspects)];
  const excused = [...suspects, ...violent.map(({ finding }) => ({ startS: finding.start, endS: finding.end }))];
  return [
    ...violent,
    ...findVibration(flight.sensors.accel, suspects),
    ...findMagneticDisturbances(flight, remainders),
    ...remainders.flatMap((remainder) => findUnexplained(remainder, excused)),
  ];
}

function checkReference({ flight, account }: Witnesses): Shown[] {
  const { reference } = flight;
  if (!reference) return [];
  const parting = measureParting(account, reference);
  return [...findDivergences(flight, reference, parting), ...findResets(flight, reference, parting)];
}
