import { describe, expect, test } from 'vitest';
import { estimateAll } from '../../estimation/estimate.ts';
import { ESTIMATORS } from '../../estimation/estimators.ts';
import { errorDeg } from '../../estimation/testing/scene.ts';
import { fromRotationVector, multiply } from '../../math/quaternion.ts';
import { Random } from '../../math/random.ts';
import { quaternionAt } from '../../math/series.ts';
import { RADIANS_PER_DEGREE, scaled, unit } from '../../math/vector.ts';
import { runTrial, summariseTrials } from './monte-carlo.ts';
import { paperMotion } from './motion.ts';
import { trialInput } from './trial.ts';

const OPTIONS = { paperCase: 2, estimator: 'paper', durationS: 1, seed: 1, settings: {} };
const runsOf = (options, runs) => Array.from({ length: runs }, (_, run) => runTrial(options, run));

test('a run depends on its seed and its index alone', () => {
  const [first, second] = runsOf(OPTIONS, 2);
  expect(runTrial(OPTIONS, 0)).toEqual(first);
  expect(second).not.toEqual(first);
  expect(runTrial({ ...OPTIONS, seed: 2 }, 0)).not.toEqual(first);
});

test('runs start about 22.5° off in each of three angles', () => {
  const options = { ...OPTIONS, durationS: 0.1 };
  expect(summariseTrials(options, runsOf(options, 400)).meanDeg[0]).toSatisfy((mean) => mean > 41 && mean < 48);
});

test('the summary holds the mean, the band and the worst run at each time', () => {
  const trials = Array.from({ length: 101 }, (_, run) => Float32Array.of(100 - run, 7));
  expect(summariseTrials(OPTIONS, trials)).toMatchObject({
    runs: 101,
    timeS: [0, 0.1],
    meanDeg: [50, 7],
    p5Deg: [5, 7],
    p95Deg: [95, 7],
    maxDeg: [100, 7],
  });
});

test.each([1, 2, 3])('paper ends under 1° in Case %i', (paperCase) => {
  const options = { ...OPTIONS, paperCase, durationS: 60 };
  expect(summariseTrials(options, runsOf(options, 3)).meanDeg.at(-1)).toBeLessThan(1);
});

describe.each([
  ['paper', 1, {}],
  ['paper', 2, {}],
  ['paper', 3, {}],
  ['robust', 1, {}],
  ['robust', 2, {}],
  ['robust', 3, {}],
  ['fixed-gain', 1, { accelGain: 3, magGain: 3 }],
])('%s in Case %i', (name, paperCase, settings) => {
  const motion = paperMotion(150, 100);
  test('converges from any start, up to 180° off', () => {
    const random = new Random(paperCase);
    const axes = [0, 1, 2, 3].map(() => unit([random.normal(), random.normal(), random.normal()]));
    const turnsDeg = [[180, 0, 0], [0, 180, 0], [0, 0, 180], ...axes.map((axis, i) => scaled(axis, 180 - 30 * i))];
    turnsDeg.forEach((turnDeg, run) => {
      const turn = fromRotationVector(scaled(turnDeg, RADIANS_PER_DEGREE));
      const initialAttitude = multiply(turn, quaternionAt(motion.truth, 0));
      const input = { ...trialInput(motion, paperCase, 1, run, settings), initialAttitude };
      expect(errorDeg(estimateAll(ESTIMATORS[name], input), motion.truth), `from ${turnDeg}`).toBeLessThan(5);
    });
  });
});
