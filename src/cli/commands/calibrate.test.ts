import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { COMPASS_PARAMETERS, withBadCompass } from '../../analysis/calibration/testing/bad-compass.ts';
import { simulatedBytes } from '../../simulation/testing/simulated-log.ts';
import { commandLine } from '../testing/run.ts';

const SOUND = simulatedBytes({ durationS: 60, rateHz: 50, seed: 1 }, 'dataflash');
const BAD = withBadCompass(SOUND, ([x, y, z]) => [x + 150, y, z], COMPASS_PARAMETERS);

it('writes a parameter file for each log that needs one', async () => {
  const { at, json } = commandLine();
  writeFileSync(at('bad.bin'), BAD);
  writeFileSync(at('sound.bin'), SOUND);
  const [bad, sound] = await json('calibrate', 'bad.bin', 'sound.bin', '-o', 'files');
  expect(Math.abs(bad.compasses[0].parameters.COMPASS_OFS_X + 129)).toBeLessThan(15);
  expect(sound.compasses[0]).toMatchObject({ source: 'MAG', verdict: 'sound' });
  expect(readdirSync(at('files'))).toEqual(['bad-compass.param']);
  expect(readFileSync(at('files/bad-compass.param'), 'utf8')).toBe(bad.parameterFile.text);
});

it('replays with the compass corrected, and says so when it is not', async () => {
  const { at, json, run } = commandLine();
  writeFileSync(at('bad.bin'), BAD);
  writeFileSync(at('sound.bin'), SOUND);
  const { error, scenario } = await json('replay', 'bad.bin', '--estimator', 'paper', '--correct-compass');
  expect(scenario.compass.offset[0]).toBeCloseTo(0.15, 1);
  expect(error.headingRmsDeg).toBeLessThan(8);
  expect((await run('replay', 'sound.bin', '--correct-compass')).stderr).toContain('No correction was made');
});
