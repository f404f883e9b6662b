import type { Estimator } from '../estimator.ts';
import { FixedGain, fixedGainSettings } from './fixed-gain.ts';
import { RiccatiGain } from './riccati-gain.ts';
import { PaperRun } from './run.ts';
import { paperSettings, resolveTuning } from './tuning.ts';

/** Algorithm 1. */
export const paper: Estimator = {
  name: 'paper',
  settings: paperSettings,
  start: (input) => new PaperRun(input, new RiccatiGain(resolveTuning(input))),
};

/** Remark 1. */
export const fixedGain: Estimator = {
  name: 'fixed-gain',
  settings: fixedGainSettings,
  start: (input) => new PaperRun(input, new FixedGain(input)),
};
