import { describe, expect, it } from 'vitest';
import { UsageError } from '../base/errors.ts';
import { angleBetweenRad, conjugate, fromRotationVector, multiply, rotate } from '../math/quaternion.ts';
import { indexAtOrAfter, quaternionAt } from '../math/series.ts';
import { median } from '../math/statistics.ts';
import { add, DEGREES_PER_RADIAN, dot, GRAVITY_M_S2, norm, scaled, subtract } from '../math/vector.ts';
import { SIMULATED_VEHICLES } from './options.ts';
import { simulateFlight } from './simulate-flight.ts';
import { GNSS_DELAY_S } from './simulation.ts';
import { siteFieldGauss } from './site.ts';

const RATE_HZ = 100;
const vectorAt = ({ axes }, i) => axes.map((axis) => axis[i]);
const largest = (timeS, valueAt) => Math.max(...Array.from(timeS, (atS, i) => Math.abs(valueAt(i, atS))));
const everySecond = (durationS) => Array.from({ length: durationS - 2 }, (_, i) => i + 1);

describe.each(SIMULATED_VEHICLES)('a simulated %s', (vehicle) => {
  const flight = simulateFlight({
    durationS: 120,
    rateHz: RATE_HZ,
    seed: 3,
    vehicle,
    windMS: [2, -3],
    extraScalars: true,
  });
  const { gyro, accel, mag, gnss, baro, range, landmarks, customScalars } = flight.sensors;
  const sampleAt = (atS) => indexAtOrAfter(gyro.timeS, atS - 1e-6);
  const truthAt = (atS) => quaternionAt(flight.reference, sampleAt(atS));

  it('has a gyro that integrates to its true attitude, but for a small bias', () => {
    const driftDeg = largest(everySecond(120), (_, startS) => {
      let attitude = truthAt(startS);
      for (let i = sampleAt(startS) + 1; i <= sampleAt(startS + 1); i++) {
        attitude = multiply(attitude, fromRotationVector(scaled(vectorAt(gyro, i), 1 / RATE_HZ)));
      }
      return angleBetweenRad(attitude, truthAt(startS + 1)) * DEGREES_PER_RADIAN;
    });
    expect(driftDeg).toBeGreaterThan(0.05);
    expect(driftDeg).toBeLessThan(0.4);
  });

  it('has a specific force that integrates to the GNSS velocity, which comes late', () => {
    const velocityAt = (atS) => vectorAt(gnss, indexAtOrAfter(gnss.timeS, atS - 1e-6));
    const misfitMS = (delayS) =>
      largest(everySecond(120), (_, startS) => {
        let change = [0, 0, GRAVITY_M_S2];
        for (let i = sampleAt(startS - delayS) + 1; i <= sampleAt(startS + 1 - delayS); i++) {
          change = add(change, rotate(quaternionAt(flight.reference, i), scaled(vectorAt(accel, i), 1 / RATE_HZ)));
        }
        return norm(subtract(change, subtract(velocityAt(startS + 1), velocityAt(startS))));
      });
    expect(misfitMS(GNSS_DELAY_S)).toBeLessThan(0.35);
    expect(misfitMS(0)).toBeGreaterThan(0.35);
  });

  it('measures the Earth’s field at its site', () => {
    const field = siteFieldGauss();
    expect(norm(field)).toBeCloseTo(0.48, 2);
    expect(largest(mag.timeS, (i, atS) => norm(subtract(rotate(truthAt(atS), vectorAt(mag, i)), field)))).toBeLessThan(
      0.012,
    );
  });

  it('gives scalars that all fit y = aᵀ Rᵀ b', () => {
    const downAt = (atS) => rotate(conjugate(truthAt(atS)), [0, 0, 1]);
    expect(largest(range.timeS, (i, atS) => range.values[i] * downAt(atS)[2] - baro.values[i])).toBeLessThan(0.8);
    const { offset, dropM } = landmarks;
    expect(largest(offset.timeS, (i, atS) => dot(vectorAt(offset, i), downAt(atS)) - dropM[i])).toBeLessThan(1.5);
    const [{ timeS, a, b, y }] = customScalars;
    const predicted = (i, atS) => dot(rotate(truthAt(atS), vectorAt({ axes: a }, i)), vectorAt({ axes: b }, i));
    expect(largest(timeS, (i, atS) => predicted(i, atS) - y[i])).toBeLessThan(0.025);
  });

  it('rests, climbs, turns, and comes to rest on the ground', () => {
    expect(flight.modes.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['Takeoff', 'Mission', 'Return', 'Land']),
    );
    expect(flight.armed).toHaveLength(1);
    expect(angleBetweenRad(truthAt(0.01), truthAt(3.9))).toBeLessThan(1e-5);
    expect(Math.max(...baro.values)).toBeGreaterThan(17);
    expect(Math.min(...baro.values)).toBeGreaterThan(-0.7);
    expect(Math.max(...gyro.axes[2].map(Math.abs))).toBeGreaterThan(0.25);
    expect(Math.abs(median(baro.values.slice(-20)))).toBeLessThan(0.15);
    expect(norm(vectorAt(gnss, gnss.timeS.length - 1))).toBeLessThan(0.25);
    expect(median(flight.current.values)).toBeGreaterThan(10 * flight.current.values[0]);
  });
});

describe('simulateFlight', () => {
  it('has an airspeed that is the ground speed less the wind, on a fixed wing only', () => {
    const options = { durationS: 90, rateHz: 50, seed: 1, windMS: [4, 3] };
    const { sensors, reference } = simulateFlight({ ...options, vehicle: 'fixed-wing' });
    const misfitMS = largest(everySecond(60).slice(15), (_, atS) => {
      const throughAir = subtract(vectorAt(sensors.gnss, 5 * atS - 1), [4, 3, 0]);
      return (
        rotate(conjugate(quaternionAt(reference, 50 * atS - 1)), throughAir)[0] - sensors.airspeed.values[10 * atS - 1]
      );
    });
    expect(misfitMS).toBeLessThan(1.5);
    expect(simulateFlight(options).sensors.airspeed).toBeNull();
  });

  it('is the same for a seed, and differs between seeds', () => {
    const [first, again, other] = [1, 1, 2].map((seed) => simulateFlight({ durationS: 5, rateHz: 50, seed }));
    expect(again).toEqual(first);
    expect(other.sensors.gyro).not.toEqual(first.sensors.gyro);
  });

  it.each([
    [1, 5],
    [30, 7.5],
    [12.3, 333],
    [2, 8000],
    [900, 10],
  ])('stays upright and above the ground for %d s at %d Hz', (durationS, rateHz) => {
    for (const vehicle of SIMULATED_VEHICLES) {
      const { sensors, reference } = simulateFlight({ durationS, rateHz, seed: 7, vehicle });
      expect(sensors.gyro.timeS).toHaveLength(Math.round(durationS * rateHz));
      expect(reference.timeS.every((_, i) => rotate(quaternionAt(reference, i), [0, 0, 1])[2] > 0.7)).toBe(true);
      expect(sensors.baro.values.every((heightM) => heightM > -0.8 && heightM < 55)).toBe(true);
    }
  });

  it.each([{ durationS: 0 }, { durationS: NaN }, { rateHz: 1e6 }, { windMS: [30, 0] }])('refuses %o', (wrong) => {
    expect(() => simulateFlight({ durationS: 10, rateHz: 50, seed: 1, ...wrong })).toThrow(UsageError);
  });
});
