/** What the package exports: the readers, the estimators and the analyses. None of it needs SQLite or Electron. */

export { Cancelled, InputError, UsageError } from './base/errors.ts';
export type { Progress } from './base/progress.ts';
export { toEuler, type Quaternion } from './math/quaternion.ts';
export { quaternionAt, type AttitudeSeries, type Series, type VectorSeries } from './math/series.ts';

export { findTopic, readFloat32, readFloat64, readText, readTimesS } from './formats/columns.ts';
export { parseMapping, type Mapping } from './formats/csv/mapping.ts';
export type { Field, Log, Message, Parameter, Topic } from './formats/log.ts';
export { loadLog } from './formats/read-log.ts';

export { buildFlight } from './flight/build.ts';
export type { Flight, Sensors, SourceChoice } from './flight/flight.ts';
export type { Fault } from './faults/fault.ts';
export { formatFault, parseFault } from './faults/grammar.ts';

export { estimateAll } from './estimation/estimate.ts';
export type { Estimate, Estimator, EstimatorInput, EstimatorName } from './estimation/estimator.ts';
export { ESTIMATORS } from './estimation/estimators.ts';
export type { ScalarChannel } from './estimation/scalars.ts';

export { prepareInput } from './scenario/prepare.ts';
export { DEFAULT_SCENARIO, type Scenario } from './scenario/scenario.ts';
export { parseScenario } from './scenario/schema.ts';

export { calibrate } from './analysis/calibration/calibrate.ts';
export type { Calibration, CompassCalibration } from './analysis/calibration/result.ts';
export { withCompassCorrected } from './analysis/calibration/scenario.ts';
export { diagnose } from './analysis/diagnosis/diagnose.ts';
export type { Diagnosis, Finding } from './analysis/diagnosis/finding.ts';
export { investigate } from './analysis/investigation/investigate.ts';
export type { Cause, Incident, Investigation, Outcome } from './analysis/investigation/result.ts';
export { observe } from './analysis/replay/observe.ts';
export { replay, type Replay } from './analysis/replay/replay.ts';
export type { ErrorFigures, ReplaySummary, Verdict } from './analysis/replay/result.ts';
export { verdictOf } from './analysis/replay/verdict.ts';
export type { Observability, ObservabilityWindow } from './observability/result.ts';
