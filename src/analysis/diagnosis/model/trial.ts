/** The filter over one window of time, with and without each fault undone. */
import type { Filter } from '../../../estimation/robust/filter.ts';
import { Trajectory } from '../../../estimation/robust/trajectory.ts';
import { indicesWithin } from '../../../math/intervals.ts';
import { indexAtOrAfter, typicalStepS, type Interval } from '../../../math/series.ts';
import { quantile } from '../../../math/statistics.ts';
import { blockMeans, meanOf, seriesOfAxis } from '../blocks.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { recorrected, type Change, type CorrectedSensors, type Correction } from './correction.ts';
import { fitJump, toleranceOf, undoing, type Hypothesis } from './hypotheses.ts';
import { Scores } from './scores.ts';

const { epochS, shortestS, leadInS, leastReadings, gyroNoises, independentShare, extraAxisLogOdds } = THRESHOLDS.model;

/** A hypothesis at its likeliest start, by the linearised filter. */
export interface Candidate {
  readonly hypothesis: Hypothesis;
  readonly startS: number;
  readonly sizes: readonly number[];
  readonly logOdds: number;
}

/** A change that was undone in the samples, and how much likelier that made them. */
export interface Outcome extends Change {
  readonly hypothesis: Hypothesis;
  readonly logOdds: number;
}

/** What stays the same through one search. */
export interface Search {
  readonly corrected: CorrectedSensors;
  readonly hypotheses: readonly Hypothesis[];
  readonly threshold: number;
}

const trajectory = new Trajectory();

/** Steps a filter until its next epoch would pass `endS`. */
export function advance(filter: Filter, endS: number): Filter {
  while (!filter.isDone && filter.epoch.endS + epochS <= endS) filter.step(trajectory);
  return filter;
}

/** Successive innovations are not independent, and each further axis is one more figure to fit. */
function logOddsOf(logRatio: number, { axes }: Hypothesis): number {
  return independentShare * logRatio - extraAxisLogOdds * (axes.length - 1);
}

export class Trial {
  /** A fork of the filter, at the time that was asked for. */
  readonly checkpoint: Filter;
  readonly search: Search;
  readonly from: Filter;
  readonly #endS: number;
  readonly #logLikelihood: number;
  readonly #scores: Scores;

  /** Runs from where `from` stands to `endS`. */
  constructor(search: Search, from: Filter, endS: number, checkpointS = -Infinity) {
    [this.search, this.from, this.#endS] = [search, from, endS];
    const filter = from.fork();
    this.#scores = new Scores(filter);
    this.checkpoint = advance(filter, checkpointS).fork();
    this.#logLikelihood = advance(filter, endS).logLikelihood;
  }

  /** The best start among `starts` for each hypothesis, judged on the time up to `horizonS`. Likeliest first. */
  candidates(starts: Interval, horizonS = Infinity): Candidate[] {
    const { hypotheses } = this.search;
    const best = new Map<Hypothesis, Candidate>();
    const earliestS = hypotheses.map(
      ({ instrument }) => this.search.corrected.latest(instrument.sensor).startS + shortestS,
    );
    this.#scores.goBack({ startS: starts.startS, endS: horizonS }, (startS, adjoint) => {
      hypotheses.forEach((hypothesis, i) => {
        if (startS < earliestS[i] || startS > starts.endS) return;
        const { sizes, logRatio } = fitJump(hypothesis, adjoint);
        const logOdds = logOddsOf(logRatio, hypothesis);
        if (logOdds > (best.get(hypothesis)?.logOdds ?? 0))
          best.set(hypothesis, { hypothesis, startS, sizes, logOdds });
      });
    });
    return [...best.values()].filter((candidate) => this.#matters(candidate)).sort((a, b) => b.logOdds - a.logOdds);
  }

  /** The first guess at a candidate: its fitted size, or these corrections, from the sample at which they join up best. */
  guess({ hypothesis, sizes, startS }: Candidate, given?: readonly Correction[]): Outcome {
    const { sensor } = hypothesis.instrument;
    const corrections = given ?? undoing(hypothesis, sizes, this.search.corrected.latest(sensor).corrections);
    return this.weigh(hypothesis, this.#aligned({ sensor, startS, corrections }));
  }

  weigh(hypothesis: Hypothesis, change: Change, rampS = 0, filter = this.from.fork()): Outcome {
    this.search.corrected.trying(change, this.#endS + epochS, rampS, () => advance(filter, this.#endS));
    const logRatio = filter.logLikelihood - this.#logLikelihood + this.#logShrinkage(change);
    return { ...change, hypothesis, logOdds: logOddsOf(logRatio, hypothesis) || 0 };
  }

  /** The log-odds of no fault at all, but a gyro that is noisier than the filter took it for. */
  weighNoisyGyro(): number {
    const logLikelihoods = gyroNoises.map((noise) => {
      const filter = this.from.fork();
      filter.gyroNoise.excess = noise ** 2;
      return advance(filter, this.#endS).logLikelihood;
    });
    return independentShare * (Math.max(...logLikelihoods) - this.#logLikelihood);
  }

  /** Gauss-Newton on the size: each step is the linearised fit of what the last one left. */
  refine(guess: Outcome): Outcome {
    const { hypothesis } = guess;
    const recorded = (change: Change): { outcome: Outcome; scores: Scores } => {
      const filter = this.from.fork();
      const scores = new Scores(filter);
      return { outcome: this.weigh(hypothesis, change, 0, filter), scores };
    };
    let best = recorded(guess);
    // A poor guess soon carries the filter out of its linear range, so the first steps look less far ahead.
    for (const horizonS of [leadInS, 2 * leadInS, Infinity, Infinity]) {
      const { outcome, scores } = best;
      let sizes: readonly number[] = [];
      scores.goBack(
        { startS: outcome.startS - epochS, endS: outcome.startS + horizonS },
        (_, adjoint) => ({ sizes } = fitJump(hypothesis, adjoint)),
      );
      if (!sizes.some((size) => Math.abs(size) > toleranceOf(hypothesis) / 8)) continue;
      const next = recorded(
        this.#aligned({ ...outcome, corrections: undoing(hypothesis, sizes, outcome.corrections) }),
      );
      if (next.outcome.logOdds > outcome.logOdds) best = next;
      else if (horizonS === Infinity) break;
    }
    return best.outcome;
  }

  /** The scale of an axis that reads next to nothing cannot be told, and does no harm. */
  #matters({ hypothesis, sizes }: Candidate): boolean {
    const { sensor, series, tolerance } = hypothesis.instrument;
    const window = { startS: this.from.epoch.endS, endS: this.#endS };
    const reading = (axis: number): number =>
      quantile(blockMeans(seriesOfAxis(series, axis), window, epochS).values.map(Math.abs), 0.8);
    if (sizes.every((size) => Math.abs(size) < toleranceOf(hypothesis) / 2)) return false;
    return (
      hypothesis.kind === 'bias' || hypothesis.axes.every((axis) => reading(axis) > leastReadings[sensor] * tolerance)
    );
  }

  /** Shrinking a measurement shrinks its noise too, which must earn nothing: `ln |gain|` for each one that is fused. */
  #logShrinkage({ sensor, startS, corrections }: Change): number {
    const series = this.search.corrected.sensors[sensor];
    if (sensor === 'gyro' || !series) return 0;
    const [first, end] = indicesWithin(series.timeS, { startS, endS: this.#endS });
    const standing = this.search.corrected.latest(sensor).corrections;
    const logGain = corrections.reduce(
      (sum, { gain }, axis) => sum + Math.min(Math.log(Math.abs(gain / standing[axis].gain)), 0),
      0,
    );
    return logGain * Math.min(end - first, (this.#endS - startS) / epochS);
  }

  /** Moves the start, by an epoch or two, to the sample at which undoing the change takes the most out of a step. */
  #aligned(change: Change): Change {
    const { sensor, startS, corrections } = change;
    const series = this.search.corrected.sensors[sensor];
    if (!series || startS <= this.from.segment.startS) return change;
    const { timeS, axes } = series;
    const standing = this.search.corrected.latest(sensor).corrections;
    const width = Math.ceil(epochS / 4 / typicalStepS(timeS));
    const first = Math.max(indexAtOrAfter(timeS, Math.max(startS - 2 * epochS, this.from.epoch.endS)), width);
    const end = Math.min(indexAtOrAfter(timeS, startS + 2 * epochS), timeS.length - width);
    let [bestS, most] = [startS, 0];
    for (let i = first; i <= end; i++) {
      const removed = corrections.reduce((sum, correction, axis) => {
        const [before, after] = [meanOf(axes[axis], i - width, width), meanOf(axes[axis], i, width)];
        const undone = recorrected(after, standing[axis], correction);
        return sum + ((after - before) ** 2 - (undone - before) ** 2 || 0);
      }, 0);
      if (removed > most) [bestS, most] = [timeS[i], removed];
    }
    return { ...change, startS: bestS };
  }
}
