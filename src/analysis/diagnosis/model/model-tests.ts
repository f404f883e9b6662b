/** Offsets, wrong scales and wrong signs, which show only against the other sensors. */
import type { Progress } from '../../../base/progress.ts';
import type { Estimate, EstimatorInput } from '../../../estimation/estimator.ts';
import { Filter } from '../../../estimation/robust/filter.ts';
import { fittedSeeds } from '../../../estimation/robust/hypotheses/starts.ts';
import { setupOf, type Setup } from '../../../estimation/robust/setup.ts';
import type { Segment, SensorSwitch } from '../../../flight/flight.ts';
import { indicesWithin } from '../../../math/intervals.ts';
import { indexAtOrAfter, lengthOf, quaternionAt, type Interval, type VectorSeries } from '../../../math/series.ts';
import { clamp } from '../../../math/statistics.ts';
import { RADIANS_PER_DEGREE } from '../../../math/vector.ts';
import type { Detection, Instrument } from '../detection.ts';
import { clusters, hull, largest, padded, runsWhere, without } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { CorrectedSensors, UNCORRECTED } from './correction.ts';
import { describeVerdicts } from './describe.ts';
import { hypothesesOf, needsHeading } from './hypotheses.ts';
import { findVerdicts, thresholdFor } from './search.ts';
import { advance } from './trial.ts';

/**
 * The filter must take in what it would otherwise gate, and must not learn a large gyro bias as if it were usual. It must
 * follow a field that changes, as from the ground to the air, or any change to the compass would seem to help ever after.
 */
const SETTINGS = {
  epoch: THRESHOLDS.model.epochS,
  magGate: 1000,
  gyroBias: THRESHOLDS.tolerance.gyro / 3,
  fieldWalk: THRESHOLDS.model.fieldWalk,
};

const GUESSED_MOTIONS = ['handheld', 'multirotor', 'helicopter', 'fixed-wing'] as const;

export interface ModelInputs {
  readonly instruments: readonly Instrument[];
  /** Gives the attitude to start from. */
  readonly replay: Estimate;
  /** When the model of the motion does not hold. */
  readonly breaks: readonly Interval[];
  readonly switches: readonly SensorSwitch[];
}

export function testModel(
  input: EstimatorInput,
  { instruments, replay, breaks, switches }: ModelInputs,
  progress: Progress,
): Detection[] {
  const corrected = new CorrectedSensors(input.sensors);
  const setup = setupFor({ ...input, sensors: corrected.sensors });
  const hypotheses = instruments
    .filter(({ sensor }) => setup.sensors[sensor])
    .flatMap((instrument) => hypothesesOf(instrument, setup.fieldStrength))
    .filter((hypothesis) => setup.sensors.mag ?? setup.sensors.gnss ?? !needsHeading(hypothesis));
  const search = { corrected, hypotheses, threshold: thresholdFor(hypotheses) };
  const { gyro } = input.sensors;
  const switchesOf = (sensor: string): Interval[] =>
    switches.filter((one) => one.sensor === sensor).map((one) => ({ startS: one.timeS - 1e-6, endS: one.timeS }));
  const cuts = [...breaks, ...instruments.flatMap(({ sensor }) => switchesOf(sensor))];
  const reached = (atS: number): void => progress(indexAtOrAfter(gyro.timeS, atS) / gyro.timeS.length);

  const verdicts = stretchesOf(input, cuts).flatMap((stretch) => {
    for (const { sensor } of instruments) {
      const switchS = switchesOf(sensor).findLast(({ endS }) => endS <= stretch.startS)?.endS ?? -Infinity;
      if (switchS > corrected.latest(sensor).startS)
        corrected.accept({ sensor, startS: switchS - THRESHOLDS.model.shortestS, corrections: UNCORRECTED });
    }
    return findVerdicts(search, startFilter(setup, stretch, replay), reached);
  });
  return instruments.flatMap((instrument) => {
    const spans = without([hull(input.segments)], switchesOf(instrument.sensor));
    const found = spans.flatMap((span) => describeVerdicts(instrument, verdicts, span, search.threshold));
    return setup.sensors.mag?.axes[0].some(Number.isFinite) ? found : found.map(withoutCompass);
  });
}

/** Under the wrong profile an aircraft's own acceleration looks like a fault, so an unstated one is chosen by likelihood. */
export function withLikeliestMotion(input: EstimatorInput, { replay, breaks }: ModelInputs): EstimatorInput {
  const stretches = stretchesOf(input, breaks);
  const fits = GUESSED_MOTIONS.map((motion) => {
    const setup = setupFor({ ...input, motion });
    const ends = stretches.map((stretch) => advance(startFilter(setup, stretch, replay), Infinity));
    return { motion, logLikelihood: ends.reduce((sum, filter) => sum + filter.logLikelihood, 0) };
  });
  return { ...input, motion: largest(fits, ({ logLikelihood }) => logLikelihood).motion };
}

/** A field that was measured with a faulty compass is no more than a first guess. */
function setupFor(input: EstimatorInput): Setup {
  return setupOf({ ...input, settings: { ...input.settings, ...SETTINGS }, isFieldGuessed: true });
}

function stretchesOf({ segments, sensors: { gyro } }: EstimatorInput, cuts: readonly Interval[]): Segment[] {
  return without(segments, [...cuts, ...blindSpells(gyro)])
    .map((interval) => segmentOf(gyro, interval))
    .filter((stretch) => lengthOf(stretch) >= THRESHOLDS.coverage.segmentS);
}

function withoutCompass(found: Detection): Detection {
  const isUnsure = found.instrument.sensor === 'gyro' && found.axis === 2 && !found.isSudden;
  return isUnsure ? { ...found, doubt: 'Without a compass, the error about that axis is poorly known.' } : found;
}

/** From the first second's samples where they settle the attitude. A replay may be upset by a fault that comes later. */
function startFilter(setup: Setup, stretch: Segment, replay: Estimate): Filter {
  const seeds = fittedSeeds(setup, stretch.firstSample, stretch.endSample);
  if (seeds.length === 1 && setup.sensors.mag)
    return Filter.start(setup, stretch, seeds[0].attitude, seeds[0].covariance);
  const row = Math.min(indexAtOrAfter(replay.timeS, stretch.startS), replay.timeS.length - 1);
  const [tilt, heading] = [replay.sigmaTiltDeg, replay.sigmaHeadingDeg].map(
    (sigmas) => clamp(3 * sigmas[row] * RADIANS_PER_DEGREE || 1, 0.2, 1) ** 2,
  );
  return Filter.start(setup, stretch, quaternionAt(replay, row), [tilt, 0, 0, 0, tilt, 0, 0, 0, heading]);
}

/** When the gyro says too little of the attitude: an axis is missing, or it turns far between two samples. */
function blindSpells({ timeS, axes: [x, y, z] }: VectorSeries): Interval[] {
  const isBlind = (i: number): boolean =>
    !(
      (Math.abs(x[i]) + Math.abs(y[i]) + Math.abs(z[i])) * (timeS[i] - timeS[i - 1] || 0) <
      THRESHOLDS.model.mostStepRad
    );
  return clusters(runsWhere(timeS, isBlind), THRESHOLDS.coverage.segmentS).map((group) =>
    padded(hull(group), THRESHOLDS.model.epochS),
  );
}

function segmentOf({ timeS }: VectorSeries, interval: Interval): Segment {
  const [firstSample, endSample] = indicesWithin(timeS, interval);
  return { firstSample, endSample, startS: timeS[firstSample], endS: timeS[endSample - 1] };
}
