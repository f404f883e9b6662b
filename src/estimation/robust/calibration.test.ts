import { describe, expect, it } from 'vitest';
import { fromEuler, rotate } from '../../math/quaternion.ts';
import { add, dot } from '../../math/vector.ts';
import { simulateFlight } from '../../simulation/simulate-flight.ts';
import { sceneOf, vectorsOf } from '../testing/scene.ts';
import {
  ACCEL_BIAS,
  GNSS_DELAY,
  GYRO_BIAS,
  GYRO_GAIN,
  HARD_IRON,
  LEVER_ARM,
  MAG_DELAY,
  SOFT_IRON,
  WIND,
} from './model/states.ts';
import { robust, smoother } from './index.ts';
import { errorsOf, flown, handheld, leaderAt, learnt, still, tumble } from './testing/flights.ts';

const turning = handheld(tumble, 90);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describe('robust learns', () => {
  it("the gyro's bias in motion", () => {
    expect(learnt(turning.input(['gyro.x:bias=0.01', 'gyro.z:bias=-0.02']), GYRO_BIAS, 3)).toEqual(
      near([0.01, 0, -0.02], 3),
    );
  });

  it('the bias about the vertical at rest, with no magnetometer to show it', () => {
    const input = handheld(still, 20).input(['gyro.z:bias=0.01'], {}, { mag: null });
    expect(learnt(input, GYRO_BIAS, 3)).toEqual(near([0, 0, 0.01], 3));
  });

  it("the gyro's scale", () => {
    expect(learnt(turning.input(['gyro.x:scale=1.008']), GYRO_GAIN, 1)).toEqual(near([-0.008], 2.5));
  });

  it("the accelerometer's bias", () => {
    expect(learnt(turning.input(['accel.y:bias=0.1']), ACCEL_BIAS, 3)).toEqual(near([0, 0.1, 0], 1.5));
  });

  it('a magnet that is put on the body', () => {
    const input = turning.input(['mag.x:bias=0.2@20']);
    expect(learnt(input, HARD_IRON, 3)).toEqual(near([0.2 / Math.hypot(...input.field), 0, 0], 1.5));
    expect(errorsOf(robust, input, turning.truth).total).toBeLessThan(0.6);
  });

  it('soft iron', () => {
    const { timeS, axes } = turning.sensors.mag;
    const matrix = [
      [1.02, 0.015, -0.01],
      [0.015, 0.99, 0.02],
      [-0.01, 0.02, 0.99],
    ];
    const mag = vectorsOf(timeS, (_, i) =>
      matrix.map((row) =>
        dot(
          row,
          axes.map((axis) => axis[i]),
        ),
      ),
    );
    expect(learnt(turning.input([], {}, { mag }), SOFT_IRON, 5)).toEqual(near([0.02, -0.01, 0.015, 0.02, -0.01], 2));
  });

  it('how far the accelerometer is from the point that the body turns about', () => {
    const [arm, stepS] = [[0.1, -0.05, 0.03], 0.005];
    const swinging = (atS) => fromEuler(0.5 * Math.sin(5 * atS), 0.4 * Math.sin(3.7 * atS), Math.sin(2.3 * atS));
    const scene = sceneOf(swinging, 40, 1 / stepS);
    // The second difference of the accelerometer's position.
    const accel = vectorsOf(scene.timeS, (endS) => {
      const atS = endS - stepS / 2;
      const [before, now, after] = [-stepS, 0, stepS].map((byS) => rotate(swinging(atS + byS), arm));
      const acceleration = now.map((value, i) => (before[i] - 2 * value + after[i]) / stepS ** 2);
      return scene.inBody(add(acceleration, [0, 0, -9.81]), atS);
    });
    expect(learnt(scene.input({ accel }, { settings: { leverArm: 0.05 } }), LEVER_ARM, 3)).toEqual(near(arm, 2));
  });

  it('how late the magnetometer is', () => {
    const { mag } = turning.sensors;
    const late = { ...mag, timeS: mag.timeS.map((timeS) => timeS + 0.04) };
    expect(learnt(turning.input([], {}, { mag: late }), MAG_DELAY, 1)).toEqual(near([0.04], 1.7));
  });

  it.each([0, 0.04])('that the gyro has a noise of %d rad/√s', (noise) => {
    const input = turning.input(noise ? [`gyro:noise=${noise * Math.sqrt(50)}`] : []);
    const learntNoise = Math.sqrt(leaderAt(input).filter.gyroNoise.excess);
    expect(learntNoise).toBeGreaterThanOrEqual(noise / 2);
    expect(learntNoise).toBeLessThanOrEqual(noise * 2);
  });

  it.each([
    ['y', 3, 0.05],
    ['x', 6, 0.05],
    ['y', 4, 0],
  ])(
    'that a multirotor is level, once it is still after a landing that put gyro %s %d rad/s off',
    (axis, rate, rocking) => {
      const scene = handheld((atS) => fromEuler(atS < 20 ? rocking * Math.sin(atS) : 0, 0, 0), 30);
      const input = scene.input(
        [`gyro.${axis}:bias=${rate}@19.9..20`],
        { motion: 'multirotor', field: null },
        { mag: null },
      );
      for (const estimator of [robust, smoother])
        expect(errorsOf(estimator, input, scene.truth, 24).tilt).toBeLessThan(0.7);
    },
  );

  const plane = flown(simulateFlight({ durationS: 150, rateHz: 50, seed: 1, vehicle: 'fixed-wing', windMS: [4, -3] }));

  it('the wind, from the pitot tube', () => {
    expect(learnt(plane.input(), WIND, 2)).toEqual(near([4, -3], -0.3));
  });

  it('how late GNSS is', () => {
    expect(learnt(plane.input([], { settings: { gnssDelay: 0.25 } }), GNSS_DELAY, 1)).toEqual(near([0.12], 1.3));
  });
});
