import { randomUUID } from 'node:crypto';
import type { SweepPlan } from '../../analysis/sweep/plan.ts';
import type { OnsetSweep, Sweep, SweepRow } from '../../analysis/sweep/result.ts';
import { summariseOnsets, summariseSweep } from '../../analysis/sweep/summary.ts';
import type { Control } from '../control.ts';
import type { Jobs, OfScenario } from '../protocol.ts';
import { spread, withinMemory, type WorkerPool } from '../workers/pool.ts';

type SweepControl = Control<Jobs['sweep']['part']>;

export async function sweep(
  pool: WorkerPool,
  request: Jobs['sweep']['request'],
  control: SweepControl = {},
): Promise<Sweep> {
  const { flightId, scenario, ...options } = request;
  const plan = await pool[0].run(
    'planSweep',
    { flightId, scenario, over: 'channels', options },
    { signal: control.signal },
  );
  return summariseSweep(plan, await rowsOf(pool, request, plan, control));
}

export async function sweepOnset(
  pool: WorkerPool,
  request: Jobs['sweepOnset']['request'],
  control: SweepControl = {},
): Promise<OnsetSweep> {
  const { flightId, scenario, ...options } = request;
  const plan = await pool[0].run(
    'planSweep',
    { flightId, scenario, over: 'onsets', options },
    { signal: control.signal },
  );
  return summariseOnsets(plan, await rowsOf(pool, request, plan, control));
}

async function rowsOf(
  pool: WorkerPool,
  { flightId, scenario }: OfScenario,
  plan: SweepPlan,
  control: SweepControl,
): Promise<SweepRow[]> {
  const [sweepId, total] = [randomUUID(), plan.cases.length];
  const workers = withinMemory(pool, plan.gyroSamples);
  const rows = await spread(
    workers,
    total,
    (worker, index) => worker.run('sweepRow', { flightId, scenario, sweepId, plan, index }, { signal: control.signal }),
    (row, doneShare) => {
      control.onPart?.({ row, total });
      control.onProgress?.(doneShare);
    },
  );
  // The rows do not wait for this, since a worker may have gone on to another job.
  for (const worker of workers) worker.run('endSweep', { sweepId }).catch(() => undefined);
  return rows;
}
