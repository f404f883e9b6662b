/** The faults of the gyro, the accelerometer and the compass. What each test finds is taken out before the next. */
import { stage, type Progress } from '../../base/progress.ts';
import { estimateAll } from '../../estimation/estimate.ts';
import type { Estimate } from '../../estimation/estimator.ts';
import { ESTIMATORS } from '../../estimation/estimators.ts';
import { applyFaults } from '../../faults/apply.ts';
import type { Flight } from '../../flight/flight.ts';
import type { Interval } from '../../math/series.ts';
import { prepareInput } from '../../scenario/prepare.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { fitInterference, withoutInterference, type Interference } from './compass/disturbances.ts';
import { findMounting } from './compass/mounting.ts';
import { findReversedGyro, findSpins } from './compass/reversed-gyro.ts';
import { compassSamples, turnsOf } from './compass/turns.ts';
import { leavingOut, type Detection, type Instrument, type Place } from './detection.ts';
import { overlapS } from './intervals.ts';
import { hasSlowGyro, isMotionGuessed } from './limits.ts';
import { testModel, withLikeliestMotion } from './model/model-tests.ts';
import { crossCheck, findDisagreements } from './redundancy/cross-check.ts';
import type { Spare } from './redundancy/spares.ts';
import { testSamples } from './samples/sample-tests.ts';
import { THRESHOLDS } from './thresholds.ts';

const KEPT_STEP_S = 0.015;

export interface SensorFaults {
  readonly detections: readonly Detection[];
  readonly interference: Interference | null;
  /** The flight with its faults undone or left out, and the smoother's replay of that. */
  readonly mended: Flight;
  readonly replay: Estimate;
}

export interface Inputs {
  readonly instruments: readonly Instrument[];
  readonly spares: readonly Spare[];
  /** What the samples showed by themselves. */
  readonly plain: readonly Detection[];
  /** When the model of the motion does not hold. */
  readonly breaks: readonly Interval[];
}

export function findSensorFaults(
  flight: Flight,
  scenario: Scenario,
  { instruments, spares, plain, breaks }: Inputs,
  progress: Progress,
): SensorFaults {
  const usable = mend(flight, plain);
  const first = smooth(usable, scenario, stage(progress, 0, 0.4));

  const compass = instruments.find(({ sensor }) => sensor === 'mag');
  const turns = usable.sensors.mag ? turnsOf(compassSamples(usable.sensors.mag, first, flight.current)) : [];
  const isGyroWhole = !plain.some(({ instrument, doubt }) => instrument.sensor === 'gyro' && !doubt);
  const mounting = compass && isGyroWhole && !hasSlowGyro(flight) ? findMounting(compass, turns, flight) : [];
  const interference = compass && mounting.length === 0 ? fitInterference(compass, turns) : null;

  const tested = mend(usable, mounting);
  const { mag } = tested.sensors;
  const compensated = mag && interference && flight.current && withoutInterference(mag, flight.current, interference);
  const sensors = { ...tested.sensors, mag: compensated ?? mag };
  const inputs = { instruments, replay: first, breaks, switches: flight.sensorSwitches ?? [] };
  const input = hasSlowGyro(flight, THRESHOLDS.coverage.leastGyroHz)
    ? null
    : prepareInput({ ...tested, sensors }, scenario);
  const fitted = input && isMotionGuessed(flight, scenario) ? withLikeliestMotion(input, inputs) : input;
  const modelled = fitted ? withoutConsequences(testModel(fitted, inputs, stage(progress, 0.4, 0.9)), plain) : [];
  const [gyro] = instruments;
  const reversed = findSpins(sensors.gyro)
    .filter((spin) => !modelled.some((found) => !found.doubt && overlapS(found, spin) > 0))
    .flatMap((spin) => findReversedGyro(gyro, sensors, spin));
  const inferred = [...modelled, ...reversed];

  // A coarse compass is called stuck on the gyro's word, which a failed gyro cannot give.
  const isGyroMended = inferred.some(({ instrument, doubt }) => instrument === gyro && !doubt);
  const standing =
    compass && isGyroMended
      ? [...plain.filter(({ instrument }) => instrument !== compass), ...testSamples(compass, mend(flight, inferred))]
      : plain;

  const own = [...standing, ...mounting, ...inferred].flatMap((found) => crossCheck(found, spares, flight) ?? []);
  const isChecked = (where: Place & Interval): boolean => {
    const { sensor } = where.instrument;
    const witness =
      sensor === 'accel' ? sensors.gnss : sensor === 'mag' || where.axis === 2 ? sensors.mag : sensors.accel;
    return witness !== null && !hasSlowGyro(flight) && ![...own, ...inferred].some((one) => overlapS(one, where) > 1);
  };
  const detections = [...own, ...findDisagreements(spares, own, isChecked)];
  const later = detections.slice(standing.length).filter(({ doubt, instrument }) => !doubt && !instrument.source);
  const mended = mend(usable, later);
  const replay = later.length > 0 ? smooth(mended, scenario, stage(progress, 0.9, 1)) : first;
  return { detections, interference, mended, replay };
}

/** While one fault lasts the model is weaker, and what is left of it looks like others. Only a step of offset or sign counts. */
function withoutConsequences(inferred: readonly Detection[], plain: readonly Detection[]): Detection[] {
  const causes = [...plain.filter(({ instrument, doubt }) => instrument.sensor !== 'mag' && !doubt), ...inferred];
  const follows = (found: Detection, cause: Detection): boolean =>
    cause.startS < found.startS &&
    found.startS < cause.endS + THRESHOLDS.model.evidenceS &&
    (!cause.doubt || (found.strength ?? 0) < THRESHOLDS.model.sureThresholds * (cause.strength ?? 0));
  return inferred.filter(
    (found) => (found.isStep && found.kind !== 'scale') || !causes.some((cause) => follows(found, cause)),
  );
}

function mend(flight: Flight, detections: readonly Detection[]): Flight {
  const faults = detections.filter(({ doubt }) => !doubt).flatMap((found) => found.undoing ?? leavingOut(found));
  return applyFaults(flight, faults, 0);
}

function smooth(flight: Flight, scenario: Scenario, progress: Progress): Estimate {
  return estimateAll(ESTIMATORS.smoother, prepareInput(flight, scenario), progress, KEPT_STEP_S);
}
