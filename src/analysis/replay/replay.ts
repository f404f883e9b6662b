import { noProgress, stage, type Progress } from '../../base/progress.ts';
import { RecentCache } from '../../base/recent-cache.ts';
import type { Estimate, EstimateSink, EstimatorInput } from '../../estimation/estimator.ts';
import { ESTIMATORS } from '../../estimation/estimators.ts';
import { availableScalars } from '../../estimation/measurements/index.ts';
import { resolveSettings } from '../../estimation/settings.ts';
import type { Flight } from '../../flight/flight.ts';
import { earthFieldOf, enabledScalars, prepare, prepareInput } from '../../scenario/prepare.ts';
import { estimateKey, firstFaultS, healthyTwin, type Scenario } from '../../scenario/scenario.ts';
import { caveatsOf } from './caveats.ts';
import { compare, errorFigures, type Difference } from './comparison.ts';
import { branchFrom, costStrideOf, fullPass, type Pass } from './passes.ts';
import type { ErrorFigures, ReplaySummary, ScoredSpan, SettingInUse } from './result.ts';
import { controlLostS, midFlightS, scoredSpan } from './span.ts';

const HEALTHY_ROWS_KEPT = 2_000_000;

/** An estimate, and how far it is from the reference. */
export interface Outcome {
  readonly estimate: Estimate;
  /** Null without a reference. */
  readonly error: Difference | null;
  /** Over the span that is scored. */
  readonly figures: ErrorFigures | null;
}

type Unscored = Omit<Outcome, 'figures'>;

export interface Replay extends Outcome {
  readonly summary: ReplaySummary;
  /** The same scenario without its faults; null if it has none. */
  readonly healthy: Outcome | null;
  /** Against the replay as logged, from the first fault on. */
  readonly cost: Difference | null;
}

/** Replays one flight again and again. Healthy replays are kept, and a what-if starts where its first fault does. */
export class Replayer {
  readonly flight: Flight;
  private readonly healthyPasses = new RecentCache<Pass & Unscored>(
    HEALTHY_ROWS_KEPT,
    (pass) => pass.estimate.timeS.length,
  );

  constructor(flight: Flight) {
    this.flight = flight;
  }

  /** `tap` gets the scenario's estimate at every gyro sample. */
  replay(scenario: Scenario, progress: Progress = noProgress, tap?: EstimateSink): Replay {
    const { input, warnings } = prepare(this.flight, scenario);
    const settings = settingsInUse(scenario, input);
    const { logged, cost, estimate, error } = scenario.faults.length
      ? this.whatIf(scenario, input, progress, tap)
      : { ...this.healthyPass(scenario, progress, input, tap), logged: null, cost: null };
    const scored = scoredSpan(this.flight, scenario);
    const span = scoredSpan(this.flight, scenario, firstFaultS(scenario));
    const figures = figuresOver(scored, error);
    const healthy = logged && {
      estimate: logged.estimate,
      error: logged.error,
      figures: figuresOver(scored, logged.error),
    };
    const enabled = enabledScalars(this.flight, scenario);
    const summary: ReplaySummary = {
      scenario,
      estimator: scenario.estimator,
      motion: input.motion,
      field: earthFieldOf(this.flight, scenario),
      settings,
      scalars: Object.fromEntries(availableScalars(this.flight.sensors).map((name) => [name, enabled.includes(name)])),
      reference: this.flight.reference?.source ?? null,
      scored,
      error: figures,
      healthyError: healthy?.figures ?? null,
      afterFault: logged && { span, error: figuresOver(span, error), healthyError: figuresOver(span, logged.error) },
      cost: figuresOver(span, cost),
      controlLostS: controlLostS(this.flight),
      midFlightS: midFlightS(this.flight),
      warnings: [...warnings, ...caveatsOf(this.flight, scenario, figures)],
    };
    return { summary, estimate, error, figures, healthy, cost };
  }

  private whatIf(
    scenario: Scenario,
    input: EstimatorInput,
    progress: Progress,
    tap?: EstimateSink,
  ): Unscored & { logged: Unscored; cost: Difference } {
    const estimator = ESTIMATORS[scenario.estimator];
    const faultS = firstFaultS(scenario);
    const healthy = this.healthyPass(healthyTwin(scenario), stage(progress, 0, 0.5));
    const estimate = tap
      ? fullPass(estimator, input, stage(progress, 0.5, 1), tap).estimate
      : branchFrom(healthy, faultS, estimator, input, stage(progress, 0.5, 1));
    const cost = compare(estimate, healthy.estimate, { startS: faultS }, costStrideOf(input));
    return { ...this.outcomeOf(estimate), logged: healthy, cost };
  }

  private healthyPass(
    scenario: Scenario,
    progress: Progress,
    input?: EstimatorInput,
    tap?: EstimateSink,
  ): Pass & Unscored {
    const key = estimateKey(scenario);
    const kept = tap ? undefined : this.healthyPasses.get(key);
    if (kept) return kept;
    const pass = fullPass(ESTIMATORS[scenario.estimator], input ?? prepareInput(this.flight, scenario), progress, tap);
    return this.healthyPasses.set(key, { ...pass, ...this.outcomeOf(pass.estimate) });
  }

  private outcomeOf(estimate: Estimate): Unscored {
    return { estimate, error: this.flight.reference && compare(estimate, this.flight.reference) };
  }
}

export function replay(flight: Flight, scenario: Scenario, progress?: Progress): Replay {
  return new Replayer(flight).replay(scenario, progress);
}

function figuresOver({ intervals }: ScoredSpan, difference: Difference | null): ErrorFigures | null {
  return difference && errorFigures(difference, intervals);
}

function settingsInUse(scenario: Scenario, input: EstimatorInput): SettingInUse[] {
  const table = ESTIMATORS[scenario.estimator].settings(input);
  const values = resolveSettings(table, scenario.settings);
  return table.map((setting) => ({ ...setting, value: values[setting.name] }));
}
