import { describe, expect, it } from 'vitest';
import { errorDeg } from '../../testing/scene.ts';
import { robust, smoother } from '../index.ts';
import { errorsOf, handheld, sigmaAt, tumble } from '../testing/flights.ts';

describe('smoother', () => {
  it('bridges an outage from both ends, and knows that it has', () => {
    const scene = handheld(tumble, 90);
    const input = scene.input(['gyro:noise=0.05', 'accel:off@30..60', 'mag:off@30..60']);
    const [causal, smoothed] = [robust, smoother].map((estimator) => errorsOf(estimator, input, scene.truth, 5));
    const sigma = ({ estimate }, atS) => sigmaAt(estimate, 'sigmaTiltDeg', atS);
    expect(smoothed.total).toBeLessThan(0.7 * causal.total);
    expect(sigma(smoothed, 45)).toBeGreaterThan(2 * sigma(smoothed, 59.5));
    expect(sigma(smoothed, 59.5)).toBeLessThan(0.4 * sigma(causal, 59.5));
  });

  it('shows no seam between its windows on a long flight', () => {
    const scene = handheld(tumble, 900, 10);
    const { estimate, total } = errorsOf(smoother, scene.input(), scene.truth);
    const errors = Array.from(estimate.timeS, (_, sample) => errorDeg(estimate, scene.truth, sample));
    expect(total).toBeLessThan(0.5);
    expect(errors.every((error, i) => i === 0 || Math.abs(error - errors[i - 1]) < 0.1)).toBe(true);
  });
});
