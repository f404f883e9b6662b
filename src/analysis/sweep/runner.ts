import { InputError } from '../../base/errors.ts';
import { noProgress, stage, type Progress } from '../../base/progress.ts';
import type { EstimatorInput } from '../../estimation/estimator.ts';
import { ESTIMATORS } from '../../estimation/estimators.ts';
import type { Flight } from '../../flight/flight.ts';
import { AttitudeCursor } from '../../math/attitude-cursor.ts';
import { indexAtOrAfter, typicalStepS, type AttitudeSeries, type Interval } from '../../math/series.ts';
import { layOutWindows } from '../../observability/windows.ts';
import { prepareInput } from '../../scenario/prepare.ts';
import { compare, errorFigures, type Difference } from '../replay/comparison.ts';
import { Branches, during } from './branches.ts';
import type { SweepPlan } from './plan.ts';
import type { SweepErrors, SweepRow } from './result.ts';
import { Visibility } from './visibility.ts';

/** Errors change slowly, so rows are scored about this often, and short stretches more often. */
const SCORE_STEP_S = 0.05;
const LEAST_SCORED_SAMPLES = 200;

/** What every row is scored against, at the thinned times. */
interface Baseline {
  readonly healthy: AttitudeSeries;
  readonly reference: AttitudeSeries | null;
}

/** Computes rows of a plan. A worker keeps one, so that the work they share is done once; rising order is fastest. */
export class SweepRunner {
  private readonly flight: Flight;
  private readonly plan: SweepPlan;
  private readonly healthyInput: EstimatorInput;
  private readonly branches: Branches;
  private baseline: Baseline | undefined;
  private visibility: { readonly startS: number; readonly ofStretch: Visibility } | undefined;

  constructor(flight: Flight, plan: SweepPlan) {
    this.flight = flight;
    this.plan = plan;
    this.healthyInput = prepareInput(flight, plan.healthy);
    const stride = scoreStride(flight.sensors.gyro.timeS, plan.cases);
    this.branches = new Branches(ESTIMATORS[plan.healthy.estimator], this.healthyInput, stride);
  }

  row(caseIndex: number, progress: Progress = noProgress): SweepRow {
    const { endS, ...sweepCase } = this.plan.cases[caseIndex];
    const { startS, scenario } = sweepCase;
    const stretch = { startS, endS };
    const shared = this.baseline ? 0 : 0.5;
    const { healthy, reference } = (this.baseline ??= this.replayHealthy(stage(progress, 0, shared)));
    const estimate =
      scenario.faults.length === 0
        ? healthy
        : this.branches.replay(prepareInput(this.flight, scenario), stretch, stage(progress, shared, 1));

    const cost = compare(estimate, during(healthy, stretch));
    const againstHealthy = errorsOf(cost);
    if (!againstHealthy) throw new InputError('There are no gyro samples after the failure. Start the sweep earlier.');
    const passing = cost.totalDeg.findIndex((errorDeg) => errorDeg > this.plan.limitDeg);
    return {
      ...sweepCase,
      againstHealthy,
      againstReference: reference && errorsOf(compare(estimate, during(reference, stretch))),
      timeToLimitS: passing < 0 ? null : cost.timeS[passing] - startS,
      ...this.visibilityOf(stretch, healthy).under(scenario.faults),
    };
  }

  private replayHealthy(progress: Progress): Baseline {
    const whole = { startS: this.plan.cases[0].startS, endS: Infinity };
    const { timeS, quaternions } = this.branches.replay(this.healthyInput, whole, progress);
    const { reference } = this.flight;
    return {
      healthy: { timeS, quaternions: quaternions.slice() },
      reference: reference && resampled(reference, timeS),
    };
  }

  private visibilityOf({ startS, endS }: Interval, healthy: AttitudeSeries): Visibility {
    if (this.visibility?.startS !== startS) {
      const { segments, reference } = this.flight;
      const parts = segments.map((part) => ({
        startS: Math.max(part.startS, startS),
        endS: Math.min(part.endS, endS),
      }));
      const { windows } = layOutWindows(
        parts.filter((part) => part.endS > part.startS),
        this.plan.healthy.windowS,
      );
      this.visibility = { startS, ofStretch: new Visibility(this.healthyInput.scalars, windows, reference, healthy) };
    }
    return this.visibility.ofStretch;
  }
}

function scoreStride(timeS: Float64Array, stretches: readonly Interval[]): number {
  const fewest = Math.min(
    ...stretches.map(({ startS, endS }) => indexAtOrAfter(timeS, endS) - indexAtOrAfter(timeS, startS)),
  );
  return Math.floor(Math.min(SCORE_STEP_S / typicalStepS(timeS), fewest / LEAST_SCORED_SAMPLES)) || 1;
}

/** NaN where the series has no attitude. */
function resampled(series: AttitudeSeries, timeS: Float64Array): AttitudeSeries {
  const cursor = new AttitudeCursor(series);
  const quaternions = new Float32Array(4 * timeS.length).fill(NaN);
  for (let i = 0; i < timeS.length; i++) if (cursor.seek(timeS[i])) quaternions.set(cursor.quaternion, 4 * i);
  return { timeS, quaternions };
}

function errorsOf(difference: Difference): SweepErrors | null {
  const figures = errorFigures(difference);
  if (!figures) return null;
  const { tiltRmsDeg, tiltPeakDeg, headingRmsDeg, headingPeakDeg, totalRmsDeg, totalPeakDeg } = figures;
  return { tiltRmsDeg, tiltPeakDeg, headingRmsDeg, headingPeakDeg, totalRmsDeg, totalPeakDeg };
}
