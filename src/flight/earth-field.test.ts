import { describe, expect, test } from 'vitest';
import { norm, subtract } from '../math/vector.ts';
import { findEarthField } from './earth-field.ts';
import { sensedFlight } from './testing/flights.ts';

const errorOf = (flight, truth = [0.2, 0, 0.4]) => norm(subtract(findEarthField(flight).vector, truth)) / norm(truth);
const restsUntil = (endS) => (t) => (t < endS ? [0, 0, 0] : [Math.sin(t), 0.8 * Math.cos(0.7 * t), 0.6]);

describe('from the data', () => {
  test('it is right in either hemisphere while the body tumbles', () => {
    expect(errorOf(sensedFlight())).toBeLessThan(0.005);
    expect(errorOf(sensedFlight({ field: () => [0.25, 0, -0.5] }), [0.25, 0, -0.5])).toBeLessThan(0.005);
  });

  test('shaking averages out', () => {
    const acceleration = (t) => [6 * Math.sin(7 * t), 5 * Math.cos(5 * t), 4 * Math.sin(9 * t)];
    expect(errorOf(sensedFlight({ acceleration }))).toBeLessThan(0.05);
  });

  test('a magnet fixed to the body for most of the recording is ignored', () => {
    const magnet = (t) => (t > 16 ? [0.2, -0.1, 0.15] : [0, 0, 0]);
    expect(errorOf(sensedFlight({ rate: restsUntil(20), magnet }))).toBeLessThan(0.005);
  });

  test('only the first seconds are read, so that a later fault cannot change the field that judges it', () => {
    const field = (t) => (t < 4.1 ? [0.2, 0, 0.4] : [0.1, 0, 0.6]);
    expect(errorOf(sensedFlight({ field }))).toBeLessThan(0.005);
  });

  test('an assumed dip and an impossible strength are said', () => {
    const flight = sensedFlight({ durationS: 5, field: () => [1, 0, 1] });
    const { description } = findEarthField({ ...flight, sensors: { ...flight.sensors, accel: null } });
    expect(description).toMatch(/60° is assumed.*magnetic north.*poor calibration/);
  });
});

describe('from the model', () => {
  // In Seattle the declination was 15.5° east in 2020, and falls by about 0.1° a year.
  const position = { timeS: [0], latitudeDeg: [47.6], longitudeDeg: [-122.3] };
  const fieldOn = (bootUtcMs, field = [0.19, 0, 0.49]) =>
    findEarthField({ ...sensedFlight({ durationS: 10, field: () => field }), position, bootUtcMs });
  const declinationDeg = ({ vector }) => (Math.atan2(vector[1], vector[0]) * 180) / Math.PI;

  test('north is true north, and strength and dip are the magnetometer’s', () => {
    const found = fieldOn(Date.UTC(2020, 0));
    expect(found.origin).toBe('model');
    expect(declinationDeg(found)).toBeCloseTo(15.5, 0);
    expect(found.vector[2]).toBeCloseTo(0.49, 2);
    expect(found.description).not.toMatch(/poor calibration|may not be/);
  });

  test.each([Date.UTC(2012, 0), Date.UTC(2040, 0), null])('a date that it does not cover is said: %s', (bootUtcMs) => {
    const found = fieldOn(bootUtcMs);
    expect(Math.abs(declinationDeg(found) - 15.5)).toBeLessThan(1.5);
    expect(found.description).toContain("may not be the flight's year");
  });

  test('a magnetometer that disagrees with it is said to', () => {
    expect(fieldOn(Date.UTC(2020, 0), [0.4, 0, 0.3]).description).toContain('poor calibration');
  });
});
