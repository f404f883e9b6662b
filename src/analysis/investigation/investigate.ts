import { noProgress, stage, type Progress } from '../../base/progress.ts';
import { applyFaults } from '../../faults/apply.ts';
import { flightOf } from '../../flight/build.ts';
import type { Flight } from '../../flight/flight.ts';
import type { Log } from '../../formats/log.ts';
import { indexAtOrAfter } from '../../math/series.ts';
import { DEGREES_PER_RADIAN } from '../../math/vector.ts';
import { DEFAULT_SCENARIO, type Scenario } from '../../scenario/scenario.ts';
import { diagnoseWithReplay } from '../diagnosis/diagnose.ts';
import type { Diagnosis } from '../diagnosis/finding.ts';
import { incidentsOf } from './chain.ts';
import { DETECTORS } from './detectors/index.ts';
import { before } from './grid.ts';
import { endingOf, headlineOf } from './headline.ts';
import { controlledIn, historyOf, type History } from './history/history.ts';
import { phasesOf } from './history/phases.ts';
import { assembleLog, recordOf, recordOfAssembly } from './record.ts';
import type { Check, Incident, InvestigatedFlight, Investigation, LastPosition, Rotor } from './result.ts';
import { timelineOf } from './timeline.ts';

const NO_DIAGNOSIS: Diagnosis = {
  summary: 'The log has no gyro, so its sensors cannot be checked.',
  findings: [],
  exhibits: [],
  limits: [],
};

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
    : { diagnosis: NO_DIAGNOSIS, replay: null };
  const record = flight
    ? recordOf(applyFaults(flight, scenario.faults, scenario.seed), log)
    : recordOfAssembly(assembleLog(log, scenario.sources), log);
  const history = historyOf({
    ...record,
    vehicle: { ...record.vehicle, motion: scenario.motion ?? record.vehicle.motion },
  });

  const input = { ...history, findings: diagnosis.findings, replay };
  const results = DETECTORS.map(([subject, detect], index) => {
    progress(0.9 + (0.1 * index) / DETECTORS.length);
    return { subject, ...detect(input) };
  });
  const checks = (which: 'cleared' | 'unchecked'): Check[] =>
    results.flatMap(({ subject, [which]: text }) => (text ? { subject, text } : []));
  const incidents = incidentsOf(
    results.flatMap(({ detections }) => detections),
    history,
  );
  const ending = endingOf(history);
  const controlled = controlledIn(history);
  const lastControlled = controlled.find(({ lost }) => lost) ?? controlled.at(-1);
  const investigation: Investigation = {
    headline: headlineOf(history, ending, incidents),
    ...ending,
    incidents,
    cleared: checks('cleared'),
    unchecked: checks('unchecked'),
    phases: ending.outcome === 'unknown' ? [] : phasesOf(history),
    timeline: timelineOf(history, incidents, diagnosis.findings, log.messages),
    controlled: lastControlled ? { start: controlled[0].startS, end: lastControlled.endS } : null,
    rotors: rotorsOf(history, incidents),
    lastPosition: lastPositionOf(history),
  };
  progress(1);
  return { investigation, diagnosis, replay };
}

function rotorsOf({ record }: History, incidents: readonly Incident[]): Rotor[] {
  return record.autopilot.motors.flatMap(({ number, place }) =>
    place ? { ...place, number, failed: incidents.some(({ part }) => part === `motor ${number}`) } : [],
  );
}

/** Where to look for the aircraft: its last fix, with how it was moving. */
function lastPositionOf({ record: { position }, grid, kinematics, sorties }: History): LastPosition | null {
  if (!position) return null;
  let index = Math.min(indexAtOrAfter(position.timeS, grid.span.endS), position.timeS.length - 1);
  while (index >= 0 && !Number.isFinite(position.latitudeDeg[index] + position.longitudeDeg[index])) index--;
  if (index < 0) return null;
  const time = position.timeS[index];
  const [north, east, heightM] = [kinematics.velocityMS[0], kinematics.velocityMS[1], kinematics.heightM].map(
    (column) => grid.median(column, before(time, 0.3)),
  );
  const speedMS = Math.hypot(north, east);
  return {
    time,
    latitudeDeg: position.latitudeDeg[index],
    longitudeDeg: position.longitudeDeg[index],
    heightM: Number.isNaN(heightM) || sorties.at(0)?.startsInAir ? null : heightM,
    groundSpeedMS: Number.isNaN(speedMS) ? null : speedMS,
    courseDeg: speedMS > 0.5 ? (DEGREES_PER_RADIAN * Math.atan2(east, north) + 360) % 360 : null,
  };
}
