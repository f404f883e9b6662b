import { availableScalars } from '../../estimation/measurements/index.ts';
import { OPTIONAL_SCALARS } from '../../estimation/scalars.ts';
import { deadText } from '../../flight/dead.ts';
import type { Flight } from '../../flight/flight.ts';
import { NEEDS } from '../../flight/needs.ts';
import { typicalStepS } from '../../math/series.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import type { ErrorFigures } from './result.ts';

/** A filter needs some seconds to settle, and an error needs them to grow. */
export const BRIEF_S = 5;

export function isBrief({ segments }: Pick<Flight, 'segments'>): boolean {
  return segments.every(({ startS, endS }) => endS - startS < BRIEF_S);
}

/** What a replay of this flight cannot know or has been told, a sentence each. */
export function caveatsOf(
  { sensors, reference, segments, deadSensors = [] }: Flight,
  scenario: Scenario,
  error: ErrorFigures | null,
): string[] {
  const available = availableScalars(sensors);
  const missing = OPTIONAL_SCALARS.filter((name) => scenario.scalars[name] && !available.includes(name));
  const gyroHz = 1 / typicalStepS(sensors.gyro.timeS);
  return [
    ...deadSensors
      .filter(({ sensor }) => sensors[sensor])
      .map(
        (dead) => `The ${NEEDS[dead.sensor].noun} measured nothing, so what rests on it is wrong: ${deadText(dead)}.`,
      ),
    isBrief({ segments }) && `The gyro never runs for ${BRIEF_S} s on end, which is too short to judge a replay by.`,
    gyroHz < NEEDS.gyro.thinHz &&
      `The gyro is logged at only ${Number(gyroHz.toPrecision(2))} Hz, which misses quick turns, so these figures are rough.`,
    !reference && 'The log has no reference attitude, so the error of the replay cannot be measured.',
    reference && !error && 'The reference has no samples in the time that is scored, so the error cannot be measured.',
    !sensors.mag &&
      'The log has no magnetometer, so north is unknown at the start, and heading may be off by any angle.',
    !sensors.accel && 'The log has no accelerometer, so the replay cannot find which way is down.',
    scenario.startFromReference && 'The replay was started from the reference, so the two are not independent.',
    sensors.mag &&
      scenario.compass &&
      'The compass was corrected for this replay; the autopilot flew on it uncorrected.',
    ...missing.map((name) => `The log lacks the sensors for the ${name} scalar, so it was not used.`),
  ].filter((caveat) => typeof caveat === 'string');
}
