import { existsSync, readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { summariseLog } from '../../flight/summarise.ts';
import { loadLog } from '../../formats/read-log.ts';
import { corpusPath, describeCorpus } from '../../testing/corpus.ts';
import { diagnosed, faultsOf } from './testing/cases.ts';

const ZEROED_COMPASS = 'ardupilot/copter31-text-nan.log';
const namesIn = (folder) =>
  existsSync(corpusPath(folder)) ? readdirSync(corpusPath(folder)).map((name) => `${folder}/${name}`) : [];

async function diagnosedLog(name, specs = []) {
  const log = await loadLog([corpusPath(name)]);
  const { flight } = summariseLog(log);
  return flight && diagnosed(flight, specs, log);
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

  it.each(['gyro.y:bias=0.3', 'accel.x:bias=3', 'mag.z:bias=18'])('finds %s in a real rotation', async (spec) => {
    const diagnosis = await diagnosedLog('broad/06_undisturbed_fast_rotation_A.csv.gz', [`${spec}@70..100`]);
    expect(faultsOf(diagnosis)).toMatchObject([{ channel: spec.split(':')[0], start: expect.closeTo(70, 0) }]);
  });
});
