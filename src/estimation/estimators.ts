import type { Estimator, EstimatorName } from './estimator.ts';
import { fixedGain, paper } from './paper/index.ts';
import { robust, smoother } from './robust/index.ts';

export const ESTIMATORS: Record<EstimatorName, Estimator> = { robust, smoother, paper, 'fixed-gain': fixedGain };
