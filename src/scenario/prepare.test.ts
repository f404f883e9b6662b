import { expect, it } from 'vitest';
import { applyFaults } from '../faults/apply.ts';
import { parseFault } from '../faults/grammar.ts';
import { simulateFlight } from '../simulation/simulate-flight.ts';
import { prepareInput } from './prepare.ts';
import { DEFAULT_SCENARIO } from './scenario.ts';

const flight = simulateFlight({ durationS: 20, rateHz: 20, seed: 1 });

it.each(['mag.z:bias=0.2', 'mag.x:off', 'accel.y:bias=3@1'])(
  'gives an estimator the same field for %s, whether it is injected or was in the file',
  (text) => {
    const faults = [parseFault(text)];
    const injected = prepareInput(flight, { ...DEFAULT_SCENARIO, faults });
    const written = prepareInput(applyFaults(flight, faults, DEFAULT_SCENARIO.seed), DEFAULT_SCENARIO);
    expect(injected.field).toEqual(written.field);
    expect(injected.field).not.toEqual(prepareInput(flight, DEFAULT_SCENARIO).field);
  },
);
