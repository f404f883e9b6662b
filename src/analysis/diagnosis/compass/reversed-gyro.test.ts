import { expect, it } from 'vitest';
import { parseFailure } from '../../../simulation/failure.ts';
import { simulateFlight } from '../../../simulation/simulate-flight.ts';
import { instrumentsOf } from '../detection.ts';
import { altered } from '../testing/cases.ts';
import { findReversedGyro, findSpins } from './reversed-gyro.ts';

const flown = (spec) => simulateFlight({ durationS: 50, rateHz: 100, seed: 4, failure: parseFailure(spec) });

function foundIn(flight) {
  const spins = findSpins(flight.sensors.gyro);
  expect(spins).not.toEqual([]);
  return spins.flatMap((spin) => findReversedGyro(instrumentsOf(flight)[0], flight.sensors, spin));
}

it.each([0, 1, 2])('finds the wrong sign of gyro axis %i in the spin that it causes', (axis) => {
  expect(foundIn(flown(`gyro.${'xyz'[axis]}:invert@20`))[0]).toMatchObject({
    axis,
    kind: 'inverted',
    startS: expect.closeTo(20.2, 0),
    doubt: undefined,
  });
});

it('is never sure of a sound gyro in a tumble, even beside a compass with a reversed axis', () => {
  const tumble = flown('motor.1:stop@20');
  expect(foundIn(tumble)).toEqual([]);
  for (const reversed of [0, 1, 2]) {
    const found = foundIn(altered(tumble, 'mag', (value, _, axis) => (axis === reversed ? -value : value)));
    expect(found.filter(({ doubt }) => !doubt)).toEqual([]);
  }
});
