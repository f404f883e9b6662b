import { noProgress, stage, type Progress } from '../../base/progress.ts';
import { applyFaults } from '../../faults/apply.ts';
import { flightOf } from '../../flight/build.ts';
import type { Flight } from '../../flight/flight.ts';
import type { Log } from '../../formats/log.ts';
import { DEFAULT_SCENARIO, type Scenario } from '../../scenario/scenario.ts';
import { diagnose, diagnoseWithReplay } from '../diagnosis/diagnose.ts';
import { accountOf } from './account.ts';
import { historyOf } from './history/history.ts';
import { assembleLog, recordOf, recordOfAssembly } from './record.ts';
import type { InvestigatedFlight, Investigation } from './result.ts';

/** What happened in the flight, and why. Any log will do, each as far as its signals allow. */
export function investigate(log: Log, scenario: Scenario = DEFAULT_SCENARIO, progress?: Progress): Investigation {
  return investigateWithReplay(log, flightOf(assembleLog(log, scenario.sources)), scenario, progress).investigation;
}

/** The same for callers that hold the Flight, which is null for a log with no gyro. The scenario's faults are injected first. */
export function investigateWithReplay(
  log: Log,
  flight: Flight | null,
  scenario: Scenario,
  progress: Progress = noProgress,
): InvestigatedFlight {
  const { diagnosis, replay } = flight
    ? diagnoseWithReplay(log, flight, scenario, stage(progress, 0, 0.9))
    : { diagnosis: diagnose(log, null, scenario), replay: null };
  const record = flight
    ? recordOf(applyFaults(flight, scenario.faults, scenario.seed), log)
    : recordOfAssembly(assembleLog(log, scenario.sources), log);
  const history = historyOf({
    ...record,
    vehicle: { ...record.vehicle, motion: scenario.motion ?? record.vehicle.motion },
  });

  const investigation = accountOf({ ...history, findings: diagnosis.findings, replay }, log.messages);
  progress(1);
  return { investigation, diagnosis, replay };
}
