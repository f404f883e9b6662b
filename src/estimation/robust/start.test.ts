import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromEuler, fromRotationVector, multiply } from '../../math/quaternion.ts';
import { scaled, unit } from '../../math/vector.ts';
import { estimateAll } from '../estimate.ts';
import { errorDeg, FIELD, vectorsOf } from '../testing/scene.ts';
import { robust, smoother } from './index.ts';
import { CASE_2, CASE_3, errorsOf, handheld, off, sigmaAt, still, tumble } from './testing/flights.ts';

const turning = handheld(tumble, 30);

describe('robust converges', () => {
  const component = fc.double({ min: -1, max: 1, noNaN: true });
  const axes = fc.tuple(component, component, component).filter((axis) => Math.hypot(...axis) > 0.1);

  it.each([[[]], [CASE_2], [CASE_3]])('from any start up to 180° off, with %j lost', (lost) => {
    const converges = (axis, angleRad) => {
      const initialAttitude = multiply(fromRotationVector(scaled(unit(axis), angleRad)), tumble(0));
      const { total, estimate } = errorsOf(robust, turning.input(off(lost), { initialAttitude }), turning.truth, 20);
      expect(errorDeg(estimate, turning.truth, 0)).toBeCloseTo((180 * angleRad) / Math.PI, 0);
      expect(total).toBeLessThan(4);
    };
    fc.assert(fc.property(axes, fc.constantFrom(0.4, 1.5, 2.5, Math.PI), converges), {
      numRuns: 10,
      endOnFailure: true,
    });
  });

  it('on the right one of the attitudes that fit three scalars, once the body moves', () => {
    // Upside down, it reads the same on accel X and Y as it would upright.
    const rollAt = (atS) => 2.8 + (atS > 10 ? Math.sin(0.7 * (atS - 10)) : 0);
    const scene = handheld((atS) => fromEuler(rollAt(atS), 0.2, 1 + 0.2 * Math.max(atS - 10, 0)), 40);
    const input = scene.input(off(CASE_2));
    const { total, estimate } = errorsOf(robust, input, scene.truth, 25);
    expect(errorDeg(estimate, scene.truth, 400)).toBeGreaterThan(90);
    expect(sigmaAt(estimate, 'sigmaTiltDeg', 8)).toBeGreaterThan(45);
    expect(total).toBeLessThan(2);
    expect(errorsOf(smoother, input, scene.truth).total).toBeLessThan(3);
  });

  it('by a custom scalar, where gravity alone leaves the heading open', () => {
    const scene = handheld(tumble, 60);
    const { timeS, axes } = scene.sensors.mag;
    const [a, b] = [[1, 0, 0], FIELD].map((vector) => vectorsOf(timeS, () => vector).axes);
    const sensors = { mag: null, customScalars: [{ name: 'sun', timeS, y: axes[0], a, b }] };
    const initialAttitude = multiply(fromEuler(0, 0, 2), tumble(0));
    expect(errorsOf(robust, scene.input([], { initialAttitude }, sensors), scene.truth, 45).total).toBeLessThan(1);
  });
});

describe.each([robust, smoother])('$name', (estimator) => {
  it('starts each segment afresh', () => {
    const scene = handheld((atS) => (atS < 9.99 ? still() : fromEuler(1, 0.5, -2)), 20);
    const segments = [
      { startS: 0, endS: 9.98, firstSample: 0, endSample: 500 },
      { startS: 10, endS: 20, firstSample: 500, endSample: 1001 },
    ];
    const estimate = estimateAll(estimator, scene.input([], { segments }));
    for (const sample of [499, 500, 1000]) expect(errorDeg(estimate, scene.truth, sample)).toBeLessThan(1.5);
  });
});
