import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { buildFlight } from '../../flight/build.ts';
import { loadLog } from '../../formats/read-log.ts';
import { corpusPath, describeCorpus } from '../../testing/corpus.ts';
import { calibrate } from './calibrate.ts';

const parametersOf = async (name) => {
  const log = await loadLog([corpusPath(name)]);
  return calibrate(log, buildFlight(log)).compasses[0].parameters;
};

describeCorpus('compasses whose errors are known', () => {
  const { compass } = JSON.parse(readFileSync(corpusPath('expected.json'), 'utf8'));

  it.each(Object.entries(compass))('%s', async (name, wanted) => {
    const parameters = await parametersOf(name);
    if (Object.keys(wanted).length === 0) expect(parameters).toEqual({});
    for (const [parameter, [value, within]] of Object.entries(wanted)) {
      expect(Math.abs(parameters[parameter] - value), parameter).toBeLessThanOrEqual(within);
    }
  });

  it('finds the orientation that a later log of the same aircraft has set', async () => {
    expect((await parametersOf('ardupilot/copter457-quiver-rfnd-a.bin')).COMPASS_ORIENT).toBe(6);
  });
});
