import { describe, expect, it } from 'vitest';
import { UsageError } from '../base/errors.ts';
import { findTopic, readFloat64, readTimesS } from '../formats/columns.ts';
import { angleBetweenRad } from '../math/quaternion.ts';
import { indexAtOrAfter } from '../math/series.ts';
import { DEMO_CRASH } from './demo.ts';
import { parseFailure } from './failure.ts';
import { Simulation } from './simulation.ts';
import { simulatedLog } from './testing/simulated-log.ts';

const optionsWith = (spec, frame) => ({ durationS: 100, rateHz: 50, seed: 2, frame, failure: parseFailure(spec) });

function flown(options, untilS = options.durationS) {
  const simulation = new Simulation(options);
  while (simulation.timeS < untilS) simulation.advance();
  return simulation;
}

describe('a failure in flight', () => {
  it('changes nothing before it starts', () => {
    const options = optionsWith('motor.1:stop@40');
    expect(flown(options, 40).airframe.attitude).toEqual(
      flown({ ...options, failure: undefined }, 40).airframe.attitude,
    );
  });

  it.each([
    [1, 'front right', 1, -1, 2],
    [2, 'rear left', -1, 1, 1],
    [3, 'front left', -1, -1, 4],
    [4, 'rear right', 1, 1, 3],
  ])('drops the arm of motor %d, %s, and drives it to full', (motor, _, rollSign, pitchSign, opposite) => {
    const { airframe, motors } = flown(optionsWith(`motor.${motor}:stop@17`), 17.3);
    expect(rollSign * airframe.rateRadS[0]).toBeGreaterThan(0.3);
    expect(pitchSign * airframe.rateRadS[1]).toBeGreaterThan(0.3);
    expect(motors.outputs[motor - 1]).toBe(1);
    expect(motors.outputs[opposite - 1]).toBeLessThan(0.25);
  });

  it.each(['motor.4:stop@40', 'gyro.x:stuck@40', 'gyro.y:invert@40', 'battery:flat@40'])('crashes with %s', (spec) => {
    const { crash, airframe, phase } = flown(optionsWith(spec));
    expect(crash.impactS).toSatisfy((timeS) => timeS > 41.5 && timeS < 60);
    expect(Math.hypot(airframe.positionM[2], ...airframe.velocityMS, ...airframe.rateRadS)).toBeLessThan(0.01);
    expect(phase.armed).toBe(false);
  });

  it.each([
    ['motor.1:thrust=0.7@40', 'quad'],
    ['motor.3:stop@40', 'hexa'],
    ['gyro.x:bias=0.2@40', 'quad'],
  ])('flies on and lands with %s on a %s', (spec, frame) => {
    const { crash, landed, airframe } = flown(optionsWith(spec, frame));
    expect([crash, landed]).toEqual([null, true]);
    expect(Math.hypot(...airframe.positionM)).toBeLessThan(6);
  });

  it('misleads the autopilot’s attitude where the gyro fails', () => {
    const { attitude, airframe } = flown(optionsWith('gyro.x:bias=0.2@17'), 20);
    expect(angleBetweenRad(attitude, airframe.attitude)).toBeCloseTo(0.4 * (1 - Math.exp(-1.5)), 1);
  });

  it.each([
    'motor:stop@5',
    'motor.5:stop@5',
    'motor.1:thrust=2@5',
    'gyro.x:bias@5',
    'battery:flat',
    'battery:flat@500',
  ])('refuses %s', (spec) => expect(() => new Simulation(optionsWith(spec))).toThrow(UsageError));
});

it.each([
  ['ulog', ['actuator_outputs', 'output[3]'], 2000, ['vehicle_local_position', 'z']],
  ['dataflash', ['RCOU', 'C4'], 1950, ['CTUN', 'Alt']],
])('logs the demo crash in a %s', async (format, output, fullUs, height) => {
  const log = await simulatedLog({ ...DEMO_CRASH.options, rateHz: 50 }, format);
  const { startS } = DEMO_CRASH.options.failure;
  const valueAt = ([name, field], timeS) => {
    const topic = findTopic(log, name);
    return Math.abs(readFloat64(log, topic, field)[indexAtOrAfter(readTimesS(log, topic), timeS)]);
  };
  expect(valueAt(output, startS - 1)).toBeLessThan(1750);
  expect(valueAt(output, startS + 0.3)).toBe(fullUs);
  expect(valueAt(height, startS)).toBeCloseTo(18, 0);
  expect(valueAt(height, startS + 8)).toBeLessThan(0.1);
});
