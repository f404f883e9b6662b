import { readFileSync } from 'node:fs';
import { MessageType, ULog } from '@foxglove/ulog';
import { describe, expect, it } from 'vitest';
import { compare, errorFigures } from '../analysis/replay/comparison.ts';
import { buildFlight } from '../flight/build.ts';
import { findEarthField } from '../flight/earth-field.ts';
import { summariseLog } from '../flight/summarise.ts';
import { read } from '../formats/testing/bytes.ts';
import { norm, subtract } from '../math/vector.ts';
import { FIXTURE_FILES, FIXTURE_OPTIONS } from './fixtures.ts';
import { simulateFlight } from './simulate-flight.ts';
import { SITE, siteFieldGauss } from './site.ts';
import { simulatedBytes, simulatedLog } from './testing/simulated-log.ts';
import { writeSimulatedLog } from './write-log.ts';

const fixture = (format) => read(readFileSync(new URL(`../../fixtures/${FIXTURE_FILES[format]}`, import.meta.url)));

/** The RMS difference between columns, which must be equally long. */
function misfit(actual, expected) {
  expect(actual.map(({ length }) => length)).toEqual(expected.map(({ length }) => length));
  const squares = actual.flatMap((column, c) => Array.from(column, (value, i) => (value - expected[c][i]) ** 2));
  return Math.sqrt(squares.reduce((sum, square) => sum + square) / squares.length);
}

describe.each(Object.keys(FIXTURE_FILES))('the %s fixture', (format) => {
  const simulated = simulateFlight(FIXTURE_OPTIONS);

  it('reads back, without a warning, as the flight that the simulator makes today', async () => {
    const log = await fixture(format);
    const { sensors, position, warnings } = buildFlight(log);
    expect([...log.warnings, ...warnings]).toEqual([]);
    expect(misfit([sensors.gyro.timeS], [simulated.sensors.gyro.timeS])).toBeLessThan(1e-6);
    // DataFlash holds snapshots of the rate, from which the means are only estimated.
    expect(misfit(sensors.gyro.axes, simulated.sensors.gyro.axes)).toBeLessThan(format === 'dataflash' ? 0.01 : 1e-6);
    expect(misfit(sensors.accel.axes, simulated.sensors.accel.axes)).toBeLessThan(1e-4);
    expect(misfit(sensors.mag.axes, simulated.sensors.mag.axes)).toBeLessThan(4e-4);
    expect(misfit(sensors.gnss.axes, simulated.sensors.gnss.axes)).toBeLessThan(1e-3);
    expect(misfit([sensors.range.values], [simulated.sensors.range.values])).toBeLessThan(5e-3);
    expect(misfit([position.latitudeDeg], [simulated.position.latitudeDeg])).toBeLessThan(1e-7);
  });

  it('holds the true attitude', async () => {
    const log = await fixture(format);
    const truth = summariseLog(log).summary.sources.reference.find(({ kind }) => kind !== 'autopilot');
    const { reference } = buildFlight(log, { reference: truth.id });
    expect(errorFigures(compare(simulated.reference, reference)).totalPeakDeg).toBeLessThan(0.01);
  });
});

describe.each(['ulog', 'dataflash'])('a simulated %s', (format) => {
  const options = { durationS: 80, rateHz: 25, seed: 2, vehicle: 'fixed-wing' };

  it('tells its vehicle, date, field, arming and airspeed', async () => {
    const flight = buildFlight(await simulatedLog(options, format));
    expect(flight.vehicle).toMatchObject({ motion: 'fixed-wing', simulated: true });
    expect(Math.abs(flight.bootUtcMs - SITE.bootUtcMs)).toBeLessThan(5);
    expect(norm(subtract(findEarthField(flight).vector, siteFieldGauss()))).toBeLessThan(0.01);
    expect(flight.armed).toEqual([{ startS: expect.closeTo(4, 0), endS: expect.closeTo(77, 0) }]);
    expect(flight.modes.length).toBeGreaterThan(3);
    expect(misfit([flight.sensors.airspeed.values], [simulateFlight(options).sensors.airspeed.values])).toBeLessThan(
      0.1,
    );
  });

  it('has messages, a parameter that changes in flight, and an autopilot that is slightly off', async () => {
    const log = await simulatedLog(options, format);
    expect(log.messages.map(({ text }) => text).join()).toContain('Mission started');
    expect(log.parameters.filter(({ timeS }) => timeS !== null)).toMatchObject([{ timeS: expect.closeTo(40, 0) }]);
    const { totalRmsDeg } = errorFigures(compare(simulateFlight(options).reference, buildFlight(log).reference));
    expect(totalRmsDeg).toBeGreaterThan(0.2);
    expect(totalRmsDeg).toBeLessThan(1);
  });
});

describe('writeSimulatedLog', () => {
  it('puts the landmarks and the custom scalar in plain CSV', async () => {
    const { landmarks, customScalars } = buildFlight(await fixture('csv')).sensors;
    const simulated = simulateFlight(FIXTURE_OPTIONS).sensors;
    expect(misfit(landmarks.offset.axes, simulated.landmarks.offset.axes)).toBeLessThan(1e-3);
    expect(customScalars.map(({ name }) => name)).toEqual(['sun']);
    expect(misfit([customScalars[0].y], [simulated.customScalars[0].y])).toBeLessThan(1e-5);
  });

  it('writes a ULog that @foxglove/ulog reads', async () => {
    const options = { durationS: 10, rateHz: 100, seed: 1 };
    const bytes = Uint8Array.from(simulatedBytes(options, 'ulog'));
    const ulog = new ULog({
      open: async () => bytes.length,
      size: () => bytes.length,
      read: async (at, length) => bytes.slice(at, at + length),
    });
    await ulog.open();
    const rows = [];
    for await (const message of ulog.readMessages()) {
      if (message.type === MessageType.Data)
        rows.push({ topic: ulog.subscriptions.get(message.msgId).name, ...message.value });
    }
    const { gyro, mag } = simulateFlight(options).sensors;
    const ofTopic = (name) => rows.filter(({ topic }) => topic === name);
    expect(ofTopic('sensor_combined').map(({ gyro_rad }) => gyro_rad[2])).toEqual([...gyro.axes[2]]);
    expect(ofTopic('vehicle_magnetometer').map(({ magnetometer_ga }) => magnetometer_ga[0])).toEqual([...mag.axes[0]]);
    expect(ofTopic('sensor_combined').at(-1).timestamp).toBe(10_000_000n);
    expect(ulog.header.information.get('sys_name')).toBe('PX4');
  });

  it.each(['ulog', 'dataflash', 'csv'])('streams a day of %s in small pieces', (format) => {
    const [first, second] = writeSimulatedLog({ durationS: 86_400, rateHz: 1000, seed: 1 }, format);
    for (const { length } of [first, second]) expect(length).toSatisfy((bytes) => bytes > 1e5 && bytes < 1e6);
  });
});
