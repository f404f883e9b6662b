/** The full test: each likely fault is undone in the samples, and the filter's own likelihood ranks them. */
import { indexAtOrAfter } from '../../../math/series.ts';
import { median } from '../../../math/statistics.ts';
import { meanOf, seriesOfAxis } from '../blocks.ts';
import { valuesIn } from '../intervals.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { NO_CORRECTION, recorrected, type Correction } from './correction.ts';
import type { Candidate, Outcome, Trial } from './trial.ts';

const { rampS, stepS, shortestS, marginLogOdds, evidenceS, leastGain, leastMagStep, sureThresholds } = THRESHOLDS.model;
const { marginShare, stepError, leastAxisShare } = THRESHOLDS.model;

/** A change that passed the test. */
export interface Verdict extends Outcome {
  /** The likeliest fault on another axis or sensor, and the likeliest of another kind on this axis. */
  readonly rival: Outcome | undefined;
  readonly otherKind: Outcome | undefined;
  /** Electronics fail between two samples. A magnet, a manoeuvre or a misfit of the model takes longer. */
  readonly isSudden: boolean;
  /** The axes whose samples show the step, and whether it also fits better than a ramp. */
  readonly stepped: readonly number[];
  readonly isStep: boolean;
  /** Over twice the time, where the first result was not enough to be sure. */
  readonly lastingLogOdds?: number;
}

export function decide(trial: Trial, candidates: readonly Candidate[]): Verdict | null {
  const { threshold } = trial.search;
  const fitted = bestOfEach([...candidates.map((one) => trial.guess(one)), ...restingGyro(trial)]);
  const exact = bestOfEach([...candidates, ...gyroAxes(trial, candidates)].flatMap((one) => exactGuesses(trial, one)));
  if (![...fitted, ...exact].some(({ logOdds }) => logOdds > threshold / 2)) return null;
  // A wrong sign and the end of a fault have no size to fit, so they win a tie.
  const rank = (outcome: Outcome): number => outcome.logOdds + (exact.includes(outcome) ? marginLogOdds : 0);
  const refined = fitted
    .filter(({ logOdds }) => logOdds > 0)
    .flatMap((guess) => beyondTolerance(trial, trial.refine(guess)) ?? []);
  const outcomes = [...exact, ...refined].sort((a, b) => rank(b) - rank(a));
  const best = outcomes.at(0);
  if (!best || best.logOdds < threshold) return null;
  // A gyro that is aliased or shaken is helped by almost any change, and by none as much as by trusting it less.
  if (best.logOdds < trial.weighNoisyGyro() + threshold / 2) return null;
  const isBeside = ({ sensor, hypothesis }: Outcome): boolean =>
    sensor === best.sensor && hypothesis.axes.some((axis) => best.hypothesis.axes.includes(axis));
  const rival = outcomes.find((other) => !isBeside(other));
  const otherKind = outcomes.find((other) => isBeside(other) && other.hypothesis.kind !== best.hypothesis.kind);
  const beatsRamp = best.logOdds > trial.weigh(best.hypothesis, best, rampS).logOdds + marginLogOdds;
  const stepped = steppedAxes(trial, best);
  const isStep = beatsRamp && stepped.length > 0;
  const isSudden = best.sensor === 'mag' ? isStep : beatsRamp || stepped.length > 0;
  // The filter follows a gradual change of the field by itself. No magnet changes the scale of one axis, though.
  const { kind, axes } = best.hypothesis;
  const nextBest = Math.max(rival?.logOdds ?? 0, otherKind?.logOdds ?? 0, threshold);
  const isScale = kind === 'scale' && axes.length === 1 && best.logOdds > sureThresholds * nextBest;
  if (best.sensor === 'mag' && !isSudden && !isScale && !exact.includes(best)) return null;
  return { ...best, rival, otherKind, isSudden, stepped, isStep };
}

export function isClose({ logOdds }: Outcome, other: Outcome | undefined): other is Outcome {
  return other !== undefined && other.logOdds > logOdds - Math.max(marginLogOdds, marginShare * logOdds);
}

/** Those that stepped by about their error. The IMU's samples are averaged against vibration; the compass's are not. */
function steppedAxes({ search: { corrected } }: Trial, { sensor, startS, corrections, hypothesis }: Outcome): number[] {
  const [series, standing] = [corrected.sensors[sensor], corrected.latest(sensor).corrections];
  const { tolerance } = hypothesis.instrument;
  const [spanS, least] = sensor === 'mag' ? [0, leastMagStep * tolerance] : [stepS, tolerance];
  if (!series) return [];
  const at = indexAtOrAfter(series.timeS, startS);
  const width = Math.max(1, indexAtOrAfter(series.timeS, startS + spanS) - at);
  return hypothesis.axes.filter((axis) => {
    const mean = (first: number): number => meanOf(series.axes[axis], first, width);
    const error = mean(at + 1) - recorrected(mean(at + 1), standing[axis], corrections[axis]);
    const stepAt = (i: number): number => mean(i + 1) - mean(i - width);
    return Math.abs(error) > least && [-2, -1, 0, 1].some((lag) => Math.abs(stepAt(at + lag) / error - 1) < stepError);
  });
}

function bestOfEach(outcomes: readonly Outcome[]): Outcome[] {
  const ranked = outcomes.toSorted((a, b) => b.logOdds - a.logOdds);
  return ranked.filter((one) => ranked.find(({ hypothesis }) => hypothesis === one.hypothesis) === one);
}

/** A wrong sign is beyond the linearisation. So may be the end of a large fault. */
function exactGuesses(trial: Trial, candidate: Candidate): Outcome[] {
  const { instrument, kind, axes } = candidate.hypothesis;
  const standing = trial.search.corrected.latest(instrument.sensor).corrections;
  const hasFailed = axes.some((axis) => standing[axis] !== NO_CORRECTION);
  const guess = hasFailed ? NO_CORRECTION : { gain: -1, offset: 0 };
  const corrections = standing.map((other, axis) => (axes.includes(axis) ? guess : other));
  return hasFailed || kind === 'scale' ? [trial.guess(candidate, corrections)] : [];
}

/** A gyro axis with the wrong sign can spin the aircraft up so fast that the scores point anywhere else. */
function gyroAxes({ search, from }: Trial, candidates: readonly Candidate[]): Candidate[] {
  const startS = Math.min(...candidates.map((one) => one.startS));
  if (!(startS > Math.max(from.epoch.endS, search.corrected.latest('gyro').startS + shortestS)) || startS === Infinity)
    return [];
  return search.hypotheses
    .filter(({ instrument, kind, axes }) => instrument.sensor === 'gyro' && kind === 'scale' && axes.length === 1)
    .map((hypothesis) => ({ hypothesis, startS, sizes: [], logOdds: 0 }));
}

/** A gyro that is far off from the first sample never lets the filter settle. But a vehicle's usual rate is near zero. */
function restingGyro(trial: Trial): Outcome[] {
  const { corrected, hypotheses } = trial.search;
  const { startS } = trial.from.segment;
  const hypothesis = hypotheses.find(({ kind, axes }) => kind === 'bias' && axes.length > 1);
  if (hypothesis?.instrument.sensor !== 'gyro' || trial.from.epoch.endS > startS) return [];
  const window = { startS, endS: startS + evidenceS };
  const sizes = hypothesis.axes.map(
    (axis) => median(valuesIn(seriesOfAxis(corrected.sensors.gyro, axis), window)) || 0,
  );
  return corrected.latest('gyro').startS < startS ? [trial.guess({ hypothesis, sizes, startS, logOdds: 0 })] : [];
}

/** Keeps the axes that changed by more than calibration may leave, and that the fit needs. */
function beyondTolerance(trial: Trial, outcome: Outcome): Outcome | null {
  const { corrected, threshold } = trial.search;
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
    (sizes[axis] > leastAxisShare * Math.max(...sizes) &&
      only(hypothesis.axes.filter((other) => other !== axis)).logOdds < outcome.logOdds - threshold / 2);
  const axes = large.filter(isNeeded);
  // To shrink an axis to nothing only says that the filter does better without it.
  if (axes.length === 0 || axes.some((axis) => Math.abs(corrections[axis].gain) < leastGain)) return null;
  return axes.length === hypothesis.axes.length ? outcome : only(axes);
}
