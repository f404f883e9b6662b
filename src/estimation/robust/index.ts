import type { Estimator } from '../estimator.ts';
import { CausalRun } from './causal-run.ts';
import { SmoothedRun } from './smoothing/smoothed-run.ts';
import { robustSettings } from './tuning.ts';

export const robust: Estimator = { name: 'robust', settings: robustSettings, start: (input) => new CausalRun(input) };

export const smoother: Estimator = {
  name: 'smoother',
  settings: robustSettings,
  start: (input) => new SmoothedRun(input),
};
