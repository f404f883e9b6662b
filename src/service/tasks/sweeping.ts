import { planOnsetSweep, planSweep, type SweepPlan } from '../../analysis/sweep/plan.ts';
import type { SweepOptions, SweepRow } from '../../analysis/sweep/result.ts';
import { SweepRunner } from '../../analysis/sweep/runner.ts';
import { RecentCache } from '../../base/recent-cache.ts';
import type { OfScenario } from '../protocol.ts';
import type { TaskContext } from './task.ts';

/** A runner holds the work that the rows of one sweep share. */
const runners = new RecentCache<SweepRunner>(1);

export async function plan(
  { flightId, scenario, over, options }: OfScenario & { over: 'channels' | 'onsets'; options: Partial<SweepOptions> },
  { workspace }: TaskContext,
): Promise<SweepPlan> {
  const flight = await workspace.flight(flightId, scenario.sources);
  return over === 'channels'
    ? planSweep(flight, scenario, options)
    : planOnsetSweep(flight, scenario, options.limitDeg);
}

export async function row(
  request: OfScenario & { sweepId: string; plan: SweepPlan; index: number },
  { workspace, progress }: TaskContext,
): Promise<SweepRow> {
  const flight = await workspace.flight(request.flightId, request.scenario.sources);
  return runners.getOrMake(request.sweepId, () => new SweepRunner(flight, request.plan)).row(request.index, progress);
}
