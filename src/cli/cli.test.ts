import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { corpusPath, describeCorpus } from '../testing/corpus.ts';
import { fixturePath } from '../testing/folders.ts';
import { commandLine } from './testing/run.ts';

const ULOG = fixturePath('flight.ulg');
const lines = (file) => readFileSync(file, 'utf8').trimEnd().split('\n');

describe('the library', () => {
  it('stores the same content once, outlives the file, and forgets a flight that is removed', async () => {
    const { at, run, json } = commandLine();
    writeFileSync(at('packed.gz'), gzipSync(readFileSync(ULOG)));
    const sha256 = createHash('sha256').update(readFileSync(ULOG)).digest('hex');
    expect(await json('import', 'packed.gz')).toMatchObject({ id: 1, alreadyStored: false, sha256 });
    expect(await json('import', ULOG)).toMatchObject({ id: 1, alreadyStored: true });

    rmSync(at('packed.gz'));
    expect((await json('replay', '1')).error.tiltRmsDeg).toBeLessThan(3);
    expect((await run('remove', '1')).code).toBe(0);
    expect(await json('list')).toEqual([]);
  });

  it('lists an older library as this version reads its logs, and goes on past a damaged one', async () => {
    const { at, run } = commandLine();
    copyFileSync(fixturePath('library-v1.sqlite'), at('library.sqlite'));
    new Database(at('library.sqlite'))
      .exec("UPDATE flights SET firmware = 'as first read'; DELETE FROM chunks WHERE flight_id = 2")
      .close();
    const { stdout, stderr } = await run('list', '--json');
    expect(JSON.parse(stdout).map(({ firmware }) => firmware)).toEqual(['as first read', 'PX4 1.15.0']);
    expect(stderr).toMatch(/^Warning: Flight 2 could not be updated: .*damaged/);
  });

  it('takes commands that run at once, on a file that none has made yet', async () => {
    const { json } = commandLine();
    await Promise.all(['ulg', 'bin', 'csv', 'ulg'].map((ending) => json('import', fixturePath(`flight.${ending}`))));
    expect((await json('list')).map(({ format }) => format).sort()).toEqual(['csv', 'dataflash', 'ulog']);
  });

  it.skipIf(process.platform === 'win32')('survives a disk that takes no more', async () => {
    const { json, run, shell } = commandLine();
    await json('import', ULOG);
    await run('simulate', '-o', 'large.ulg');
    const { code, stderr } = await shell('ulimit -f 1200; plumbline import large.ulg');
    expect([code, stderr]).toEqual([1, expect.stringMatching(/disk is full\. Nothing stored was lost/)]);
    expect(await json('list')).toHaveLength(1);
    expect((await json('replay', '1')).error).not.toBeNull();
  });
});

describe('a replay', () => {
  it('writes a row a gyro sample, and gives the figures of both replays', async () => {
    const { at, json } = commandLine();
    const result = await json(
      'replay',
      ULOG,
      '--fault',
      'gyro.z:bias=0.3@15',
      '--fault',
      'mag:off@15',
      '--csv',
      'out.csv',
    );
    const { topics } = await json('info', ULOG);
    const [header, ...rows] = lines(at('out.csv'));
    expect(header).toBe('time_s,qw,qx,qy,qz,roll_deg,pitch_deg,yaw_deg,sigma_tilt_deg,sigma_heading_deg');
    expect(rows).toHaveLength(topics.find(({ name }) => name === 'sensor_combined').rows);
    expect(rows.filter((row) => !/^(-?\d+\.\d+,?){10}$/.test(row))).toEqual([]);
    expect(result.estimator).toBe('robust');
    expect(result.error.headingRmsDeg).toBeGreaterThan(3 * result.healthyError.headingRmsDeg);
  });

  it('puts every option into the scenario', async () => {
    const options = [
      ...['--estimator', 'smoother', '--name', 'All', '--seed', '3', '--motion', 'handheld', '--field', '0.2,0,0.4'],
      ...['--use', 'tilt', '--without', 'cross', '--reference', 'vehicle_attitude_groundtruth', '--window', '4'],
    ];
    const { estimator, scenario } = await commandLine().json('replay', ULOG, ...options, '--start-from-reference');
    expect(estimator).toBe('smoother');
    expect(scenario).toMatchObject({
      name: 'All',
      seed: 3,
      motion: 'handheld',
      field: [0.2, 0, 0.4],
      scalars: { tilt: true, cross: false },
      sources: { reference: 'vehicle_attitude_groundtruth' },
      windowS: 4,
      startFromReference: true,
    });
  });

  it('takes the paper’s filter for an option that only it has', async () => {
    expect((await commandLine().json('replay', ULOG, '--tuning', 'printed')).estimator).toBe('paper');
  });

  it('takes a scenario file, to which options add', async () => {
    const { at, json } = commandLine();
    writeFileSync(at('s.json'), JSON.stringify({ estimator: 'paper', faults: ['mag.x:off'] }));
    const { scenario } = await json(
      'replay',
      ULOG,
      '--scenario',
      's.json',
      '--fault',
      'mag.y:off',
      '--tuning',
      'printed',
      '--no-reset',
    );
    expect(scenario).toMatchObject({ estimator: 'paper', faults: [{ channel: 'mag.x' }, { channel: 'mag.y' }] });
    expect(scenario.settings).toEqual({ tuning: 'printed', reset: false });
  });

  it('of many logs goes on past a bad one, and writes one summary', async () => {
    const { at, run } = commandLine();
    writeFileSync(at('=bad.ulg'), '');
    const { code, stdout } = await run(
      'replay',
      ULOG,
      '=bad.ulg',
      fixturePath('flight.bin'),
      '--json',
      '--summary',
      'all.csv',
      '--csv',
      'each',
    );
    expect(code).toBe(1);
    expect(JSON.parse(stdout).filter((outcome) => outcome.error)).toHaveLength(2);
    expect(readdirSync(at('each')).sort()).toEqual(['flight-2-estimate.csv', 'flight-estimate.csv']);
    expect(
      lines(at('all.csv'))
        .map((line) => line.split(',')[0])
        .sort(),
    ).toEqual(["'=bad.ulg", 'flight.bin', 'flight.ulg', 'log']);
  });
});

describe('an investigation', () => {
  it('is one line for a healthy flight, an account for a crash, and a row a log for many', async () => {
    const { at, run } = commandLine();
    await run(
      'simulate',
      '--duration',
      '45',
      '--rate',
      '50',
      '--fail',
      'motor.4:stop@22',
      '--seed',
      '2',
      '-o',
      'crash.bin',
    );
    expect((await run('investigate', ULOG)).stdout).toMatch(/^Landed at .* nothing amiss was found\.\n$/);
    expect((await run('investigate', 'crash.bin', '--full')).stdout).toMatch(
      /^Crashed at .* Motor 4 .*\nCleared\n.*\nTimeline\n/s,
    );
    await run('investigate', ULOG, 'crash.bin', '--summary', 'all.csv');
    expect(
      lines(at('all.csv'))
        .map((line) => line.split(',').slice(0, 4).join())
        .sort(),
    ).toEqual(['crash.bin,crashed,propulsion,motor 4', 'flight.ulg,landed,,', 'log,outcome,cause,part']);
  });
});

describe('a report', () => {
  it.each([
    ['r.html', [], false],
    ['r.html', ['--sweep'], true],
    ['r.html', ['--limit', '3'], true],
    ['r.json', [], true],
    ['r.json', ['--limit', '3', '--no-sweep'], false],
  ])('as %s with %j has the sweep: %s', async (name, options, hasSweep) => {
    const { at, run } = commandLine();
    await run('report', ULOG, '-o', name, '--estimator', 'fixed-gain', ...options);
    expect(/ways to lose/.test(readFileSync(at(name), 'utf8'))).toBe(hasSweep);
  });

  it.skipIf(process.platform === 'win32')(
    'is made again by the command that it records, whatever the names hold',
    async () => {
      const { at, run, shell } = commandLine();
      const name = "it's $(touch ran) a log.ulg";
      copyFileSync(ULOG, at(name));
      const options = [
        '--fault',
        'mag.x:noise=0.1@9..20',
        '--seed',
        '4',
        '--name',
        '`touch ran`',
        '--window',
        '5',
        '--compare',
        'case3',
        '--limit',
        '3',
        '--panels',
        '{"version":1,"panels":[[{"topic":"Gyro","instance":0,"field":"X"}]]}',
        '--panel-span=2..9.5',
      ];
      await run('report', name, '-o', 'first.json', ...options);
      const first = readFileSync(at('first.json'), 'utf8');
      await shell(JSON.parse(/"command": (".*"),?$/m.exec(first)[1]));
      const undated = (text) => text.replace(/"made\w*": .*/, '');
      expect(undated(readFileSync(at('report.json'), 'utf8'))).toBe(undated(first));
      expect(readdirSync(at())).not.toContain('ran');
    },
  );
});

describe('a command that cannot go on says why in one line', () => {
  it.each([
    [['info', 'missing.ulg'], 1, /^missing\.ulg: /],
    [['info', '7'], 1, /no flight 7/],
    [['export', ULOG, '--topic', 'combined', '-o', 'x.csv'], 1, /^flight\.ulg: .*Did you mean sensor_combined/],
    [['replay', ULOG, '--scenario', 'case9'], 1, /case2, case3/],
    [['replay', ULOG, '--fault', 'mag.w:off'], 2, /mag\.w/],
    [['replay', ULOG, '--set', 'nonsense=1'], 2, /nonsense/],
    [['report', ULOG, '-o', 'x.docx'], 2, /\.html, \.pdf or \.json/],
    [['report', ULOG, '-o', 'x.html', '--panels', '{}'], 1, /not a layout/],
    [['replya', ULOG], 2, /no command or file "replya"/],
  ])('%j', async (args, expectedCode, message) => {
    const { code, stdout, stderr } = await commandLine().run(...args);
    expect([code, stdout, stderr.trimEnd().split('\n')]).toEqual([expectedCode, '', [expect.stringMatching(message)]]);
  });

  it('rather than write over the log', async () => {
    const { at, run } = commandLine();
    copyFileSync(fixturePath('flight.csv'), at('flight.csv'));
    expect((await run('replay', 'flight.csv', '--csv', './flight.csv')).code).toBe(2);
    expect(readFileSync(at('flight.csv')).equals(readFileSync(fixturePath('flight.csv')))).toBe(true);
  });
});

describeCorpus('real logs', () => {
  it('all replay, but for those with no gyro, which say so', async () => {
    const { stdout } = await commandLine().run('replay', corpusPath('px4'), corpusPath('ardupilot'), '--json');
    const outcomes = JSON.parse(stdout);
    expect(outcomes).toHaveLength(readdirSync(corpusPath('px4')).length + readdirSync(corpusPath('ardupilot')).length);
    for (const { log, failure, error } of outcomes) {
      if (log.includes('no-imu')) expect(failure, log).toMatch(/gyro/);
      else expect(error?.tiltRmsDeg, `${log}: ${failure}`).toBeGreaterThan(0);
    }
  }, 300_000);
});
