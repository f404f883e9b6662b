import { InputError } from '../../base/errors.ts';
import { noProgress, stage, type Progress } from '../../base/progress.ts';
import type { EstimatorInput } from '../../estimation/estimator.ts';
import { ESTIMATORS } from '../../estimation/estimators.ts';
import { UndoLog } from '../../faults/undo-log.ts';
import type { Flight } from '../../flight/flight.ts';
import type { AttitudeSeries, Interval } from '../../math/series.ts';
import type { ModelObserver } from '../../observability/model/model-observer.ts';
import { modelObserverOf, tallyOver, type ObservabilityInput } from '../../observability/observability.ts';
import { prepare, prepareInput } from '../../scenario/prepare.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { compare, errorFigures, firstAboveS, type Difference } from '../replay/comparison.ts';
import { isCloser } from '../replay/figures.ts';
import { observabilityInput } from '../replay/observe.ts';
import { costStrideOf } from '../replay/passes.ts';
import type { ScoredSpan } from '../replay/result.ts';
import { Branches } from './branches.ts';
import type { SweepPlan } from './plan.ts';
import { MARGIN_SHARE, type SweepErrors, type SweepRow } from './result.ts';

/** What every row is scored against. */
interface Baseline {
  readonly healthy: AttitudeSeries;
  readonly healthyError: Difference | null;
  readonly observed: ObservabilityInput;
  readonly observer: ModelObserver;
}

/** Computes rows of a plan. A worker keeps one, so that the work they share is done once; rising order is fastest. */
export class SweepRunner {
  private readonly flight: Flight;
  private readonly plan: SweepPlan;
  private readonly healthyInput: EstimatorInput;
  private readonly costStride: number;
  private readonly branches: Branches;
  private readonly undoLog = new UndoLog();
  private baseline: Baseline | undefined;

  constructor(flight: Flight, plan: SweepPlan) {
    this.flight = flight;
    this.plan = plan;
    this.healthyInput = prepareInput(flight, plan.healthy);
    this.costStride = costStrideOf(this.healthyInput);
    this.branches = new Branches(ESTIMATORS[plan.healthy.estimator], this.healthyInput);
  }

  row(caseIndex: number, progress: Progress = noProgress): SweepRow {
    const { scored, ...sweepCase } = this.plan.cases[caseIndex];
    const { startS, scenario } = sweepCase;
    const { limitDeg } = this.plan;
    const shared = this.baseline ? 0 : 0.5;
    const { healthy, healthyError, observed, observer } = (this.baseline ??= this.replayHealthy(
      stage(progress, 0, shared),
    ));
    const estimate =
      scenario.faults.length === 0
        ? healthy
        : this.replayFaulted(scenario, { startS, endS: scored.endS }, stage(progress, shared, 1));

    const cost = compare(estimate, healthy, scored, this.costStride);
    const againstHealthy = errorsOf(cost, scored);
    if (!againstHealthy) throw new InputError('There are no gyro samples after the failure. Start the sweep earlier.');
    const { reference } = this.flight;
    const againstReference = reference && errorsOf(compare(estimate, reference, scored), scored);
    const exceedsS = firstAboveS(cost.timeS, cost.totalDeg, limitDeg, scored.intervals);
    const outcomeOf = (): SweepRow['outcome'] => {
      if (againstHealthy.totalPeakDeg <= MARGIN_SHARE * limitDeg) return 'within';
      if (exceedsS === null) return 'marginal';
      return isCloser(againstReference, healthyError && errorsOf(healthyError, scored)) ? 'closer' : 'beyond';
    };
    const { observableShare, weakestAxisName } = tallyOver(scored.intervals, observed, observer, scenario.faults);
    return {
      ...sweepCase,
      againstHealthy,
      againstReference,
      outcome: outcomeOf(),
      timeToLimitS: exceedsS === null ? null : exceedsS - startS,
      observableShare,
      weakestAxisName,
    };
  }

  /** The faults are written into the flight for as long as their branch runs, so the trunk has to go first. */
  private replayFaulted(scenario: Scenario, interval: Interval, progress: Progress): AttitudeSeries {
    this.branches.advanceTrunk(interval.startS, progress);
    try {
      return this.branches.replay(prepare(this.flight, scenario, this.undoLog).input, interval, progress);
    } finally {
      this.undoLog.restore();
    }
  }

  private replayHealthy(progress: Progress): Baseline {
    const whole = { startS: -Infinity, endS: Infinity };
    const { timeS, quaternions } = this.branches.replay(this.healthyInput, whole, progress);
    const healthy = { timeS, quaternions: quaternions.slice() };
    const { reference } = this.flight;
    const observed = observabilityInput(this.flight, this.plan.healthy, healthy);
    return {
      healthy,
      healthyError: reference && compare(healthy, reference),
      observed,
      observer: modelObserverOf(observed),
    };
  }
}

function errorsOf(difference: Difference, { intervals }: ScoredSpan): SweepErrors | null {
  const figures = errorFigures(difference, intervals);
  if (!figures) return null;
  const { tiltRmsDeg, tiltPeakDeg, headingRmsDeg, headingPeakDeg, totalRmsDeg, totalPeakDeg } = figures;
  return { tiltRmsDeg, tiltPeakDeg, headingRmsDeg, headingPeakDeg, totalRmsDeg, totalPeakDeg };
}
