/** What a compass is set against: the Earth's field, and an attitude that no compass has touched. */
import type { Progress } from '../../base/progress.ts';
import { estimateAll } from '../../estimation/estimate.ts';
import type { Estimate } from '../../estimation/estimator.ts';
import { ESTIMATORS } from '../../estimation/estimators.ts';
import { modelField, type ModelField } from '../../flight/field/model.ts';
import type { Flight } from '../../flight/flight.ts';
import { prepareInput } from '../../scenario/prepare.ts';
import { DEFAULT_SCENARIO, type Scenario } from '../../scenario/scenario.ts';

const ATTITUDE_STEP_S = 0.02;
/** A longer log has windows to spare for the filter's start, and no memory to spare for the backward pass. */
const MOST_SMOOTHED_SAMPLES = 2_000_000;

export interface FieldReference {
  readonly attitude: Estimate;
  /** Null where the log has no position. */
  readonly model: ModelField | null;
}

export function referenceOf(flight: Flight, motion: Scenario['motion'], progress: Progress): FieldReference {
  const blind = { ...flight, sensors: { ...flight.sensors, mag: null } };
  const estimator = flight.sensors.gyro.timeS.length > MOST_SMOOTHED_SAMPLES ? 'robust' : 'smoother';
  const input = prepareInput(blind, { ...DEFAULT_SCENARIO, estimator, motion });
  const attitude = estimateAll(ESTIMATORS[estimator], input, progress, ATTITUDE_STEP_S);
  const { position, bootUtcMs } = flight;
  const model = position && modelField(position, bootUtcMs === null ? null : bootUtcMs + 1000 * position.timeS[0]);
  return { attitude, model };
}
