/** On recordings that are drawn from the model itself, errors and innovations are as large as they are said to be. */
import { describe, expect, it } from 'vitest';
import { compare } from '../../analysis/replay/comparison.ts';
import { Random } from '../../math/random.ts';
import { add, norm, scaled } from '../../math/vector.ts';
import { estimateAll } from '../estimate.ts';
import { FIELD, sceneOf, vectorsOf } from '../testing/scene.ts';
import { CHANNEL } from './aiding/source.ts';
import { Filter } from './filter.ts';
import { fittedSeeds } from './hypotheses/starts.ts';
import { robust, smoother } from './index.ts';
import { CONSTANTS as K } from './model/constants.ts';
import { setupOf } from './setup.ts';
import { tumble } from './testing/flights.ts';
import { Trajectory } from './trajectory.ts';

const RATE_HZ = 50;
const SETTLED_S = 10;
const settings = { gyroNoise: 0.03, magNoise: 0.05, sustainedAcceleration: 2, accelNoise: 0.05 };
const scene = sceneOf((atS) => tumble(atS / 3), 40, RATE_HZ);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function draw(seed) {
  const random = new Random(seed);
  const normal = (sigma) => [0, 1, 2].map(() => sigma * random.normal());
  const gaussMarkov = (sigma, timeS, rateHz) => {
    const decay = Math.exp(-1 / rateHz / timeS);
    let value = normal(sigma);
    return () => (value = add(scaled(value, decay), normal(sigma * Math.sqrt(1 - decay ** 2))));
  };
  const { gyro, mag } = scene.sensors;
  const bias = normal(0.02);
  const manoeuvre = gaussMarkov(settings.sustainedAcceleration, K.handTimeS, RATE_HZ);
  const disturbance = gaussMarkov(settings.magNoise * norm(FIELD), K.disturbanceTimeS, 10);
  let velocity = [0, 0, 0];
  const sensors = {
    gyro: vectorsOf(gyro.timeS, (_, i) =>
      add(
        add(
          gyro.axes.map((axis) => axis[i]),
          bias,
        ),
        normal(settings.gyroNoise * Math.sqrt(RATE_HZ)),
      ),
    ),
    accel: vectorsOf(gyro.timeS, (atS) => {
      const acceleration = add(manoeuvre(), scaled(velocity, -K.handDrag));
      velocity = add(velocity, scaled(acceleration, 1 / RATE_HZ));
      return scene.inBody(add(acceleration, [0, 0, -9.81]), atS - 0.5 / RATE_HZ);
    }),
    mag: vectorsOf(mag.timeS, (atS) => scene.inBody(add(FIELD, disturbance()), atS)),
  };
  return scene.input(sensors, { settings });
}

const inputs = Array.from({ length: 12 }, (_, seed) => draw(seed + 1));

describe.each([robust, smoother])('the NEES of $name', (estimator) => {
  const runs = inputs.map((input) => {
    const estimate = estimateAll(estimator, input);
    return { estimate, error: compare(estimate, scene.truth) };
  });

  it.each([
    ['tiltDeg', 'sigmaTiltDeg'],
    ['headingDeg', 'sigmaHeadingDeg'],
  ])('is near 1 for %s', (name, sigma) => {
    const squares = runs.flatMap(({ estimate, error }) =>
      Array.from(error[name], (value, i) => (value / estimate[sigma][i]) ** 2).slice(SETTLED_S * RATE_HZ, -1),
    );
    // The σ of heading allows for a lasting part of the disturbance, which these recordings do not have.
    expect(mean(squares)).toBeGreaterThan(sigma === 'sigmaTiltDeg' ? 0.6 : 0.35);
    expect(mean(squares)).toBeLessThan(1.3);
  });
});

// Below 1, since what changes from sample to sample counts as noise too; the magnetometer's counts fourfold.
it.each([
  ['accel', 0.45],
  ['mag', 0.25],
])('the NIS of %s is between %d and 1', (sensor, least) => {
  const ratios = [];
  for (const input of inputs.slice(0, 4)) {
    const [setup, [segment], trajectory] = [setupOf(input), input.segments, new Trajectory()];
    const [{ attitude, covariance }] = fittedSeeds(setup, 0, segment.endSample);
    const filter = Filter.start(setup, segment, attitude, covariance);
    const update = filter.update.bind(filter);
    filter.update = (channel, measurement) => {
      const ratio = update(channel, measurement);
      if (filter.epoch.endS > SETTLED_S && [0, 1, 2].includes(channel - CHANNEL[sensor])) ratios.push(ratio);
      return ratio;
    };
    while (!filter.isDone) filter.step(trajectory);
  }
  expect(mean(ratios)).toBeGreaterThan(least);
  expect(mean(ratios)).toBeLessThan(1);
});
