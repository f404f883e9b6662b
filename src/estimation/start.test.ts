import fc from 'fast-check';
import { expect, test } from 'vitest';
import { angleBetweenRad, fromEuler, toEuler } from '../math/quaternion.ts';
import { startFromSensors } from './start.ts';
import { losing, sceneOf, vectorsOf } from './testing/scene.ts';

const angle = fc.double({ min: -Math.PI, max: Math.PI, noNaN: true });
const startOf = (scene, changes = {}) => startFromSensors(scene.input(changes), scene.segments[0]);
const banked = sceneOf(() => fromEuler(0.4, -0.2, 2), 2);

test('any attitude is found, while the body turns', () => {
  fc.assert(
    fc.property(angle, angle, angle, (roll, pitch, yaw) => {
      const scene = sceneOf((atS) => fromEuler(roll + atS, pitch, yaw - 2 * atS), 1.2);
      expect(angleBetweenRad(startOf(scene).attitude, fromEuler(roll, pitch, yaw))).toBeLessThan(1e-3);
    }),
    { numRuns: 25 },
  );
});

test('without a magnetometer the tilt is right, and heading is said to be unknown', () => {
  const { attitude, information } = startOf(banked, { mag: null });
  expect(toEuler(attitude).slice(0, 2)).toEqual([expect.closeTo(0.4, 3), expect.closeTo(-0.2, 3)]);
  expect(information[0]).toBeGreaterThan(100);
  expect(information[8]).toBeLessThan(1e-6);
});

test('of two attitudes that fit, the upright one is taken', () => {
  const { attitude } = startOf(banked, { accel: losing(banked.sensors.accel, 'z'), mag: null });
  expect(toEuler(attitude)[0]).toBeCloseTo(0.4, 3);
});

test('a field with the wrong dip does not tilt it', () => {
  const mag = vectorsOf(banked.sensors.mag.timeS, (atS) => banked.inBody([0.35, 0, 0.28], atS));
  expect(angleBetweenRad(startOf(banked, { mag }).attitude, fromEuler(0.4, -0.2, 2))).toBeLessThan(0.03);
});

test('with the gyro alone it is level and facing north', () => {
  expect(angleBetweenRad(startOf(banked, { accel: null, mag: null }).attitude, [1, 0, 0, 0])).toBeLessThan(1e-9);
});

test('nothing after the first second is read', () => {
  const { gyro, accel, mag } = banked.sensors;
  const cut = { gyro: losing(gyro, 'xyz', 1), accel: losing(accel, 'xyz', 1), mag: losing(mag, 'xyz', 1) };
  expect(startOf(banked, cut)).toEqual(startOf(banked));
});
