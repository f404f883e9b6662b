import { describe, expect, it } from 'vitest';
import { Cancelled } from '../../base/errors.ts';
import { buildFlight } from '../../flight/build.ts';
import { read } from '../../formats/testing/bytes.ts';
import { Random } from '../../math/random.ts';
import { prepareInput } from '../../scenario/prepare.ts';
import { DEFAULT_SCENARIO } from '../../scenario/scenario.ts';
import { parseFailure } from '../../simulation/failure.ts';
import { simulateFlight } from '../../simulation/simulate-flight.ts';
import { simulatedBytes } from '../../simulation/testing/simulated-log.ts';
import { diagnose, diagnoseWithReplay } from './diagnose.ts';
import { withLikeliestMotion } from './model/model-tests.ts';
import {
  altered,
  diagnosed,
  diagnosedFile,
  faultsOf,
  lacking,
  NO_LOG,
  ofKind,
  planeLog,
  quad,
  QUAD_LOG,
} from './testing/cases.ts';
import { withFaults } from './testing/write-faults.ts';

const PLANE_LOG = planeLog();
const channelsOf = (diagnosis) => faultsOf(diagnosis).map(({ channel }) => channel);

describe('a failed axis', () => {
  it.each([
    ['gyro.x:stuck', 'stuck'],
    ['accel.y:stuck', 'stuck'],
    ['mag:stuck', 'stuck'],
    ['accel.z:zero', 'zero'],
    ['gyro.y:intermittent=0.4', 'zero'],
    ['gyro.y:off', 'dropout'],
    ['gyro.x:bias=0.2', 'bias'],
    ['gyro.z:bias=-0.2', 'bias'],
    ['accel.x:bias=2.5', 'bias'],
    ['mag.y:bias=0.15', 'bias'],
    ['mag.z:invert', 'inverted'],
    ['accel.z:invert', 'inverted'],
    ['gyro.y:noise=0.3', 'noisy'],
    ['mag.x:noise=0.08', 'noisy'],
  ])('%s is found as %s, alone, with its start and its end', async (spec, kind) => {
    const faults = faultsOf(await diagnosedFile(QUAD_LOG, [`${spec}@35..65`]));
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
    ['mag.x:scale=1.8@40', 'scale'],
  ])('%s is found as %s on a fixed wing, though it never ends', async (spec, kind) => {
    expect(faultsOf(await diagnosedFile(PLANE_LOG, [spec]))).toMatchObject([{ channel: spec.split(':')[0], kind }]);
  });

  it.each([
    [
      ['gyro.x:bias=0.15', 'gyro.y:bias=-0.4'],
      ['gyro.x', 'gyro.y'],
    ],
    [['accel.z:scale=1.3'], ['accel.z']],
    [['mag.y:invert'], ['mag.y']],
    [['mag:stuck'], ['mag']],
    [['gyro:zero'], ['gyro']],
  ])('%s is found though it is there from the first sample', async (specs, channels) => {
    const diagnosis = await diagnosedFile(QUAD_LOG, specs);
    expect(channelsOf(diagnosis)).toEqual(channels);
    expect(faultsOf(diagnosis)[0].start).toBeLessThan(2);
  });

  it.each([
    ['gyro.x:bias=0.2@40', ['mag']],
    ['gyro.y:bias=0.2@40', ['mag', 'gnss']],
    ['gyro.z:bias=0.2@40', ['gnss']],
    ['accel.y:bias=3@40', ['gnss']],
  ])('%s is found without %s', async (spec, missing) => {
    expect(channelsOf(await diagnosedFile(QUAD_LOG, [spec], lacking(...missing)))).toEqual([spec.split(':')[0]]);
  });

  it.each(['ulog', 'csv'])('is found in the bytes of a %s file', async (format) => {
    const bytes = simulatedBytes({ durationS: 50, rateHz: 50, seed: 2 }, format);
    expect(channelsOf(await diagnosedFile(bytes, ['gyro.y:bias=0.2@20', 'mag.x:zero@35']))).toEqual([
      'gyro.y',
      'mag.x',
    ]);
  });

  it.each(['gyro.z:bias=1@25', 'gyro.z:invert@25', 'gyro.x:scale=4@25', 'motor.1:stop@25'])(
    'is told from the upset that %s causes',
    async (spec) => {
      const bytes = simulatedBytes({ durationS: 45, rateHz: 100, seed: 2, failure: parseFailure(spec) }, 'dataflash');
      expect(channelsOf(await diagnosedFile(bytes))).toEqual(spec.startsWith('gyro') ? [spec.split(':')[0]] : []);
    },
  );

  it('is found in a log with no gyro', async () => {
    const log = await read(withFaults(QUAD_LOG, ['mag.y:stuck@40']));
    const diagnosis = diagnose(
      { ...log, topics: log.topics.filter(({ name }) => name !== 'IMU') },
      null,
      DEFAULT_SCENARIO,
    );
    expect(channelsOf(diagnosis)).toEqual(['mag.y']);
    expect(diagnosis.summary).toContain('Without a gyro');
  });

  it('finds two that overlap, and blames no third', async () => {
    expect(channelsOf(await diagnosedFile(QUAD_LOG, ['mag.y:bias=0.2@25..60', 'gyro.x:bias=0.3@45..80']))).toEqual([
      'mag.y',
      'gyro.x',
    ]);
  });

  it('gives the same findings when it is injected', async () => {
    const log = await read(QUAD_LOG);
    const injected = diagnosed(buildFlight(log), ['gyro.z:bias=0.2@40'], log);
    expect(injected.summary).toBe((await diagnosedFile(QUAD_LOG, ['gyro.z:bias=0.2@40'])).summary);
  });

  it('states the size, and shows the reading beside the same with the fault undone', async () => {
    const { summary, findings, exhibits } = await diagnosedFile(QUAD_LOG, ['mag.y:bias=0.2@35..65']);
    expect(summary).toMatch(/^1 sensor fault: mag Y biased from 35(\.1)? s to 65(\.1)? s\./);
    expect(findings[0].evidence).toMatch(/^Mag Y read 0\.(19|2|21) gauss too high/);
    expect(findings[0].replayWithout).toMatchObject([
      { channel: 'mag.y', kind: 'off', startS: expect.closeTo(34.7, 0) },
    ]);
    const [measured, expected] = exhibits[0].curves;
    const at = ({ timeS, values }, atS) => values[timeS.findIndex((time) => time >= atS)];
    expect([measured.role, expected.role]).toEqual(['measured', 'expected']);
    expect(at(measured, 50) - at(expected, 50)).toBeCloseTo(0.2, 1);
    expect(at(measured, 30) - at(expected, 30)).toBeCloseTo(0, 1);
  });

  it('only warns where the whole sensor goes silent, since that may be the logger', async () => {
    const diagnosis = await diagnosedFile(simulatedBytes({ durationS: 60, rateHz: 50, seed: 2 }, 'csv'), [
      'mag:off@20..40',
    ]);
    expect(ofKind(diagnosis, 'dropout')).toMatchObject([{ channel: 'mag', severity: 'warning' }]);
  });

  it('does not call a slow drift of the compass a fault, since a magnet does the same', async () => {
    const diagnosis = await diagnosedFile(QUAD_LOG, ['mag.x:drift=0.006@30']);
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

describe('beside a dead compass axis', () => {
  it.each(['x', 'y', 'z'])('the gyro is not blamed for the turns that mag %s no longer follows', async (axis) => {
    const { findings } = await diagnosedFile(QUAD_LOG, [`mag.${axis}:stuck@30`], lacking('gnss'));
    expect(findings.filter(({ channel }) => /^(gyro|accel)/.test(channel))).toEqual([]);
    expect(findings[0]).toMatchObject({ channel: `mag.${axis}`, kind: 'stuck', severity: 'fault' });
  });

  it.each(['x', 'y', 'z'])(
    'the other two axes are not blamed for the strength that mag %s takes with it',
    async (axis) => {
      const { findings } = await diagnosedFile(QUAD_LOG, [`mag.${axis}:zero@30..70`]);
      expect(findings.filter(({ channel }) => channel.startsWith('mag'))).toMatchObject([
        { channel: `mag.${axis}`, kind: 'zero' },
      ]);
    },
  );
});

it.each([
  [['gyro:scale=0.5@40'], ['gyro.x', 'gyro.y', 'gyro.z']],
  [
    ['accel.x:bias=3@40', 'accel.z:bias=-3@40'],
    ['accel.x', 'accel.z'],
  ],
])('is sure of %j on several axes at once', async (specs, channels) => {
  expect(channelsOf(await diagnosedFile(QUAD_LOG, specs)).sort()).toEqual(channels);
});

it('is not sure of scales that no one range explains', async () => {
  const diagnosis = await diagnosedFile(QUAD_LOG, ['gyro.x:scale=0.4@40', 'gyro.y:scale=0.7@40']);
  expect(diagnosis.findings[0]).toMatchObject({
    severity: 'warning',
    evidence: expect.stringContaining('these differ'),
  });
});

describe('a table with neither GNSS nor a stated vehicle', () => {
  const bare = (options) => {
    const flight = lacking('gnss', 'airspeed')(simulateFlight({ durationS: 120, rateHz: 50, ...options }));
    return { ...flight, position: null, vehicle: { ...flight.vehicle, airframe: null, motion: 'handheld' } };
  };

  it.each([
    ['multirotor', ['multirotor', 'helicopter']],
    ['fixed-wing', ['fixed-wing', 'helicopter']],
  ])('is tested as an aircraft if it is of a %s, and not accused of its own acceleration', (vehicle, motions) => {
    const flight = bare({ seed: 2, vehicle, windMS: [1, 3] });
    const { motion } = withLikeliestMotion(prepareInput(flight, DEFAULT_SCENARIO), {
      replay: diagnoseWithReplay(NO_LOG, flight, DEFAULT_SCENARIO).replay,
      breaks: [],
    });
    expect(motions).toContain(motion);
    expect(faultsOf(diagnosed(flight))).toEqual([]);
  });

  it('still has a real offset found', () => {
    expect(channelsOf(diagnosed(bare({ seed: 3 }), ['accel.y:bias=3@50']))).toEqual(['accel.y']);
  });
});

describe('a sound flight', () => {
  it.each([
    ['multirotor', QUAD_LOG],
    ['fixed wing', PLANE_LOG],
  ])('of a %s has nothing to report', async (_, bytes) => {
    expect(await diagnosedFile(bytes)).toMatchObject({
      findings: [],
      summary: expect.stringMatching(/^No sensor fault/),
    });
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
