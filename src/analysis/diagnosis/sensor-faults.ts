/** The faults of the gyro, the accelerometer and the compass. What each test finds is taken out before the next. */
import { stage, type Progress } from '../../base/progress.ts';
import { collectInto, emptyEstimate, thinnedTimes } from '../../estimation/estimate.ts';
import type { Estimate } from '../../estimation/estimator.ts';
import { ESTIMATORS } from '../../estimation/estimators.ts';
import { applyFaults } from '../../faults/apply.ts';
import type { Flight } from '../../flight/flight.ts';
import { typicalStepS, type Interval } from '../../math/series.ts';
import { prepareInput } from '../../scenario/prepare.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { fitInterference, withoutInterference, type Interference } from './compass/disturbances.ts';
import { findMounting } from './compass/mounting.ts';
import { compassSamples, turnsOf } from './compass/turns.ts';
import { leavingOut, type Detection, type Instrument, type Place } from './detection.ts';
import { overlapS } from './intervals.ts';
import { hasSlowGyro } from './limits.ts';
import { testModel } from './model/model-tests.ts';
import { crossCheck, findDisagreements } from './redundancy/cross-check.ts';
import type { Spare } from './redundancy/spares.ts';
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
  const mounting = compass && isGyroWhole && !hasSlowGyro(flight) ? findMounting(compass, turns) : [];
  const interference = compass && mounting.length === 0 ? fitInterference(compass, turns) : null;

  const tested = mend(usable, mounting);
  const { mag } = tested.sensors;
  const sensors = {
    ...tested.sensors,
    mag: mag && interference && flight.current ? withoutInterference(mag, flight.current, interference) : mag,
  };
  const input = prepareInput({ ...tested, sensors }, scenario);
  const inferred = hasSlowGyro(flight, THRESHOLDS.coverage.leastGyroHz)
    ? []
    : testModel(
        input,
        { instruments, replay: first, breaks, switches: flight.sensorSwitches ?? [] },
        stage(progress, 0.4, 0.9),
      );

  const own = [...plain, ...mounting, ...withoutConsequences(inferred, [...plain, ...mounting])].flatMap(
    (found) => crossCheck(found, spares, flight) ?? [],
  );
  const isChecked = (where: Place & Interval): boolean => {
    const { sensor } = where.instrument;
    const witness =
      sensor === 'accel' ? sensors.gnss : sensor === 'mag' || where.axis === 2 ? sensors.mag : sensors.accel;
    return witness !== null && !hasSlowGyro(flight) && !own.some((found) => overlapS(found, where) > 1);
  };
  const detections = [...own, ...findDisagreements(spares, own, isChecked)];
  const later = detections.filter(
    (found) =>
      !found.doubt &&
      !found.instrument.source &&
      !plain.some(
        ({ startS, instrument, axis }) =>
          startS === found.startS && instrument === found.instrument && axis === found.axis,
      ),
  );
  const mended = mend(usable, later);
  return {
    detections,
    interference,
    mended,
    replay: later.length > 0 ? smooth(mended, scenario, stage(progress, 0.9, 1)) : first,
  };
}

/** While one fault lasts the model is weaker, and what is left of it looks like others. Only a step is believed then. */
function withoutConsequences(inferred: readonly Detection[], plain: readonly Detection[]): Detection[] {
  const causes = [...plain.filter(({ instrument }) => instrument.sensor !== 'mag'), ...inferred];
  const follows = (found: Detection, cause: Detection): boolean =>
    (!cause.doubt || (found.doubt !== undefined && cause.undoing !== undefined)) &&
    cause.startS < found.startS &&
    found.startS < cause.endS + THRESHOLDS.model.leadInS;
  return inferred.filter((found) => found.isSudden || !causes.some((cause) => follows(found, cause)));
}

function mend(flight: Flight, detections: readonly Detection[]): Flight {
  const faults = detections.filter(({ doubt }) => !doubt).flatMap((found) => found.undoing ?? leavingOut(found));
  return applyFaults(flight, faults, 0);
}

function smooth(flight: Flight, scenario: Scenario, progress: Progress): Estimate {
  const { timeS } = flight.sensors.gyro;
  const stride = Math.max(1, Math.floor(KEPT_STEP_S / typicalStepS(timeS)) || 1);
  const estimate = emptyEstimate(thinnedTimes(timeS, stride));
  const collect = collectInto(estimate, stride);
  const sink: typeof collect = (block, firstSample) => {
    collect(block, firstSample);
    progress(firstSample / timeS.length);
  };
  ESTIMATORS.smoother.start(prepareInput(flight, scenario)).advance(timeS.length, sink, stride);
  return estimate;
}
