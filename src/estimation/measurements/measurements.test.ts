import { describe, expect, test } from 'vitest';
import { fromEuler, fromRotationVector, multiply, rotate } from '../../math/quaternion.ts';
import { dot, scaled, unit } from '../../math/vector.ts';
import { observedChannels } from '../../observability/channels.ts';
import { noiseModelOf } from '../../observability/model/noise.ts';
import { computeObservability } from '../../observability/observability.ts';
import { ESTIMATORS } from '../estimators.ts';
import { FIELD, finalErrorDeg, losing, sceneOf, seriesOf, timesOf, vectorsOf } from '../testing/scene.ts';
import { availableScalars, buildScalars, defaultScalars } from './index.ts';
import { vectorAt } from './tracks.ts';

// Level for the first two seconds, as the tilt scalar needs; then it banks to 40° and stays there.
const attitudeAt = (atS) => fromEuler(0.7 * Math.min(Math.max(atS - 2, 0), 1), 0, 0);
const scene = sceneOf(attitudeAt, 60);
const slow = timesOf(60, 10);
const velocityAt = (atS) => [20 * Math.cos(0.9 * Math.sin(0.4 * atS)), 20 * Math.sin(0.9 * Math.sin(0.4 * atS)), 0];
const SUN = [0.6, 0.8, 0];

const EXTRAS = {
  tilt: {
    baro: seriesOf(scene.timeS, () => 530),
    range: seriesOf(slow, (atS) => 80 / scene.inBody([0, 0, 1], atS)[2]),
  },
  pitot: {
    gnss: vectorsOf(slow, velocityAt),
    airspeed: seriesOf(scene.timeS, (atS) => scene.inBody(velocityAt(atS), atS)[0]),
  },
  landmarks: {
    landmarks: {
      offset: vectorsOf(slow, (atS) => scene.inBody([3, 20, 2], atS)),
      dropM: seriesOf(slow, () => 2).values,
    },
  },
  custom: {
    customScalars: [
      {
        name: 'sun',
        timeS: slow,
        y: seriesOf(slow, (atS) => scene.inBody(SUN, atS)[0]).values,
        a: vectorsOf(slow, () => [1, 0, 0]).axes,
        b: vectorsOf(slow, () => SUN).axes,
      },
    ],
  },
};
const everything = Object.assign({}, scene.sensors, ...Object.values(EXTRAS));
const ALL = availableScalars(everything);

test('every scalar is aᵀ Rᵀ b', () => {
  const scalars = buildScalars(everything, FIELD, ALL);
  expect(scalars.map(({ id }) => id).join(' ')).toBe(
    'accel.x accel.y accel.z mag.x mag.y mag.z tilt pitot landmarks cross.x cross.y cross.z custom.sun',
  );
  for (const { timeS, y, a, b } of scalars) {
    for (const i of [25, 300]) {
      expect(y[i]).toBeCloseTo(dot(rotate(attitudeAt(timeS[i]), vectorAt(a, i)), vectorAt(b, i)), 3);
    }
  }
});

test('the six axes share the arrays of their sensors', () => {
  const [accelX] = buildScalars(scene.sensors, FIELD, []);
  expect(accelX.y).toBe(scene.sensors.accel.axes[0]);
  expect(accelX.timeS).toBe(scene.sensors.accel.timeS);
});

test('a lost sensor takes its scalars along from then on, and changes none before', () => {
  const off = ({ timeS, values }) => ({ timeS, values: losing({ timeS, axes: [values] }, 'x', 30).axes[0] });
  const failed = {
    ...everything,
    accel: losing(everything.accel, 'z', 30),
    gnss: losing(everything.gnss, 'xyz', 30),
    baro: off(everything.baro),
  };
  const healthy = buildScalars(everything, FIELD, ['tilt', 'pitot', 'cross']).slice(6);
  buildScalars(failed, FIELD, ['tilt', 'pitot', 'cross'])
    .slice(6)
    .forEach(({ y }, i) => {
      expect(y.subarray(0, 300)).toEqual(healthy[i].y.subarray(0, 300));
      expect(y.subarray(300).every(Number.isNaN)).toBe(true);
    });
});

test('airspeed says nothing while the aircraft hovers', () => {
  const hovering = { ...everything, gnss: vectorsOf(slow, () => [0.3, 0, 0]) };
  expect(buildScalars(hovering, FIELD, ['pitot'])[6].y.every(Number.isNaN)).toBe(true);
});

test('scalars that assume flat ground or still air are off unless the estimator allows for it', () => {
  expect(defaultScalars(everything, 'fixed-wing', 'robust')).toEqual(['pitot', 'landmarks', 'custom']);
  expect(defaultScalars(everything, 'fixed-wing', 'paper')).toEqual(['landmarks', 'custom']);
  expect(defaultScalars(scene.sensors, 'multirotor', 'robust')).toEqual([]);
});

const DOWN = [0, 0, 1];
function windowOf(input) {
  const channels = observedChannels(input.sensors, FIELD, [...new Set(input.scalars.map(({ kind }) => kind))]);
  const noise = noiseModelOf('paper', input);
  const observed = {
    ...channels,
    noise,
    reference: scene.truth,
    estimate: null,
    segments: input.segments,
    windowS: 60,
  };
  return computeObservability(observed, []).windows[0];
}

describe.each([
  ['one axis', { mag: null }, { mag: losing(scene.sensors.mag, 'xz') }, DOWN],
  ['tilt', { accel: null }, EXTRAS.tilt, FIELD],
  ['pitot', { mag: null }, EXTRAS.pitot, DOWN],
  ['landmarks', { accel: null }, EXTRAS.landmarks, FIELD],
  ['a custom scalar', { mag: null }, EXTRAS.custom, DOWN],
])('%s', (kind, lacking, restoring, unseenAxis) => {
  const initialAttitude = multiply(fromRotationVector(scaled(unit(unseenAxis), 0.3)), attitudeAt(0));
  const without = scene.input(lacking, { initialAttitude });
  const withIt = scene.input({ ...lacking, ...restoring }, { initialAttitude });

  test('lifts the least eigenvalue of the rotation Gramian', () => {
    expect(windowOf(without).rotation[0]).toBeLessThan(1e-6);
    expect(windowOf(withIt).rotation[0]).toBeGreaterThan(0.01);
    expect(windowOf(withIt).state.reduce((sum, value) => sum + value)).toBeCloseTo(4, 1);
  });

  // `robust` takes airspeed through its own velocity and wind, which this scene's accelerometer does not match.
  test.each(kind === 'pitot' ? ['paper'] : ['paper', 'robust'])(
    'restores an attitude that %s cannot find without it',
    (name) => {
      expect(finalErrorDeg(ESTIMATORS[name], without, scene.truth)).toBeGreaterThan(12);
      expect(finalErrorDeg(ESTIMATORS[name], withIt, scene.truth)).toBeLessThan(4);
    },
  );
});

test('the cross product restores the three states that gravity and the field leave to the reset', () => {
  const unreset = { settings: { reset: false }, initialAttitude: fromEuler(0.5, 0.5, 2.5) };
  const [without, withIt] = [[], ['cross']].map((enabled) => scene.input({}, { ...unreset, enabled }));
  expect(windowOf(without)).toMatchObject({ structuralZeros: 3 });
  expect(windowOf(withIt).structuralZeros).toBe(0);
  expect(windowOf(withIt).state[0]).toBeGreaterThan(0.1);
  expect(finalErrorDeg(ESTIMATORS.paper, without, scene.truth)).toBeGreaterThan(30);
  expect(finalErrorDeg(ESTIMATORS.paper, withIt, scene.truth)).toBeLessThan(0.5);
});
