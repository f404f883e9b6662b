import { describe, expect, it } from 'vitest';
import { fromEuler } from '../../math/quaternion.ts';
import { vectorsOf } from '../testing/scene.ts';
import { robust, smoother } from './index.ts';
import { CASE_2, CASE_3, errorsOf, handheld, leaderAt, off, sigmaAt, still, tumble } from './testing/flights.ts';

const turning = handheld(tumble);
const errors = (faults, fromS = 0) => errorsOf(robust, turning.input(faults), turning.truth, fromS);

describe('an axis that fails unannounced', () => {
  it.each(['accel.x:stuck', 'accel.z:zero', 'accel.y:bias=4', 'mag.x:stuck', 'mag.y:zero', 'mag.z:bias=0.15'])(
    'costs little: %s',
    (fault) => expect(errors([`${fault}@20..25`]).total).toBeLessThan(1),
  );

  it('is not suspected for repeating itself when the signals are free of noise', () => {
    const rolling = handheld((atS) => fromEuler(Math.sin(atS), 0, 0));
    const exact = vectorsOf(rolling.sensors.gyro.timeS, (atS) => [50 * (Math.sin(atS) - Math.sin(atS - 0.02)), 0, 0]);
    const { total, estimate } = errorsOf(robust, rolling.input([], {}, { gyro: exact }), rolling.truth, 5);
    expect(total).toBeLessThan(0.5);
    expect(sigmaAt(estimate, 'sigmaTiltDeg', 50)).toBeLessThan(0.5);
  });

  it('has its bias learnt when that is too small for the gate', () => {
    expect(errors(['accel.x:bias=1@20']).total).toBeLessThan(1);
  });

  it('costs little when it clips', () => {
    expect(errors(['accel:clip=8@10']).total).toBeLessThan(1);
  });
});

describe('a gyro axis', () => {
  it.each(['gyro.x:off', 'gyro.y:stuck', 'gyro.z:zero', 'gyro.x:clip=0.3'])('becomes an unknown rate: %s', (fault) => {
    expect(errors([`${fault}@20..40`], 20).total).toBeLessThan(3);
    expect(errors([`${fault}@20..40`], 45).total).toBeLessThan(1);
  });

  it.each([
    ['gyro.x:bias=0.3', 'gyro.x bias'],
    ['gyro.y:bias=-0.3', 'gyro.y bias'],
    ['gyro.z:bias=0.3', 'gyro.z bias'],
    ['gyro.x:invert', 'gyro.x scale'],
    ['gyro.x:scale=1.5', 'gyro.x scale'],
  ])('that fails unannounced is named within a second and a half: %s', (fault, name) => {
    expect(leaderAt(turning.input([`${fault}@18`]), 19.5).name).toBe(name);
  });

  it.each(['bias=0.2', 'drift=0.01', 'scale=1.5', 'invert'])('with %s for a while leaves σ honest', (kind) => {
    const input = turning.input([`gyro.x:${kind}@18..40`]);
    const { total, covered } = errorsOf(robust, input, turning.truth, 18);
    expect(total).toBeLessThan(4);
    expect(covered).toBeGreaterThan(0.9);
    expect(errorsOf(smoother, input, turning.truth, 18).total).toBeLessThan(1.5);
  });
});

it('a gyro that drifts about the vertical at rest is not taken for a disturbance of the field', () => {
  const resting = handheld(still);
  expect(errorsOf(robust, resting.input(['gyro.z:drift=0.01@20']), resting.truth, 35).total).toBeLessThan(3);
});

describe('axes that are switched off', () => {
  it.each([[CASE_2], [CASE_3]])('leave the attitude with three scalars: %s', (lost) => {
    expect(errors(off(lost, '@10')).total).toBeLessThan(1);
  });

  it('make the stated heading error grow, and not the tilt', () => {
    const noisy = handheld((atS) => fromEuler(0.2 * Math.sin(atS), 0, 0), 120);
    const { estimate, heading } = errorsOf(robust, noisy.input(['mag:off@10', 'gyro:noise=0.1']), noisy.truth, 100);
    const sigma = sigmaAt(estimate, 'sigmaHeadingDeg', 119);
    expect(sigma).toBeGreaterThan(3 * sigmaAt(estimate, 'sigmaHeadingDeg', 10));
    expect(heading).toBeLessThan(3 * sigma);
    expect(sigmaAt(estimate, 'sigmaTiltDeg', 119)).toBeLessThan(2);
  });

  it('leave the heading unknown where there never was a magnetometer', () => {
    const { estimate, tilt } = errorsOf(robust, turning.input([], {}, { mag: null }), turning.truth, 5);
    expect(tilt).toBeLessThan(0.3);
    expect(sigmaAt(estimate, 'sigmaHeadingDeg', 59)).toBeGreaterThan(90);
  });
});

describe('a magnetic disturbance', () => {
  it('turns neither the tilt nor the heading', () => {
    const resting = handheld(still);
    const input = resting.input(['mag.x:bias=0.15@20..45', 'mag.y:bias=-0.2@20..45', 'mag.z:bias=0.1@20..45']);
    expect(errorsOf(robust, input, resting.truth, 5).total).toBeLessThan(0.7);
  });
});
