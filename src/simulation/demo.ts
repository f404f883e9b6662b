import { DEFAULT_SCENARIO, type Scenario } from '../scenario/scenario.ts';
import type { SimulationOptions } from './options.ts';

const FAILURE_S = 75;

/** The flight that an empty library offers, as a ULog, and the what-if that it opens with. */
export const DEMO: { readonly name: string; readonly options: SimulationOptions; readonly scenario: Scenario } = {
  name: 'demo-flight.ulg',
  options: { durationS: 160, rateHz: 200, seed: 1 },
  scenario: {
    ...DEFAULT_SCENARIO,
    name: 'Mag X and Y lost',
    faults: [
      { channel: 'mag.x', kind: 'off', startS: FAILURE_S },
      { channel: 'mag.y', kind: 'off', startS: FAILURE_S },
    ],
  },
};
