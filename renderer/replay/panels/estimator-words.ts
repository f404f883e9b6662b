import type { EstimatorName } from '../../../src/estimation/estimator.ts';

export const ESTIMATOR_MEANINGS: Readonly<Record<EstimatorName, string>> = {
  robust: 'Estimates biases and drops an axis that misbehaves. It sees only the past, as an autopilot does.',
  smoother: 'The robust filter with hindsight: the best account of what happened.',
  paper: 'The linear filter on scalar measurements, as it was published.',
  'fixed-gain': 'The paper’s filter with a constant gain: the cheapest form to fly.',
};
