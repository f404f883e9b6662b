/** Without GNSS, only the right profile tells a vehicle's acceleration from its tilt. */
import { expect, it } from 'vitest';
import { fromEuler, multiply } from '../../../math/quaternion.ts';
import { quaternionAt } from '../../../math/series.ts';
import { simulateFlight } from '../../../simulation/simulate-flight.ts';
import { vectorsOf } from '../../testing/scene.ts';
import { robust } from '../index.ts';
import { errorsOf, flown, handheld } from '../testing/flights.ts';
import { tuningOf } from '../tuning.ts';
import { regimesOf } from './profiles.ts';

const [quad, plane] = ['multirotor', 'fixed-wing'].map((vehicle) => {
  const flight = simulateFlight({ durationS: 120, rateHz: 50, seed: 2, vehicle });
  return { ...flight, sensors: { ...flight.sensors, gnss: null, airspeed: null } };
});
const tiltOf = (flight, vehicle) => {
  const { input, truth } = flown({ ...flight, vehicle: { ...flight.vehicle, ...vehicle } });
  return errorsOf(robust, input(), truth, 20).tilt;
};

it('a tailsitter hovers as a multirotor whose thrust is along x', () => {
  const noseUp = ({ timeS, axes: [x, y, z] }) => ({ timeS, axes: [z.map((value) => -value), y, x] });
  const { sensors, reference } = quad;
  const turned = Array.from(reference.timeS, (_, i) =>
    multiply(quaternionAt(reference, i), fromEuler(0, Math.PI / 2, 0)),
  );
  const tailsitter = {
    ...quad,
    sensors: { ...sensors, gyro: noseUp(sensors.gyro), accel: noseUp(sensors.accel), mag: noseUp(sensors.mag) },
    reference: { ...reference, quaternions: Float32Array.from(turned.flat()) },
  };
  const tilt = tiltOf(tailsitter, { motion: 'tailsitter' });
  expect(tilt).toBeLessThan(2);
  expect(tiltOf(quad, { motion: 'tailsitter', noseAxis: [0, 0, -1] })).toBeCloseTo(tilt, 1);
});

it.each(['helicopter', 'vtol'])('a %s hovers on its rotors', (motion) => {
  expect(tiltOf(quad, { motion })).toBeLessThan(2);
});

it('a VTOL flies as a fixed wing while it is on its wings', () => {
  const wingborne = [{ startS: 10, endS: 110 }];
  expect(tiltOf(plane, { motion: 'vtol', wingborne })).toBeLessThan(2);
  const input = { motion: 'vtol', wingborne, sensors: {}, settings: {} };
  const regimeAt = regimesOf(input, tuningOf(input));
  expect([5, 50, 115].map((atS) => regimeAt(atS, false)[0].falls)).toEqual([true, false, true]);
});

it.each([
  ['ground', 0],
  ['water', 0.1],
])('a %s vehicle turns with its nose', (motion, rollRad) => {
  const [speed, turnRate] = [8, (atS) => 0.3 * Math.max(Math.sin(0.15 * atS), 0)];
  const headingAt = (atS) =>
    4 * Math.floor((0.15 * atS) / (2 * Math.PI)) + 2 * (1 - Math.cos(Math.min((0.15 * atS) % (2 * Math.PI), Math.PI)));
  const scene = handheld((atS) => fromEuler(rollRad * Math.sin(1.5 * atS), 0, headingAt(Math.max(atS, 0))), 120);
  const { accel } = scene.sensors;
  const turning = vectorsOf(accel.timeS, (atS, i) => {
    const [roll, lateral] = [rollRad * Math.sin(1.5 * atS), speed * turnRate(atS)];
    // An engine shakes it, so that it never seems to rest.
    return [
      accel.axes[0][i] + 0.3 * Math.sin(97 * atS),
      accel.axes[1][i] + lateral * Math.cos(roll),
      accel.axes[2][i] - lateral * Math.sin(roll),
    ];
  });
  const [own, carried] = [motion, 'handheld'].map(
    (profile) => errorsOf(robust, scene.input([], { motion: profile }, { accel: turning }), scene.truth, 30).tilt,
  );
  expect(own).toBeLessThan(1);
  expect(own).toBeLessThan(carried / 2);
});
