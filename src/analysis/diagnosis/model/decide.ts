/** The full test: each likely fault is undone in the samples, and the filter's own likelihood ranks them. */
import { indexAtOrAfter } from '../../../math/series.ts';
import { median } from '../../../math/statistics.ts';
import { meanOf, seriesOfAxis } from '../blocks.ts';
import { valuesIn } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { NO_CORRECTION, recorrected, type CorrectedSensors, type Correction } from './correction.ts';
import type { Candidate, Outcome, Trial } from './trial.ts';

const { rampS, marginLogOdds, evidenceS, leastGain, leastMagStep, sureThresholds } = THRESHOLDS.model;
const STEP_S = 0.3;

/** A change that passed the test. */
export interface Verdict extends Outcome {
  /** The likeliest fault on another axis or sensor, and the likeliest of another kind on this axis. */
  readonly rival: Outcome | undefined;
  readonly otherKind: Outcome | undefined;
  /** Electronics fail between two samples. A magnet, a manoeuvre or a misfit of the model takes longer. */
  readonly isSudden: boolean;
  /** Over twice the time, where the first result was not enough to be sure. */
  readonly lastingLogOdds?: number;
}

export function decide(
  trial: Trial,
  candidates: readonly Candidate[],
  corrected: CorrectedSensors,
  threshold: number,
): Verdict | null {
  const fitted = bestOfEach([
    ...candidates.map((one) => trial.guess(one)),
    ...restingGyro(trial, candidates, corrected),
  ]);
  const exact = bestOfEach(candidates.flatMap((one) => exactGuesses(trial, one, corrected)));
  if (![...fitted, ...exact].some(({ logOdds }) => logOdds > threshold / 2)) return null;
  // A wrong sign and the end of a fault have no size to fit, so they win a tie.
  const rank = (outcome: Outcome): number => outcome.logOdds + (exact.includes(outcome) ? marginLogOdds : 0);
  const refined = fitted
    .filter(({ logOdds }) => logOdds > 0)
    .flatMap((guess) => beyondTolerance(trial, trial.refine(guess), corrected, threshold) ?? []);
  const outcomes = [...exact, ...refined].sort((a, b) => rank(b) - rank(a));
  const best = outcomes.at(0);
  if (!best || best.logOdds < threshold) return null;
  // A gyro that is aliased or shaken is helped by almost any change, and by none as much as by trusting it less.
  if (best.logOdds < trial.weighNoisyGyro() + threshold / 2) return null;
  const isBeside = ({ sensor, hypothesis }: Outcome): boolean =>
    sensor === best.sensor && hypothesis.axes.some((axis) => best.hypothesis.axes.includes(axis));
  const otherKind = outcomes.find((other) => isBeside(other) && other.hypothesis.kind !== best.hypothesis.kind);
  const beatsRamp = best.logOdds > trial.weigh(best.hypothesis, best, rampS).logOdds + marginLogOdds;
  const isSudden =
    best.sensor === 'mag'
      ? beatsRamp && steps(best, corrected, 0, leastMagStep)
      : beatsRamp || steps(best, corrected, STEP_S, 0);
  // The filter follows a gradual change of the field by itself. No magnet changes the scale of one axis, though.
  const isScale =
    best.hypothesis.kind === 'scale' &&
    best.hypothesis.axes.length === 1 &&
    outcomes.every(
      (other) => (other.hypothesis.kind === 'scale' && isBeside(other)) || other.logOdds < best.logOdds / 2,
    ) &&
    best.logOdds > sureThresholds * threshold;
  if (best.sensor === 'mag' && !isSudden && !isScale && !exact.includes(best)) return null;
  return { ...best, rival: outcomes.find((other) => !isBeside(other)), otherKind, isSudden };
}

export function isClose({ logOdds }: Outcome, other: Outcome | undefined): other is Outcome {
  return other !== undefined && other.logOdds > logOdds - Math.max(marginLogOdds, logOdds / 20);
}

/** Whether an axis stepped by about its error: between its means over `spanS` each side, or else within two samples. */
function steps(
  { sensor, startS, corrections, hypothesis }: Outcome,
  corrected: CorrectedSensors,
  spanS: number,
  tolerances: number,
): boolean {
  const [series, standing] = [corrected.sensors[sensor], corrected.latest(sensor).corrections];
  if (!series) return false;
  const at = indexAtOrAfter(series.timeS, startS);
  const width = Math.max(1, indexAtOrAfter(series.timeS, startS + spanS) - at);
  return hypothesis.axes.some((axis) => {
    const mean = (first: number): number => meanOf(series.axes[axis], first, width);
    const error = mean(at + 1) - recorrected(mean(at + 1), standing[axis], corrections[axis]);
    return (
      Math.abs(error) > tolerances * hypothesis.instrument.tolerance &&
      [-2, -1, 0, 1].some((lag) => Math.abs((mean(at + lag + 1) - mean(at + lag - width)) / error - 1) < 0.4)
    );
  });
}

function bestOfEach(outcomes: readonly Outcome[]): Outcome[] {
  const ranked = outcomes.toSorted((a, b) => b.logOdds - a.logOdds);
  return ranked.filter((one) => ranked.find(({ hypothesis }) => hypothesis === one.hypothesis) === one);
}

/** A wrong sign is beyond the linearisation. So may be the end of a large fault. */
function exactGuesses(trial: Trial, candidate: Candidate, corrected: CorrectedSensors): Outcome[] {
  const { instrument, kind, axes } = candidate.hypothesis;
  const standing = corrected.latest(instrument.sensor).corrections;
  const withAxes = (correction: Correction): Outcome[] => [
    trial.guess(
      candidate,
      standing.map((other, axis) => (axes.includes(axis) ? correction : other)),
    ),
  ];
  if (axes.some((axis) => standing[axis] !== NO_CORRECTION)) return withAxes(NO_CORRECTION);
  return kind === 'scale' ? withAxes({ gain: -1, offset: 0 }) : [];
}

/** A gyro that is far off from the first sample never lets the filter settle. But a vehicle's usual rate is near zero. */
function restingGyro(trial: Trial, candidates: readonly Candidate[], corrected: CorrectedSensors): Outcome[] {
  const hypothesis = trial.hypotheses.find(
    ({ instrument, kind, axes }) => instrument.sensor === 'gyro' && kind === 'bias' && axes.length > 1,
  );
  const { startS } = trial;
  if (!hypothesis || !trial.isFirst || candidates.length === 0) return [];
  const corrections = corrected.latest('gyro').corrections.map(({ gain, offset }, axis) => ({
    gain,
    offset:
      offset -
      (median(valuesIn(seriesOfAxis(corrected.sensors.gyro, axis), { startS, endS: startS + evidenceS })) || 0),
  }));
  return [trial.weigh(hypothesis, { sensor: 'gyro', startS, corrections })];
}

/** Keeps the axes that changed by more than calibration may leave, and that the fit needs. */
function beyondTolerance(
  trial: Trial,
  outcome: Outcome,
  corrected: CorrectedSensors,
  threshold: number,
): Outcome | null {
  const { hypothesis, corrections } = outcome;
  const standing = corrected.latest(outcome.sensor).corrections;
  const tolerancesApart = (one: Correction, other: Correction): number =>
    hypothesis.kind === 'bias'
      ? Math.abs(one.offset - other.offset) / hypothesis.instrument.tolerance
      : Math.abs(other.gain / one.gain - 1) / THRESHOLDS.tolerance.scale;
  const sizes = corrections.map((correction, axis) => tolerancesApart(correction, standing[axis]));
  const only = (axes: readonly number[]): Outcome =>
    trial.weigh(
      { ...hypothesis, axes },
      { ...outcome, corrections: standing.map((other, axis) => (axes.includes(axis) ? corrections[axis] : other)) },
    );
  const large = hypothesis.axes.filter((axis) => sizes[axis] > 1);
  // What tells a magnet from a failed compass is its share on the other axes, so that is always kept.
  const isNeeded = (axis: number): boolean =>
    large.length === 1 ||
    outcome.sensor === 'mag' ||
    (sizes[axis] > Math.max(...sizes) / 4 &&
      only(hypothesis.axes.filter((other) => other !== axis)).logOdds < outcome.logOdds - threshold / 2);
  const axes = large.filter(isNeeded);
  // To shrink an axis to nothing only says that the filter does better without it.
  if (axes.length === 0 || axes.some((axis) => Math.abs(corrections[axis].gain) < leastGain)) return null;
  return axes.length === hypothesis.axes.length ? outcome : only(axes);
}
