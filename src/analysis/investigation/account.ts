/** Runs the detectors, and puts what they found together. */
import type { Message } from '../../formats/log.ts';
import { indexAtOrAfter } from '../../math/series.ts';
import { DEGREES_PER_RADIAN } from '../../math/vector.ts';
import { incidentsOf } from './chain.ts';
import type { DetectorInput } from './detector.ts';
import { DETECTORS } from './detectors/index.ts';
import { before } from './grid.ts';
import { endingOf, headlineOf } from './headline.ts';
import { controlledIn, type History } from './history/history.ts';
import { phasesOf } from './history/phases.ts';
import type { Check, Incident, Investigation, LastPosition, Rotor } from './result.ts';
import { timelineOf } from './timeline.ts';

export function accountOf(input: DetectorInput, messages: readonly Message[]): Investigation {
  const results = DETECTORS.map(([subject, detect]) => ({ subject, ...detect(input) }));
  const checks = (which: 'cleared' | 'unchecked'): Check[] =>
    results.flatMap(({ subject, [which]: text }) => (text ? { subject, text } : []));
  const { incidents, harmless } = incidentsOf(
    results.flatMap(({ detections }) => detections),
    input,
  );
  const ending = endingOf(input);
  const controlled = controlledIn(input);
  const lastControlled = controlled.find(({ lost }) => lost) ?? controlled.at(-1);
  return {
    headline: headlineOf(input, ending, incidents),
    ...ending,
    incidents,
    cleared: [...harmless, ...checks('cleared')],
    unchecked: checks('unchecked'),
    phases: ending.outcome === 'unknown' ? [] : phasesOf(input),
    timeline: timelineOf(input, incidents, input.findings, messages),
    controlled: lastControlled ? { start: controlled[0].startS, end: lastControlled.endS } : null,
    rotors: rotorsOf(input, incidents),
    lastPosition: lastPositionOf(input),
  };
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
    (column) => grid.median(column, before(time, 0.1)),
  );
  // An impact throws the estimated height off, and the aircraft is on the ground anyway.
  const isAfterImpact = sorties.some(({ impact, endS }) => impact && endS < time + 0.5);
  const speedMS = Math.hypot(north, east);
  return {
    time,
    latitudeDeg: position.latitudeDeg[index],
    longitudeDeg: position.longitudeDeg[index],
    heightM: Number.isNaN(heightM) || sorties.at(0)?.startsInAir || isAfterImpact ? null : heightM,
    groundSpeedMS: Number.isNaN(speedMS) ? null : speedMS,
    courseDeg: speedMS > 0.5 ? (DEGREES_PER_RADIAN * Math.atan2(east, north) + 360) % 360 : null,
  };
}
