import type { EstimatorName } from '../../src/estimation/estimator.ts';
import type { Scenario } from '../../src/scenario/scenario.ts';

/** The smoother is the robust filter with a backward pass, and has the same settings. */
const tunedAs = (estimator: EstimatorName): EstimatorName => (estimator === 'smoother' ? 'robust' : estimator);

/** The scenario by another estimator, with its changed settings only if they mean the same there. */
export function withEstimator(scenario: Scenario, estimator: EstimatorName): Scenario {
  const settings = tunedAs(estimator) === tunedAs(scenario.estimator) ? scenario.settings : {};
  return { ...scenario, estimator, settings };
}
