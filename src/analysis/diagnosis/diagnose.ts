import { noProgress, stage, type Progress } from '../../base/progress.ts';
import { emptyEstimate } from '../../estimation/estimate.ts';
import type { Estimate } from '../../estimation/estimator.ts';
import { applyFaults } from '../../faults/apply.ts';
import { assemble } from '../../flight/build.ts';
import type { Flight } from '../../flight/flight.ts';
import { openSignals } from '../../flight/vocabularies.ts';
import type { Log } from '../../formats/log.ts';
import { GRAVITY_M_S2 } from '../../math/vector.ts';
import { withCorrectedCompass } from '../../scenario/compass-correction.ts';
import { earthFieldOf } from '../../scenario/prepare.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { lastingLengths, NO_SAMPLES } from './blocks.ts';
import type { ChartedFinding } from './chart.ts';
import { findDisturbances } from './compass/disturbances.ts';
import { compassSamples } from './compass/turns.ts';
import { findBlows, findFalls, findImpacts } from './conditions/impacts.ts';
import { findLoggerDropouts } from './conditions/logger.ts';
import { findManoeuvres } from './conditions/manoeuvres.ts';
import { findVibration } from './conditions/vibration.ts';
import { instrumentsOf, type Detection } from './detection.ts';
import type { Diagnosis } from './finding.ts';
import { padded } from './intervals.ts';
import { listLimits } from './limits.ts';
import { testAirspeed } from './navigation/airspeed.ts';
import { testGnss } from './navigation/gnss.ts';
import { testBarometer, testRangefinder } from './navigation/height.ts';
import { present } from './present.ts';
import { findSpares } from './redundancy/spares.ts';
import { measureDifference } from './reference/attitude-difference.ts';
import { findDivergences } from './reference/divergence.ts';
import { findResets } from './reference/resets.ts';
import { testSamples } from './samples/sample-tests.ts';
import { findSensorFaults } from './sensor-faults.ts';
import { bySeverity, summarise } from './summary.ts';
import { THRESHOLDS } from './thresholds.ts';

/**
 * Which axis failed, when and how, and what else happened. The scenario's faults are injected first, unannounced.
 * The flight is null for a log with no gyro.
 */
export function diagnose(
  log: Log,
  logged: Flight | null,
  scenario: Scenario,
  progress: Progress = noProgress,
): Diagnosis {
  return diagnoseWithReplay(log, logged ?? withoutGyro(log, scenario), scenario, progress).diagnosis;
}

/** The same, with the smoother's replay in which the faults are undone or left out, for callers that need one too. */
export function diagnoseWithReplay(
  log: Log,
  logged: Flight,
  asked: Scenario,
  progress: Progress = noProgress,
): { diagnosis: Diagnosis; replay: Estimate } {
  const vehicle = { ...logged.vehicle, motion: asked.motion ?? logged.vehicle.motion };
  const flight = { ...applyFaults(withCorrectedCompass(logged, asked.compass), asked.faults, asked.seed), vehicle };
  // The settings of the paper's filters mean nothing to the smoother.
  const settings = asked.estimator === 'robust' || asked.estimator === 'smoother' ? asked.settings : {};
  const scenario: Scenario = {
    ...asked,
    estimator: 'smoother',
    settings,
    compass: undefined,
    faults: [],
    startFromReference: false,
  };

  const instruments = instrumentsOf(flight);
  const plain = instruments.flatMap((instrument) => testSamples(instrument, flight));
  const spares = findSpares(log, flight, instruments, scenario.sources);
  const navigation = [testGnss, testAirspeed, testBarometer, testRangefinder].flatMap((test) => test(flight));
  const misleading = navigation.flatMap(({ finding }) =>
    finding.severity === 'fault' && finding.kind !== 'bias' ? finding.replayWithout : [],
  );
  const saturations = plain.filter(({ saturated }) => saturated);
  const breaks = [...findBlows(flight, plain), ...saturations].map((interval) =>
    padded(interval, THRESHOLDS.impact.longestS),
  );
  const { detections, interference, mended, replay } =
    flight.sensors.gyro.timeS.length > 1
      ? findSensorFaults(
          applyFaults(flight, misleading, 0),
          scenario,
          { instruments, spares, plain, breaks },
          stage(progress, 0.05, 0.95),
        )
      : { detections: plain, interference: null, mended: flight, replay: emptyEstimate(new Float64Array()) };

  const compass = instruments.find(({ sensor }) => sensor === 'mag');
  const { mag } = mended.sensors;
  const flown = detections.filter(({ instrument }) => !instrument.source);
  const failed = flown.filter(({ doubt }) => !doubt);
  const { reference } = mended;
  const difference = reference && replay.timeS.length > 0 ? measureDifference(replay, reference) : null;
  const divergences = reference && difference ? findDivergences(mended, reference, difference, failed) : [];
  const field =
    detections.length > 0 && replay.timeS.length > 0 ? (earthFieldOf(mended, scenario)?.vector ?? null) : null;
  const charted = [
    ...present([...detections, ...spares.flatMap((spare) => spare.detections)], { mended, replay, field, spares }),
    ...navigation,
    ...(compass && mag
      ? findDisturbances(compass, compassSamples(mag, replay, flight.current), interference, flight.armed)
      : []),
    ...findConditions(flight, replay, flown),
    ...findLoggerDropouts(flight, log.dropouts),
    ...divergences,
    ...(reference && difference ? findResets(mended, reference, difference) : []),
  ].sort((a, b) => bySeverity(a.finding, b.finding));
  const findings = charted.map(({ finding }) => finding);
  progress(1);
  const diagnosis = {
    summary: summarise(findings, divergences, flight),
    findings,
    exhibits: charted.map(({ chart }) => chart),
    limits: listLimits(flight, detections, spares),
  };
  return { diagnosis, replay };
}

function withoutGyro(log: Log, { sources }: Scenario): Flight {
  const { sensors, rest, span } = assemble(openSignals(log), sources);
  const { timeS, values } = NO_SAMPLES;
  return {
    ...rest,
    sensors: { ...sensors, gyro: { timeS, axes: [values, values, values] } },
    segments: [{ ...span, firstSample: 0, endSample: 0 }],
  };
}

function findConditions(flight: Flight, replay: Estimate, detections: readonly Detection[]): ChartedFinding[] {
  const { accel } = flight.sensors;
  const load = accel ? lastingLengths(accel, 1 / GRAVITY_M_S2) : NO_SAMPLES;
  return [
    ...findImpacts(flight, detections),
    ...findFalls(flight, load, detections),
    ...findManoeuvres(flight, load, replay, detections),
    ...findVibration(flight, detections),
  ];
}
