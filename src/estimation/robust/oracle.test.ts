/** The fast filter, smoother and likelihood ratio against their dense textbook forms. */
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { conjugate, multiply, toRotationVector } from '../../math/quaternion.ts';
import { simulateFlight } from '../../simulation/simulate-flight.ts';
import { Filter } from './filter.ts';
import { findOnsets } from './hypotheses/likelihood-ratio.ts';
import { fittedSeeds } from './hypotheses/starts.ts';
import { GYRO_BIAS, HARD_IRON, STATE_COUNT as N } from './model/states.ts';
import { setupOf } from './setup.ts';
import { smoothBack } from './smoothing/backward-pass.ts';
import { Tape } from './smoothing/tape.ts';
import { flown } from './testing/flights.ts';
import { covarianceOf, literalFilter, literalLogLikelihood, literalSmoother, recorder } from './testing/literal.ts';
import { Trajectory } from './trajectory.ts';

const STEPS = 40;
const FROM_S = 30;

describe.each([
  ['multirotor', ['gyro.x:bias=0.02@33', 'accel.y:bias=2@35..36']],
  ['fixed-wing', ['gyro.y:off@30.5']],
])('on a %s with %j', (vehicle, faults) => {
  const input = flown(simulateFlight({ durationS: 60, rateHz: 50, seed: 1, vehicle, windMS: [4, -3] })).input(faults);
  const [setup, trajectory, tape] = [setupOf(input), new Trajectory(), new Tape()];
  const [segment] = input.segments;
  const [{ attitude, covariance }] = fittedSeeds(setup, 0, segment.endSample);
  const filter = Filter.start(setup, segment, attitude, covariance);
  while (filter.epoch.endS < FROM_S) filter.step(trajectory);

  const steps = [];
  const fast = [filter.fork()];
  filter.observer = recorder(steps, tape);
  while (steps.length < STEPS) {
    filter.step(trajectory);
    fast.push(filter.fork());
  }
  const records = [tape.last];
  while (records[0].previous) records.unshift(records[0].previous);
  const filtered = literalFilter(steps, covarianceOf(fast[0]));

  it('the filter has the same covariance, corrections and likelihood', () => {
    filtered.forEach(({ P, correction, logLikelihood }, k) => {
      const sigmas = Matrix.columnVector(P.diag().map((variance) => Math.sqrt(variance) || 1));
      const relative = Matrix.sub(covarianceOf(fast[k + 1]), P).div(sigmas.mmul(sigmas.transpose()));
      expect(relative.abs().max()).toBeLessThan(1e-6);
      for (const state of [GYRO_BIAS, HARD_IRON + 1]) {
        expect(fast[k + 1].state.vector[state] - fast[k].state.vector[state]).toBeCloseTo(correction.get(state, 0), 9);
      }
      expect(fast[k + 1].logLikelihood - fast[k].logLikelihood).toBeCloseTo(logLikelihood, 6);
    });
  });

  it('the smoother has the same attitude and variance', () => {
    const smoothed = smoothBack(tape.last, 0);
    literalSmoother(filtered).forEach(({ error, P }, k) => {
      const turn = toRotationVector(multiply([...smoothed[k].attitude], conjugate([...fast[k + 1].state.attitude])));
      expect(turn).toEqual([0, 1, 2].map((i) => expect.closeTo(error.get(i, 0), 7)));
      expect((smoothed[k].tiltVariance - records[k].unmodelledTilt) / (P.get(0, 0) + P.get(1, 1))).toBeCloseTo(1, 4);
      expect((smoothed[k].headingVariance - records[k].unmodelledHeading) / P.get(2, 2)).toBeCloseTo(1, 4);
    });
  });

  it.each([1, 3])('the likelihood ratio of a jump in %d states is that of two filters', (count) => {
    const sigma = 0.05;
    // The dense filter has no covariance from before the first step.
    const later = records.slice(1).reduce((previous, record) => ({ ...record, previous }), null);
    const [{ logRatio, firstSample }] = findOnsets(later, [{ first: GYRO_BIAS, count, sigma }]);
    const onset = records.findIndex((record) => record.firstSample === firstSample);
    const jump = Matrix.diag(
      Array.from({ length: N }, (_, i) => (i >= GYRO_BIAS && i < GYRO_BIAS + count ? sigma ** 2 : 0)),
    );
    const [faulty, sound] = [jump, Matrix.zeros(N, N)].map((added) =>
      literalLogLikelihood(steps, filtered, onset, added),
    );
    expect(logRatio).toBeCloseTo(faulty - sound, 4);
  });
});
