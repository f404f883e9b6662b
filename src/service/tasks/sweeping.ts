import { planOnsetSweep, planSweep, type SweepPlan } from '../../analysis/sweep/plan.ts';
import type { SweepOptions, SweepRow } from '../../analysis/sweep/result.ts';
import { SweepRunner } from '../../analysis/sweep/runner.ts';
import type { OfScenario } from '../protocol.ts';
import type { TaskContext } from './task.ts';

/** A runner holds the work that the rows of one sweep share. */
let current: { sweepId: string; runner: SweepRunner } | undefined;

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
  const { sweepId } = request;
  if (current?.sweepId !== sweepId) current = { sweepId, runner: new SweepRunner(flight, request.plan) };
  return current.runner.row(request.index, progress);
}

/** Frees the runner, which on a long flight holds as much memory as the next task may need. */
export async function end({ sweepId }: { sweepId: string }): Promise<void> {
  if (current?.sweepId === sweepId) current = undefined;
}
