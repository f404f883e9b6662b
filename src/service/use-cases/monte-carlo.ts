import { summariseTrials, type MonteCarlo, type MonteCarloOptions } from '../../simulation/experiment/monte-carlo.ts';
import type { Control } from '../control.ts';
import { spread, type Crew } from '../workers/crew.ts';

export async function monteCarlo(
  crew: Crew,
  options: MonteCarloOptions,
  runs: number,
  control: Control = {},
): Promise<MonteCarlo> {
  const trials = await spread(
    crew,
    runs,
    (lane, index) => lane.run('trial', { options, index }, { signal: control.signal }),
    (_, doneShare) => control.onProgress?.(doneShare),
  );
  return summariseTrials(options, trials);
}
