import { runTrial, type MonteCarloOptions } from '../../simulation/experiment/monte-carlo.ts';

export async function trial({ options, index }: { options: MonteCarloOptions; index: number }): Promise<Float32Array> {
  return runTrial(options, index);
}
