import { expect, it } from 'vitest';
import { Filter } from '../../../estimation/robust/filter.ts';
import { fittedSeeds } from '../../../estimation/robust/hypotheses/starts.ts';
import { GYRO_BIAS } from '../../../estimation/robust/model/states.ts';
import { setupOf } from '../../../estimation/robust/setup.ts';
import { parseFault } from '../../../faults/grammar.ts';
import { prepareInput } from '../../../scenario/prepare.ts';
import { DEFAULT_SCENARIO } from '../../../scenario/scenario.ts';
import { quad } from '../testing/cases.ts';
import { ACCEL_SCALE, MAG_SCALE, Scores } from './scores.ts';
import { advance } from './trial.ts';

/** `λ / Λ` for one state, at 40 s. */
function fittedJump(state, ...specs) {
  const setup = setupOf(prepareInput(quad, { ...DEFAULT_SCENARIO, faults: specs.map(parseFault) }));
  const [segment] = quad.segments;
  const [{ attitude, covariance }] = fittedSeeds(setup, segment.firstSample, segment.endSample);
  const filter = advance(Filter.start(setup, segment, attitude, covariance), 39);
  const scores = new Scores(filter);
  advance(filter, 50);
  let jump = NaN;
  scores.goBack({ startS: 39.95, endS: Infinity }, (_, { gradient, information, size }) => {
    jump = gradient[state] / information[(size + 1) * state];
  });
  return jump;
}

// The oracle is the filter itself, run on samples that were changed by a known small amount.
it.each([
  ['gyro.y:bias=0.002@40', GYRO_BIAS + 1, 0.002],
  ['accel.z:scale=1.005@40', ACCEL_SCALE + 2, 0.005],
  ['mag.z:scale=1.005@40', MAG_SCALE + 2, 0.005],
])('measures %s', (spec, state, size) => {
  expect((fittedJump(state, spec) - fittedJump(state)) / size).toBeCloseTo(1, 0.6);
});
