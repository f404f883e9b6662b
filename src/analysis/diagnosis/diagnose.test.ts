import { describe, expect, it } from 'vitest';
import { Cancelled } from '../../base/errors.ts';
import { Random } from '../../math/random.ts';
import { DEFAULT_SCENARIO } from '../../scenario/scenario.ts';
import { simulateFlight } from '../../simulation/simulate-flight.ts';
import { diagnose } from './diagnose.ts';
import { altered, diagnosed, faultsOf, NO_LOG, ofKind, quad } from './testing/cases.ts';

const plane = simulateFlight({ durationS: 120, rateHz: 100, seed: 5, vehicle: 'fixed-wing' });

describe('a failed axis', () => {
  it.each([
    ['gyro.x:stuck', 'stuck'],
    ['accel.y:stuck', 'stuck'],
    ['mag.z:stuck', 'stuck'],
    ['mag:stuck', 'stuck'],
    ['gyro.z:zero', 'zero'],
    ['accel.z:zero', 'zero'],
    ['mag:zero', 'zero'],
    ['gyro.y:intermittent=0.4', 'zero'],
    ['gyro.y:off', 'dropout'],
    ['mag.x:off', 'dropout'],
    ['gyro.x:bias=0.2', 'bias'],
    ['gyro.z:bias=-0.2', 'bias'],
    ['accel.x:bias=2.5', 'bias'],
    ['mag.y:bias=0.15', 'bias'],
    ['mag.x:scale=1.8', 'scale'],
    ['mag.y:invert', 'inverted'],
    ['accel.z:invert', 'inverted'],
    ['gyro.y:noise=0.3', 'noisy'],
    ['mag.x:noise=0.08', 'noisy'],
  ])('%s is found as %s, alone and in time', (spec, kind) => {
    const faults = faultsOf(diagnosed(quad, [`${spec}@35..65`]));
    expect(faults).toMatchObject([{ channel: spec.split(':')[0], kind }]);
    expect(Math.abs(faults[0].start - 35)).toBeLessThan(1.5);
    expect(Math.abs(faults[0].end - 65)).toBeLessThan(1.5);
  });

  it.each([
    ['gyro.x:invert@40', 'inverted'],
    ['gyro.x:scale=2@40', 'scale'],
    ['gyro.x:clip=0.1@40', 'clipping'],
    ['accel.z:bias=3@40', 'bias'],
    ['mag.x:bias=0.2@40', 'bias'],
  ])('%s is found as %s on a fixed wing, though it never ends', (spec, kind) => {
    expect(faultsOf(diagnosed(plane, [spec]))).toMatchObject([{ channel: spec.split(':')[0], kind }]);
  });

  it('finds two that overlap, and blames no third', () => {
    const faults = faultsOf(diagnosed(quad, ['mag.y:bias=0.2@25..60', 'gyro.x:bias=0.3@45..80']));
    expect(faults.map(({ channel }) => channel)).toEqual(['mag.y', 'gyro.x']);
  });

  it('states the size, and shows the reading beside what a replay without it predicts', () => {
    const { summary, findings, exhibits } = diagnosed(quad, ['mag.y:bias=0.2@35..65']);
    expect(summary).toMatch(/^1 sensor fault: mag Y biased from 35 s to 65 s\./);
    expect(findings[0].evidence).toMatch(/^Mag Y read 0\.(19|2|21) gauss too high from 35 s to 65 s\./);
    expect(findings[0].replayWithout).toMatchObject([
      { channel: 'mag.y', kind: 'off', startS: expect.closeTo(34.7, 0) },
    ]);

    const [measured, expected] = exhibits[0].curves;
    const at = ({ timeS, values }, atS) => values[timeS.findIndex((time) => time >= atS)];
    expect([measured.role, expected.role]).toEqual(['measured', 'expected']);
    expect(at(measured, 50) - at(expected, 50)).toBeCloseTo(0.2, 1);
    expect(at(measured, 30) - at(expected, 30)).toBeCloseTo(0, 1);
  });

  it('only warns where the whole sensor goes silent, since that may be the logger', () => {
    const diagnosis = diagnosed(quad, ['mag:off@35..65']);
    expect(ofKind(diagnosis, 'dropout')).toMatchObject([{ channel: 'mag', severity: 'warning' }]);
  });

  it('does not call a slow drift of the compass a fault, since a magnet does the same', () => {
    const diagnosis = diagnosed(quad, ['mag.x:drift=0.006@30']);
    expect(faultsOf(diagnosis)).toEqual([]);
    expect(diagnosis.findings.some(({ channel }) => channel.startsWith('mag'))).toBe(true);
  });

  it('keeps a lone spike in a chart of a few thousand points', () => {
    const dense = simulateFlight({ durationS: 60, rateHz: 500, seed: 1 });
    const spiked = altered(dense, 'gyro', (value, timeS, axis) =>
      axis === 0 && Math.abs(timeS - 12) < 1e-3 ? 7 : value,
    );
    const [measured] = diagnosed(spiked, ['gyro.x:stuck@15..50']).exhibits[0].curves;
    expect(measured.values.length).toBeLessThan(3000);
    expect(measured.values).toContain(7);
  });
});

describe('a sound flight', () => {
  it.each([quad, plane])('has nothing to report', (flight) => {
    expect(diagnosed(flight)).toMatchObject({ findings: [], summary: expect.stringMatching(/^No sensor fault/) });
  });

  const level = (flight) => {
    const sensors = { gyro: [0, 0, 0], accel: [0, 0, -9.81], mag: [0.2, 0, 0.45] };
    const still = Object.entries(sensors).reduce(
      (all, [sensor, reading]) => altered(all, sensor, (_, __, axis) => reading[axis]),
      flight,
    );
    return {
      ...still,
      reference: null,
      position: null,
      sensors: { ...still.sensors, gnss: null, baro: null, range: null },
    };
  };

  it('is not stuck when it is simulated without noise', () => {
    const yaw = (timeS) => 0.3 * Math.min(Math.max(timeS - 20, 0), 40);
    const turning = altered(level(quad), 'gyro', (_, timeS, axis) =>
      axis === 2 && timeS > 20 && timeS <= 60 ? 0.3 : 0,
    );
    const flight = altered(
      turning,
      'mag',
      (value, timeS, axis) => [0.2 * Math.cos(yaw(timeS)), -0.2 * Math.sin(yaw(timeS)), value][axis],
    );
    expect(diagnosed(flight).findings).toEqual([]);
    expect(faultsOf(diagnosed(flight, ['mag.x:stuck@30..50']))).toMatchObject([{ channel: 'mag.x', kind: 'stuck' }]);
  });

  it.each([0.15, 0.3, 0.6])('is not stuck when it rests and its noise is %d of a step', (noise) => {
    const random = new Random(1);
    const flight = Object.entries({ gyro: 0.001, accel: 0.02, mag: 0.003 }).reduce(
      (all, [sensor, step]) =>
        altered(
          all,
          sensor,
          (value, _, axis) => step * Math.round(value / step + 0.22 * axis + noise * random.normal()),
        ),
      level(quad),
    );
    expect(diagnosed(flight).findings).toEqual([]);
  });
});

describe('what could not be checked', () => {
  it('names the missing sensors, and still finds what the samples show', () => {
    const gyroOnly = { ...quad, reference: null, sensors: { ...quad.sensors, accel: null, mag: null } };
    const diagnosis = diagnosed(gyroOnly, ['gyro.y:stuck@35..65']);
    expect(faultsOf(diagnosis)).toMatchObject([{ channel: 'gyro.y' }]);
    expect(diagnosis.limits.join(' ')).toMatch(/no accelerometer.*no magnetometer.*no attitude of its own/);
  });

  it('takes an axis that the log never had for a limit, not a fault', () => {
    const diagnosis = diagnosed(quad, ['mag.z:off']);
    expect(faultsOf(diagnosis)).toEqual([]);
    expect(diagnosis.limits.join(' ')).toContain('Mag Z has no sample');
  });
});

it('reports rising progress, and stops when that throws', () => {
  const shares = [];
  diagnose(NO_LOG, quad, DEFAULT_SCENARIO, (share) => shares.push(share));
  expect(shares).toEqual([...shares].sort((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
  const cancel = () => {
    throw new Cancelled();
  };
  expect(() => diagnose(NO_LOG, quad, DEFAULT_SCENARIO, cancel)).toThrow(Cancelled);
});
