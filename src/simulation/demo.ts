import { DEFAULT_SCENARIO, type Scenario } from '../scenario/scenario.ts';
import type { SimulationOptions } from './options.ts';

const FAILURE_S = 70;

/**
 * The flight that an empty library offers, as a ULog, and the what-if that it opens with. The axes fail early in a long
 * hover, where nothing else shows the heading: it drifts with the warming gyro, until the flight home reveals it.
 */
export const DEMO: { readonly name: string; readonly options: SimulationOptions; readonly scenario: Scenario } = {
  name: 'demo-flight.ulg',
  options: { durationS: 180, rateHz: 200, seed: 1, hoverS: 70, gyroWarmUpDegS: 0.4 },
  scenario: {
    ...DEFAULT_SCENARIO,
    name: 'Mag X and Y lost',
    faults: [
      { channel: 'mag.x', kind: 'off', startS: FAILURE_S },
      { channel: 'mag.y', kind: 'off', startS: FAILURE_S },
    ],
  },
};

/** The crash that an empty library offers, as a ULog: the rear right motor stops in a leg of the mission. */
export const DEMO_CRASH: typeof DEMO = {
  name: 'demo-crash.ulg',
  options: { durationS: 110, rateHz: 200, seed: 2, failure: { part: 'motor', motor: 4, thrust: 0, startS: 61 } },
  scenario: DEFAULT_SCENARIO,
};
