import { InputError } from '../base/errors.ts';
import type { EstimatorInput } from '../estimation/estimator.ts';
import { availableScalars, buildScalars, defaultScalars } from '../estimation/measurements/index.ts';
import type { OptionalScalar } from '../estimation/scalars.ts';
import { applyFaults } from '../faults/apply.ts';
import type { UndoLog } from '../faults/undo-log.ts';
import { findEarthField } from '../flight/earth-field.ts';
import type { EarthField, Flight } from '../flight/flight.ts';
import { AttitudeCursor } from '../math/attitude-cursor.ts';
import type { Quaternion } from '../math/quaternion.ts';
import { indexAtOrAfter, quaternionAt } from '../math/series.ts';
import { withCorrectedCompass } from './compass-correction.ts';
import type { Scenario } from './scenario.ts';

/** How long after the first gyro sample the reference may begin and still serve as the start. */
const LATEST_START_S = 1;

/** All that an estimator gets to see of a flight under a scenario. */
export function prepareInput(flight: Flight, scenario: Scenario): EstimatorInput {
  return prepare(flight, scenario).input;
}

/** The same, with the faults' warnings, as that one touched no sample. For `undoLog`, see `applyFaults`. */
export function prepare(
  flight: Flight,
  scenario: Scenario,
  undoLog?: UndoLog,
): { input: EstimatorInput; warnings: string[] } {
  const faulted = withFaults(flight, scenario, undoLog);
  const { sensors, warnings } = faulted;
  const earth = fieldSeenBy(faulted, scenario);
  const field = earth?.vector ?? null;
  const input: EstimatorInput = {
    sensors,
    scalars: buildScalars(sensors, field, enabledScalars(flight, scenario)),
    segments: flight.segments,
    motion: scenario.motion ?? flight.vehicle.motion,
    wingborne: flight.vehicle.wingborne,
    noseAxis: flight.vehicle.noseAxis,
    field,
    isFieldGuessed: earth?.isGuess,
    settings: scenario.settings,
    initialAttitude: scenario.startFromReference ? referenceAtStart(flight) : null,
  };
  return { input, warnings: warnings.filter((warning) => !flight.warnings.includes(warning)) };
}

/** The field is found after the faults, so that an injected fault costs what the same fault in the file would. */
export function earthFieldOf(flight: Flight, scenario: Scenario): EarthField | null {
  return fieldSeenBy(withFaults(flight, scenario), scenario);
}

function withFaults(flight: Flight, { compass, faults, seed }: Scenario, undoLog?: UndoLog): Flight {
  return applyFaults(withCorrectedCompass(flight, compass), faults, seed, undoLog);
}

function fieldSeenBy(faulted: Flight, scenario: Scenario): EarthField | null {
  if (!faulted.sensors.mag) return null;
  if (scenario.field) return { vector: scenario.field, origin: 'given', description: 'Given by the user.' };
  return findEarthField(faulted);
}

export function enabledScalars({ sensors, vehicle }: Flight, scenario: Scenario): OptionalScalar[] {
  const byDefault = defaultScalars(sensors, scenario.motion ?? vehicle.motion, scenario.estimator);
  return availableScalars(sensors).filter((scalar) => scenario.scalars[scalar] ?? byDefault.includes(scalar));
}

function referenceAtStart({ reference, sensors }: Flight): Quaternion {
  const startS = sensors.gyro.timeS[0];
  if (reference) {
    const found = new AttitudeCursor(reference).at(startS);
    if (found) return found;
    const next = indexAtOrAfter(reference.timeS, startS);
    if (reference.timeS[next] - startS <= LATEST_START_S) return quaternionAt(reference, next);
  }
  throw new InputError('There is no reference attitude where the log begins. Start from the sensors instead.');
}
