import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { parseFault } from '../../faults/grammar.ts';
import { buildFlight } from '../../flight/build.ts';
import { summariseLog } from '../../flight/summarise.ts';
import { loadLog } from '../../formats/read-log.ts';
import { read } from '../../formats/testing/bytes.ts';
import { corpusPath, describeCorpus } from '../../testing/corpus.ts';
import { diagnosed, faultsOf } from './testing/cases.ts';
import { withFaults } from './testing/write-faults.ts';

const ZEROED_COMPASS = 'ardupilot/copter31-text-nan.log';
const namesIn = (folder) =>
  existsSync(corpusPath(folder)) ? readdirSync(corpusPath(folder)).map((name) => `${folder}/${name}`) : [];

async function diagnosedLog(name) {
  const log = await loadLog([corpusPath(name)]);
  const { flight } = summariseLog(log);
  return flight && diagnosed(flight, [], log);
}

describeCorpus('findings on real logs', () => {
  it.for(['px4', 'ardupilot', 'broad'])('accuses no sound sensor in %s', { timeout: 300_000 }, async (folder) => {
    const accused = [];
    let examined = 0;
    for (const name of namesIn(folder).filter((each) => each !== ZEROED_COMPASS)) {
      const diagnosis = await diagnosedLog(name);
      if (!diagnosis) continue;
      examined++;
      accused.push(...faultsOf(diagnosis).map(({ evidence }) => `${name}: ${evidence}`));
      expect(JSON.stringify([diagnosis.findings, diagnosis.limits])).not.toMatch(/NaN|Infinity|undefined|null/);
    }
    expect(examined).toBeGreaterThan(4);
    expect(accused).toEqual([]);
  });

  it('finds the compass that read zero while the autopilot’s roll ran away', async () => {
    const { findings } = await diagnosedLog(ZEROED_COMPASS);
    expect(findings.slice(0, 2)).toMatchObject([
      { channel: 'mag', kind: 'zero', severity: 'fault', start: expect.closeTo(118.2, 0) },
      { kind: 'reference-divergence', severity: 'warning' },
    ]);
  });

  it('tells a crash as a fall, a roll and an impact', async () => {
    const { findings } = await diagnosedLog('px4/quad-v115-ekf-failure.ulg');
    const titles = findings.map(({ title }) => title);
    expect(titles).toEqual(expect.arrayContaining(['Free fall', 'Tilted past the vertical', 'Impact of 40 g']));
  });

  it.each([
    ['broad/06_undisturbed_fast_rotation_A.csv.gz', 'gyro.y:bias=0.3@70..100'],
    ['broad/06_undisturbed_fast_rotation_A.csv.gz', 'mag.z:bias=18@70..100'],
    ['ardupilot/copter32rc2-flight.bin', 'accel.z:scale=1.3@490'],
    ['ardupilot/copter457-quiver-rfnd-c.bin', 'gyro.x:invert@6845'],
  ])('finds a fault written into %s: %s', { timeout: 60_000 }, async (name, spec) => {
    const bytes = readFileSync(corpusPath(name));
    const log = await read(withFaults(name.endsWith('.gz') ? gunzipSync(bytes) : bytes, [spec]));
    const { channel, startS } = parseFault(spec);
    expect(faultsOf(diagnosed(buildFlight(log)))).toMatchObject([{ channel, start: expect.closeTo(startS, -0.5) }]);
  });

  it.each([
    ['inputs/copter33-two-gyro-axes-biased.bin.gz', ['gyro.x', 'gyro.y', 'mag']],
    ['incidents/quad-v1151-vision-heading-wild-mag-z.ulg.gz', ['mag.z']],
    ['incidents/quad-v114-bad-compass-sound-gyro.ulg.gz', []],
    ['firmware/a22.bin.gz', ['airspeed']],
    ['inputs/vtol.tlog.gz', []],
  ])('blames what failed in %s, and nothing else', { timeout: 60_000 }, async (name, channels) => {
    expect(
      faultsOf(await diagnosedLog(name))
        .map(({ channel }) => channel)
        .sort(),
    ).toEqual(channels);
  });
});

describeCorpus('a drone’s table with no GNSS and no stated motion', () => {
  it.each(['B3_figure8_fast_rep2', 'B9_trefoil_fast_rep4'])(
    'has no sensor doubted for its acceleration: %s',
    async (name) => {
      const { findings } = await diagnosedLog(`truth/nanobench-${name}.csv.gz`);
      expect(findings.filter(({ kind }) => kind === 'bias' || kind === 'scale')).toEqual([]);
    },
  );
});
