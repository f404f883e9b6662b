import { summariseTrials, type MonteCarlo, type MonteCarloOptions } from '../../simulation/experiment/monte-carlo.ts';
import type { Control } from '../control.ts';
import { spread, type WorkerPool } from '../workers/pool.ts';

export async function monteCarlo(
  pool: WorkerPool,
  options: MonteCarloOptions,
  runs: number,
  control: Control = {},
): Promise<MonteCarlo> {
  const trials = await spread(
    pool,
    runs,
    (worker, index) => worker.run('trial', { options, index }, { signal: control.signal }),
    (_, doneShare) => control.onProgress?.(doneShare),
  );
  return summariseTrials(options, trials);
}
