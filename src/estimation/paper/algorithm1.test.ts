import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inverse, Matrix } from 'ml-matrix';
import fixture from '../../../fixtures/algorithm1.json' with { type: 'json' };
import { fromEuler } from '../../math/quaternion.ts';
import { Random } from '../../math/random.ts';
import { matrixFromQuaternion, quaternionFromMatrix } from '../../math/rotation-matrix.ts';
import { quaternionAt } from '../../math/series.ts';
import { cross, scaled } from '../../math/vector.ts';
import { estimateAll } from '../estimate.ts';
import { constantTrack } from '../measurements/tracks.ts';
import { losing, sceneOf, timesOf, vectorsOf } from '../testing/scene.ts';
import { Covariance } from './covariance.ts';
import { paper } from './index.ts';
import { LiteralFilter, literalSteps } from './literal.ts';
import { Reading } from './readings.ts';
import { CarriedState } from './state.ts';

/** The flat-array pieces behind the face of the literal filter. */
class FastFilter {
  state;
  covariance = new Covariance();

  constructor(attitude, initialVariance, reset = true) {
    this.state = new CarriedState(reset);
    this.state.restart([...quaternionFromMatrix(attitude)]);
    this.covariance.restart(initialVariance);
  }

  step({ turnRad, turnVariance, floor, measurements }) {
    const { state, covariance } = this;
    const quaternion = new Float64Array(4);
    state.turn({ turnX: turnRad[0], turnY: turnRad[1], turnZ: turnRad[2] });
    covariance.grow(state.linear, { turnVariance, floor });
    for (const { a, b, y, variance } of measurements) {
      const reading = Object.assign(new Reading('custom'), { y, variance });
      reading.takeVectors({ a: constantTrack(a), b: constantTrack(b) }, 0);
      state.read(reading);
      covariance.measure(reading);
      state.correct(reading);
    }
    state.project();
    state.writeAttitude(quaternion, 0);
    return matrixFromQuaternion(quaternion);
  }

  /** Back in the body frame, where the paper keeps it. */
  get P() {
    const toCarried = Matrix.eye(3).kroneckerProduct(Matrix.from1DArray(3, 3, this.state.carried));
    const upper = Matrix.from1DArray(9, 9, this.covariance.take());
    const whole = Matrix.add(upper, upper.transpose()).sub(Matrix.diag(upper.diag()));
    return toCarried.transpose().mmul(whole).mmul(toCarried);
  }
}

const largestGap = (found, wanted) => Math.max(...wanted.map((value, i) => Math.abs(value - found[i])));

describe.each([
  ['literal', LiteralFilter],
  ['fast', FastFilter],
])('the %s filter', (_, Filter) => {
  test('reproduces sixty steps of an independent implementation to 1e-9', () => {
    const filter = new Filter(fixture.initialAttitude, fixture.initialVariance);
    for (const { tau, gyro, measurements, attitude } of fixture.steps) {
      const turnVariance = tau ** 2 * fixture.gyroVariance;
      const found = filter.step({
        turnRad: scaled(gyro, tau),
        turnVariance,
        floor: fixture.processFloor,
        measurements,
      });
      expect(largestGap(found, attitude)).toBeLessThan(1e-9);
    }
    expect(largestGap(filter.P.to1DArray(), fixture.finalCovariance)).toBeLessThan(1e-9);
  });
});

test('the fast filter equals the literal one on any steps, with the reset and without', () => {
  fc.assert(
    fc.property(fc.nat(), fc.boolean(), (seed, reset) => {
      const random = new Random(seed);
      const vector = (size) => [0, 1, 2].map(() => (random.uniform() < 0.2 ? 0 : size * random.normal()));
      const start = matrixFromQuaternion(fromEuler(...vector(2)));
      const [literal, fast] = [LiteralFilter, FastFilter].map((Filter) => new Filter(start, 0.3, reset));
      for (let k = 0; k < 12; k++) {
        const measurements = Array.from({ length: Math.floor(5 * random.uniform()) }, () => ({
          a: vector(1),
          b: vector(2),
          y: random.normal(),
          variance: 0.01 + random.uniform(),
        }));
        const step = { turnRad: vector(k % 2 ? 0.005 : 1), turnVariance: 1e-3, floor: 1e-4, measurements };
        expect(largestGap(fast.step(step), literal.step(step))).toBeLessThan(1e-9);
      }
      expect(largestGap(fast.P.to1DArray(), literal.P.to1DArray())).toBeLessThan(1e-9);
    }),
  );
});

test('the cure is a measurement of the six directions normal to the rotations', () => {
  const fast = new FastFilter(fixture.initialAttitude, 0.5);
  fast.step({ turnRad: [0, 0, 0], turnVariance: 0.1, floor: 0, measurements: fixture.steps[0].measurements.slice(2) });
  const z = [...fast.state.rotation];
  // The columns of N span the tangent space, and each has a length of √2.
  const tangents = new Matrix(
    [0, 1, 2].map((axis) => [0, 3, 6].flatMap((at) => cross(z.slice(at, at + 3), Matrix.eye(3).getRow(axis)))),
  );
  const ontoNormals = Matrix.eye(9).sub(tangents.transpose().mmul(tangents).div(2));
  const wanted = inverse(inverse(fast.P).add(ontoNormals.div(1e-3)));
  fast.covariance.measureNormals(fast.state.rotation, 1e-3);
  expect(largestGap(fast.P.to1DArray(), wanted.to1DArray())).toBeLessThan(1e-9);
});

test('a whole replay equals the literal filter under each tuning, with each sensor at its own times', () => {
  const scene = sceneOf((atS) => fromEuler(Math.sin(atS), 0.5 * atS, -atS), 1.5);
  const tunings = fc.constantFrom('flight', 'per-sample', 'printed');
  fc.assert(
    fc.property(tunings, fc.integer({ min: 3, max: 170 }), fc.subarray([...'xyz']), (tuning, magRateHz, lost) => {
      const mag = vectorsOf(timesOf(1.4, magRateHz, 0.013), (atS) => scene.inBody([0.21, 0.02, 0.4], atS));
      const initialAttitude = fromEuler(0.2, -0.3, 0.4);
      const settings = { tuning, cure: false, initialVariance: 0.5 };
      const input = scene.input({ mag, accel: losing(scene.sensors.accel, lost, 0.7) }, { initialAttitude, settings });
      const estimate = estimateAll(paper, input);
      const literal = new LiteralFilter(matrixFromQuaternion(initialAttitude), 0.5);
      [...literalSteps(input)].forEach((step, k) => {
        // Estimates are stored in single precision.
        expect(largestGap(matrixFromQuaternion(quaternionAt(estimate, k + 1)), literal.step(step))).toBeLessThan(1e-6);
      });
    }),
    { numRuns: 15 },
  );
});
