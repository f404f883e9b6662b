import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UsageError } from '../../base/errors.ts';
import { CHANNELS } from '../../faults/fault.ts';
import { MOTIONS } from '../../flight/flight.ts';
import { simulateFlight } from '../../simulation/simulate-flight.ts';
import { collectInto, emptyEstimate, estimateAll } from '../estimate.ts';
import { robust, smoother } from './index.ts';
import { CASE_2, flown, handheld, off, tumble } from './testing/flights.ts';

const flight = simulateFlight({ durationS: 60, rateHz: 20, seed: 3, vehicle: 'fixed-wing', extraScalars: true });
const plane = flown(flight);
const { timeS } = flight.sensors.gyro;
const allScalars = { scalars: { tilt: true, cross: true } };
const isSame = (first, second, end = Infinity) =>
  [
    ['quaternions', 4],
    ['sigmaTiltDeg', 1],
    ['sigmaHeadingDeg', 1],
  ].every(([name, width]) => first[name].subarray(0, width * end).every((value, i) => value === second[name][i]));

const KINDS = [
  'off',
  'stuck',
  'zero',
  'invert',
  'bias=3',
  'bias=1e6',
  'drift=1',
  'scale=50',
  'noise=9',
  'clip=0.1',
  'delay=0.4',
  'intermittent=0.7',
];
const faultsFrom = (startS) =>
  fc.array(
    fc
      .tuple(fc.constantFrom(...CHANNELS), fc.constantFrom(...KINDS), fc.nat(25), fc.integer({ min: 1, max: 60 }))
      .map(([channel, kind, waitS, lastsS]) => `${channel}:${kind}@${startS + waitS}..${startS + waitS + lastsS}`),
    { minLength: 1, maxLength: 5 },
  );

function expectSound({ quaternions, sigmaTiltDeg, sigmaHeadingDeg }) {
  const isUnit = (_, i) => Math.abs(Math.hypot(...quaternions.subarray(4 * i, 4 * i + 4)) - 1) < 1e-4;
  expect(sigmaTiltDeg.every(isUnit)).toBe(true);
  expect([...sigmaTiltDeg, ...sigmaHeadingDeg].every((sigma) => sigma >= 0 && sigma < 180)).toBe(true);
}

describe('robust', () => {
  it('gives from a fork exactly what the other input gives from the start, and leaves the trunk alone', () => {
    const healthy = estimateAll(robust, plane.input([], allScalars));
    const forks = (faults, sample) => {
      const [forked, onward] = [emptyEstimate(timeS), emptyEstimate(timeS)];
      const trunk = robust.start(plane.input([], allScalars));
      trunk.advance(sample, (...block) => [forked, onward].forEach((target) => collectInto(target)(...block)));
      trunk.fork(plane.input(faults, allScalars)).advance(timeS.length, collectInto(forked));
      trunk.advance(timeS.length, collectInto(onward));
      expect(isSame(forked, estimateAll(robust, plane.input(faults, allScalars)))).toBe(true);
      expect(isSame(onward, healthy)).toBe(true);
    };
    fc.assert(fc.property(faultsFrom(30), fc.nat(29 * 20), forks), { numRuns: 5, endOnFailure: true });
  });

  it('is causal', () => {
    const [healthy, faulted] = [[], ['gyro:noise=1@40', 'accel:zero@40', 'mag:invert@40', 'gnss:bias=9@40']].map(
      (faults) => estimateAll(robust, plane.input(faults)),
    );
    const before = timeS.findIndex((atS) => atS >= 40);
    expect(isSame(healthy, faulted, before)).toBe(true);
    expect(isSame(healthy, faulted, before + 10)).toBe(false);
  });

  it('writes the same samples when only every seventh is wanted', () => {
    const [thinned, strided] = [0, 1].map(() => emptyEstimate(timeS.filter((_, i) => i % 7 === 0)));
    robust.start(plane.input()).advance(timeS.length, collectInto(thinned, 7));
    robust.start(plane.input()).advance(timeS.length, collectInto(strided, 7), 7);
    expect(isSame(thinned, strided)).toBe(true);
  });

  it('follows its settings, and refuses one that it does not have', () => {
    const withSettings = (settings) => estimateAll(robust, plane.input([], { settings }));
    expect(isSame(withSettings({}), withSettings({ magNoise: 0.3 }))).toBe(false);
    expect(() => withSettings({ reset: false })).toThrow(UsageError);
  });
});

describe.each([robust, smoother])('$name', (estimator) => {
  it('reads nothing of an axis that is switched off', () => {
    const scene = handheld(tumble, 30);
    const spoiled = CASE_2.map((channel) => `${channel}:noise=50@10`);
    const [plain, other] = [[], spoiled].map((faults) =>
      estimateAll(estimator, scene.input([...faults, ...off(CASE_2, '@10')])),
    );
    expect(isSame(plain, other)).toBe(true);
  });

  it('gives unit quaternions and a σ under any faults', () => {
    const holds = (faults, motion) =>
      expectSound(estimateAll(estimator, plane.input(faults, { ...allScalars, motion })));
    fc.assert(fc.property(faultsFrom(0), fc.constantFrom(...MOTIONS), holds), { numRuns: 10, endOnFailure: true });
  });

  it('does so with its settings at their limits', () => {
    const limits = estimator
      .settings(plane.input())
      .map(({ name, range, defaultValue }) => [name, fc.constantFrom(defaultValue, ...range)]);
    const holds = (settings) => expectSound(estimateAll(estimator, plane.input([], { settings })));
    fc.assert(fc.property(fc.record(Object.fromEntries(limits)), holds), { numRuns: 6, endOnFailure: true });
  });

  it.each([
    [0, 50],
    [0.02, 50],
    [20, 1],
    [1, 8000],
  ])('does so on %d s at %d Hz, and with the gyro alone', (durationS, rateHz) => {
    const scene = handheld(tumble, durationS, rateHz);
    expectSound(estimateAll(estimator, scene.input()));
    expectSound(estimateAll(estimator, scene.input([], { field: null }, { accel: null, mag: null })));
  });
});
