/** What each compass of a flight needs, as the autopilot's own parameters. */
import { noProgress, stage, type Progress } from '../../base/progress.ts';
import { listOf, secondsText } from '../../base/words.ts';
import type { Flight, Motion } from '../../flight/flight.ts';
import type { Log } from '../../formats/log.ts';
import { overlap } from '../../math/intervals.ts';
import { lengthOf, totalS, type Interval } from '../../math/series.ts';
import { median } from '../../math/statistics.ts';
import type { PowerSignal } from '../../scenario/compass-correction.ts';
import { calibrateCompass, unitOf, type Conditions } from './calibrate-compass.ts';
import { compassesOf, firmwareOf } from './compasses.ts';
import { parametersAt, unchangedSpans } from './firmware/settings.ts';
import { controlledFlight } from '../investigation/history/history.ts';
import { referenceOf } from './reference.ts';
import type { Calibration, CompassCalibration, CompassVerdict } from './result.ts';
import { THRESHOLDS } from './thresholds.ts';

/** Neither autopilot gives an aeroplane's throttle to its compass. */
const THROTTLE_COMPENSATED: readonly Motion[] = ['multirotor', 'helicopter'];
const REFERENCE_SHARE = 0.8;

export interface CalibrationOptions {
  /** How the body accelerates; the default comes from the log. */
  readonly motion?: Motion | null;
}

export function calibrate(
  log: Log,
  flight: Flight,
  { motion = null }: CalibrationOptions = {},
  progress: Progress = noProgress,
): Calibration {
  const firmware = firmwareOf(log);
  const whole = { startS: flight.sensors.gyro.timeS[0], endS: flight.sensors.gyro.timeS.at(-1) ?? 0 };
  const span = mostFlown(flight, firmware ? unchangedSpans(log, firmware.calibrationNames, whole) : [whole]);
  const parameters = parametersAt(log, (span.startS + span.endS) / 2);
  const found = compassesOf(log, parameters);
  const unit = unitOf(flight);
  if (found.length === 0) {
    return { summary: 'This log holds no compass.', compasses: [], unit, basis: [], parameterFile: null, charts: [] };
  }

  const reference = referenceOf(flight, motion, stage(progress, 0, REFERENCE_SHARE));
  const hasThrottle = THROTTLE_COMPENSATED.includes(motion ?? flight.vehicle.motion);
  let signals: PowerSignal[] = hasThrottle ? ['current', 'throttle'] : ['current'];
  // The autopilot compensates all its compasses by one signal, so the one that it flew on chooses.
  const results = [...found]
    .sort((one, other) => other.flownS - one.flownS)
    .map((compass, done) => {
      progress(REFERENCE_SHARE + ((1 - REFERENCE_SHARE) * done) / found.length);
      const result = calibrateCompass(compass, { flight, reference, span, signals });
      const chosen = result.compass.correction?.interference?.signal;
      if (chosen) signals = [chosen];
      return { ...result, place: found.indexOf(compass) };
    })
    .sort((one, other) => one.place - other.place);

  const compasses = results.map(({ compass }) => compass);
  // A coefficient that one compass clears may be one that its own compass sets.
  const all = compasses
    .flatMap(({ changes }) => changes)
    .sort((one, other) => Number(one.value !== 0) - Number(other.value !== 0));
  const changes = [...new Map(all.map((change) => [change.name, change])).values()].sort((one, other) =>
    one.name.localeCompare(other.name, 'en'),
  );
  const file = firmware &&
    changes.length > 0 && {
      extension: firmware.extension,
      groundStation: firmware.groundStation,
      text: firmware.fileText(changes, parameters),
    };
  return {
    summary: summaryOf(compasses),
    compasses,
    unit,
    basis: basisOf({ flight, reference, span, signals }, lengthOf(span) < lengthOf(whole)),
    parameterFile: file || null,
    charts: results.map(({ charts }) => charts),
  };
}

function mostFlown(flight: Flight, spans: readonly Interval[]): Interval {
  const flown = controlledFlight(flight);
  const usefulS = (span: Interval): number => (flown.length ? totalS(overlap(flown, span)) : lengthOf(span));
  return spans.reduce((best, span) => (usefulS(span) > usefulS(best) ? span : best));
}

/** For one compass, and for several. */
const PREDICATES: Readonly<Record<CompassVerdict, readonly [string, string]>> = {
  correctable: ['needs correcting', 'need correcting'],
  disturbed: ['is wrong in a way that no calibration mends', 'are wrong in a way that no calibration mends'],
  undetermined: ['cannot be judged from this flight', 'cannot be judged from this flight'],
  sound: ['is sound: leave it', 'are sound: leave them'],
};

function summaryOf(compasses: readonly CompassCalibration[]): string {
  const sentences = Object.entries(PREDICATES).flatMap(([verdict, [one, several]]) => {
    const labels = compasses.filter((compass) => compass.verdict === verdict).map(({ label }) => label);
    if (labels.length === 0) return [];
    if (labels.length === 1) return [`${compasses.length === 1 ? 'The compass' : labels[0]} ${one}.`];
    return [`Compasses ${listOf(labels.map((label) => label.replace('Compass ', '')))} ${several}.`];
  });
  return sentences.join(' ');
}

function basisOf({ reference: { model, attitude }, span }: Conditions, isPart: boolean): string[] {
  const field = model
    ? `the World Magnetic Model at the flight’s position${model.onDate ? ' and date' : ` in ${model.year}`}`
    : 'a steady field, whose strength and dip are fitted since the log has no position';
  const sentences = [
    `Each compass is set against ${field}, through an attitude that was replayed without any compass.`,
    !(median(attitude.sigmaHeadingDeg) < THRESHOLDS.knownHeadingDeg) &&
      'Nothing but the compass shows north here, so the heading error is only its disagreement with the gyro over some seconds.',
    isPart &&
      `The calibration was changed during the log, so only ${secondsText(span.startS)} to ${secondsText(span.endS)} is used.`,
    'Errors are RMS, and ± is one standard deviation. Each corrected stretch comes from a fit that left it out.',
  ];
  return sentences.filter((sentence) => typeof sentence === 'string');
}
