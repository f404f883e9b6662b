import { describe, expect, test } from 'vitest';
import { fromEuler, fromRotationVector, multiply } from '../../math/quaternion.ts';
import { Random } from '../../math/random.ts';
import { collectInto, emptyEstimate, estimateAll } from '../estimate.ts';
import { errorDeg, finalErrorDeg, losing, sceneOf, vectorsOf } from '../testing/scene.ts';
import { fixedGain, paper } from './index.ts';

const attitudeAt = (atS) => fromEuler(0.6 * Math.sin(0.7 * atS), 0.4 * Math.sin(0.5 * atS), 0.3 * atS);
const scene = sceneOf(attitudeAt, 60);
const { gyro, accel, mag } = scene.sensors;
const biased = { ...gyro, axes: gyro.axes.map((axis) => axis.map((rate) => rate + 0.003)) };

describe.each([paper, fixedGain])('$name', (estimator) => {
  test('follows perfect sensors from its own start', () => {
    const estimate = estimateAll(estimator, scene.input());
    for (const sample of [0, 1, 100, 3000]) expect(errorDeg(estimate, scene.truth, sample)).toBeLessThan(0.05);
  });

  test("the heading's uncertainty grows with its error once the magnetometer is lost, and the tilt's does not", () => {
    const estimate = estimateAll(estimator, scene.input({ gyro: biased, mag: losing(mag, 'xyz', 10) }));
    const { sigmaHeadingDeg, sigmaTiltDeg } = estimate;
    expect(errorDeg(estimate, scene.truth)).toBeGreaterThan(5);
    expect(sigmaHeadingDeg[3000]).toBeGreaterThan(1.5 * sigmaHeadingDeg[500]);
    expect(sigmaHeadingDeg[3000] / errorDeg(estimate, scene.truth)).toSatisfy((ratio) => ratio > 0.5 && ratio < 2);
    expect(sigmaTiltDeg[3000]).toBeLessThan(2);
  });

  test('without a magnetometer it never claims a heading', () => {
    expect(Math.min(...estimateAll(estimator, scene.input({ mag: null })).sigmaHeadingDeg)).toBeGreaterThan(90);
  });

  test('a lost gyro axis widens the uncertainty to cover the error', () => {
    const estimate = estimateAll(estimator, scene.input({ gyro: losing(gyro, 'x', 20) }));
    const sigmaDeg = (i) => Math.hypot(estimate.sigmaTiltDeg[i], estimate.sigmaHeadingDeg[i]);
    expect(sigmaDeg(2000)).toBeGreaterThan(3 * sigmaDeg(900));
    for (let i = 1000; i <= 3000; i += 100) expect(errorDeg(estimate, scene.truth, i)).toBeLessThan(3 * sigmaDeg(i));
  });

  test('wild values in a damaged log are passed over', () => {
    const wild = ({ timeS, axes }) => ({ timeS, axes: axes.map((axis) => axis.with(70, 3e38).with(90, -Infinity)) });
    const input = scene.input({ gyro: wild(gyro), accel: wild(accel), mag: wild(mag) });
    expect(finalErrorDeg(estimator, input, scene.truth)).toBeLessThan(0.1);
  });

  test('each segment starts afresh, so a turn in a gap does no harm', () => {
    const jumping = sceneOf((atS) => (atS < 4.99 ? fromEuler(0, 0, 0) : fromEuler(1, 0, 2)), 10);
    const segments = [
      { startS: 0, endS: 4.98, firstSample: 0, endSample: 250 },
      { startS: 5, endS: 10, firstSample: 250, endSample: 501 },
    ];
    const unseen = vectorsOf(jumping.timeS, () => [0, 0, 0]);
    const estimate = estimateAll(estimator, jumping.input({ gyro: unseen }, { segments }));
    for (const sample of [249, 250, 500]) expect(errorDeg(estimate, jumping.truth, sample)).toBeLessThan(0.05);
  });

  test('a fork equals a replay from the start, and leaves its parent alone', () => {
    const [healthy, failed] = [{}, { accel: losing(accel, 'xz', 30) }].map((lost) =>
      scene.input({ gyro: biased, ...lost }),
    );
    const [parentEstimate, forkEstimate] = [emptyEstimate(scene.timeS), emptyEstimate(scene.timeS)];
    const parent = estimator.start(healthy);
    parent.advance(1403, (block, first) => [parentEstimate, forkEstimate].forEach((e) => collectInto(e)(block, first)));
    parent.fork!(failed).advance(3001, collectInto(forkEstimate));
    parent.advance(3001, collectInto(parentEstimate));
    expect(forkEstimate).toEqual(estimateAll(estimator, failed));
    expect(parentEstimate).toEqual(estimateAll(estimator, healthy));
  });
});

test('paper finds the tilt that a lost gyro axis hides', () => {
  const level = sceneOf((atS) => fromEuler(0.3 * Math.sin(0.5 * atS), 0, 0));
  expect(finalErrorDeg(paper, level.input({ gyro: losing(level.sensors.gyro, 'x') }), level.truth)).toBeLessThan(1);
});

test('fixed-gain does not overshoot, however high its gains', () => {
  const settings = { accelGain: 1000, magGain: 1000 };
  const input = scene.input({}, { settings, initialAttitude: fromEuler(0.5, 0.5, 0.5) });
  expect(finalErrorDeg(fixedGain, input, scene.truth)).toBeLessThan(0.01);
});

test("the printed tuning takes the paper's own variances and switches the cure off", () => {
  const table = paper.settings(scene.input({}, { settings: { tuning: 'printed' } }));
  expect(Object.fromEntries(table.map(({ name, defaultValue }) => [name, defaultValue]))).toMatchObject({
    gyroNoise: expect.closeTo(Math.sqrt(0.001), 9),
    magNoise: expect.closeTo(0.1, 9),
    cure: false,
  });
});

describe('with world vectors that vary', () => {
  const peakErrorDeg = (settings, seed) => {
    const random = new Random(seed);
    const short = sceneOf(attitudeAt, 3, 100);
    const varying = (name, a, bAt) => {
      const y = Float32Array.from(short.timeS, (atS) => short.inBody(bAt(atS), atS)[a] + 0.03 * random.normal());
      const along = vectorsOf(short.timeS, () => [0, 1, 2].map((axis) => Number(axis === a)));
      return { name, timeS: short.timeS, y, a: along.axes, b: vectorsOf(short.timeS, bAt).axes };
    };
    const sensors = {
      accel: losing(short.sensors.accel, 'z'),
      mag: losing(short.sensors.mag, 'xz'),
      customScalars: [varying('probe', 0, (atS) => [Math.cos(atS), Math.sin(atS), 0.2])],
    };
    const initialAttitude = multiply(fromRotationVector([0.01, 0.01, 0.01]), attitudeAt(0));
    const estimate = estimateAll(paper, short.input(sensors, { settings, initialAttitude }));
    return Math.max(...Array.from(short.timeS, (_, i) => errorDeg(estimate, short.truth, i)).slice(50));
  };
  const worstDeg = (settings) => Math.max(...[1, 2, 3, 4].map((seed) => peakErrorDeg(settings, seed)));

  test('Algorithm 1 diverges from a start 1° off, and telling P about the reset cures it', () => {
    const perSample = { tuning: 'per-sample' };
    expect(worstDeg(perSample)).toBeGreaterThan(30);
    expect(worstDeg({ ...perSample, cure: true })).toBeLessThan(5);
  });
});
