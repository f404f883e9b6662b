import { noProgress, stage, type Progress } from '../../base/progress.ts';
import { RecentCache } from '../../base/recent-cache.ts';
import type { Estimate, EstimateSink, EstimatorInput } from '../../estimation/estimator.ts';
import { ESTIMATORS } from '../../estimation/estimators.ts';
import { availableScalars } from '../../estimation/measurements/index.ts';
import { resolveSettings } from '../../estimation/settings.ts';
import type { Flight } from '../../flight/flight.ts';
import { typicalStepS } from '../../math/series.ts';
import { earthFieldOf, enabledScalars, prepare, prepareInput } from '../../scenario/prepare.ts';
import { estimateKey, firstFaultS, healthyTwin, type Scenario } from '../../scenario/scenario.ts';
import { caveatsOf } from './caveats.ts';
import { compare, errorFigures, type Difference } from './comparison.ts';
import { branchFrom, fullPass, type Pass } from './passes.ts';
import type { ErrorFigures, ReplaySummary, SettingInUse } from './result.ts';

/** Two replays of one gyro part slowly, so comparing them more often than this tells nothing new. */
const COST_STEP_S = 0.04;
const HEALTHY_ROWS_KEPT = 2_000_000;

/** An estimate, and how far it is from the reference. */
export interface Outcome {
  readonly estimate: Estimate;
  /** Null without a reference. */
  readonly error: Difference | null;
  readonly figures: ErrorFigures | null;
}

export interface Replay extends Outcome {
  readonly summary: ReplaySummary;
  /** The same scenario without its faults; null if it has none. */
  readonly healthy: Outcome | null;
  /** Against the healthy replay, from the first fault on. */
  readonly cost: Difference | null;
}

/** Replays one flight again and again. Healthy replays are kept, and a what-if starts where its first fault does. */
export class Replayer {
  readonly flight: Flight;
  private readonly healthyPasses = new RecentCache<Pass & Outcome>(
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
    const { healthy, cost, ...outcome } = scenario.faults.length
      ? this.whatIf(scenario, input, progress, tap)
      : { ...this.healthyPass(scenario, progress, input, tap), healthy: null, cost: null };
    const enabled = enabledScalars(this.flight, scenario);
    const summary: ReplaySummary = {
      scenario,
      estimator: scenario.estimator,
      motion: input.motion,
      field: earthFieldOf(this.flight, scenario),
      settings,
      scalars: Object.fromEntries(availableScalars(this.flight.sensors).map((name) => [name, enabled.includes(name)])),
      reference: this.flight.reference?.source ?? null,
      error: outcome.figures,
      healthyError: healthy?.figures ?? null,
      cost: cost && errorFigures(cost),
      warnings: [...warnings, ...caveatsOf(this.flight, scenario, outcome.figures)],
    };
    return { summary, estimate: outcome.estimate, error: outcome.error, figures: outcome.figures, healthy, cost };
  }

  private whatIf(
    scenario: Scenario,
    input: EstimatorInput,
    progress: Progress,
    tap?: EstimateSink,
  ): Omit<Replay, 'summary'> {
    const estimator = ESTIMATORS[scenario.estimator];
    const faultS = firstFaultS(scenario);
    const healthy = this.healthyPass(healthyTwin(scenario), stage(progress, 0, 0.5));
    const estimate = tap
      ? fullPass(estimator, input, stage(progress, 0.5, 1), tap).estimate
      : branchFrom(healthy, faultS, estimator, input, stage(progress, 0.5, 1));
    const stride = Math.max(1, Math.round(COST_STEP_S / typicalStepS(estimate.timeS)) || 1);
    return { ...this.outcomeOf(estimate), healthy, cost: compare(estimate, healthy.estimate, faultS, stride) };
  }

  private healthyPass(
    scenario: Scenario,
    progress: Progress,
    input?: EstimatorInput,
    tap?: EstimateSink,
  ): Pass & Outcome {
    const key = estimateKey(scenario);
    const kept = tap ? undefined : this.healthyPasses.get(key);
    if (kept) return kept;
    const pass = fullPass(ESTIMATORS[scenario.estimator], input ?? prepareInput(this.flight, scenario), progress, tap);
    return this.healthyPasses.set(key, { ...pass, ...this.outcomeOf(pass.estimate) });
  }

  private outcomeOf(estimate: Estimate): Outcome {
    const error = this.flight.reference && compare(estimate, this.flight.reference);
    return { estimate, error, figures: error && errorFigures(error) };
  }
}

export function replay(flight: Flight, scenario: Scenario, progress?: Progress): Replay {
  return new Replayer(flight).replay(scenario, progress);
}

function settingsInUse(scenario: Scenario, input: EstimatorInput): SettingInUse[] {
  const table = ESTIMATORS[scenario.estimator].settings(input);
  const values = resolveSettings(table, scenario.settings);
  return table.map((setting) => ({ ...setting, value: values[setting.name] }));
}
