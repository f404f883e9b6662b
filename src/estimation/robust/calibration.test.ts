import { describe, expect, it } from 'vitest';
import { fromEuler } from '../../math/quaternion.ts';
import { simulateFlight } from '../../simulation/simulate-flight.ts';
import { ACCEL_BIAS, GNSS_DELAY, GYRO_BIAS, GYRO_GAIN, HARD_IRON, MAG_DELAY, WIND } from './model/states.ts';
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

  it('that a multirotor is level, once it is still after a landing that its gyro missed', () => {
    const scene = handheld((atS) => fromEuler(atS < 20 ? 0.05 * Math.sin(atS) : 0, 0, 0), 30);
    const input = scene.input(['gyro.y:bias=3@19.9..20'], { motion: 'multirotor', field: null }, { mag: null });
    for (const estimator of [robust, smoother])
      expect(errorsOf(estimator, input, scene.truth, 24).tilt).toBeLessThan(0.7);
  });

  const plane = flown(simulateFlight({ durationS: 150, rateHz: 50, seed: 1, vehicle: 'fixed-wing', windMS: [4, -3] }));

  it('the wind, from the pitot tube', () => {
    expect(learnt(plane.input(), WIND, 2)).toEqual(near([4, -3], -0.3));
  });

  it('how late GNSS is', () => {
    expect(learnt(plane.input([], { settings: { gnssDelay: 0.25 } }), GNSS_DELAY, 1)).toEqual(near([0.12], 1.3));
  });
});
