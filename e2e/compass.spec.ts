import { writeFileSync } from 'node:fs';
import { COMPASS_PARAMETERS, withBadCompass } from '../src/analysis/calibration/testing/bad-compass.ts';
import { simulatedBytes } from '../src/simulation/testing/simulated-log.ts';
import { expect, expectAccessible, test } from './support/test.ts';

test('corrects a compass, saves its parameters, and replays with it', async ({ shell, replay, page }, testInfo) => {
  const file = testInfo.outputPath('turned.bin');
  const flight = simulatedBytes({ durationS: 120, rateHz: 50, seed: 1 }, 'dataflash');
  writeFileSync(
    file,
    withBadCompass(flight, ([x, y, z]) => [y + 90, -x, z], COMPASS_PARAMETERS),
  );
  await shell.openLog(file);
  await shell.button('Zoom in').click();
  await shell.showView('Compass');

  await expect(page.getByRole('status', { name: 'Summary' })).toHaveText('The compass needs correcting.');
  await expect(page.getByRole('row', { name: /^COMPASS_ORIENT/ })).toHaveText(/COMPASS_ORIENT\s*0\s*2/);
  await expect(shell.view).toContainText('Heading error');
  await expect(shell.button('Show the whole flight')).toBeDisabled();
  await expectAccessible(page);
  const saved = await shell.download(shell.button('Save for Mission Planner'));
  expect(saved.name).toBe('turned-compass.param');
  expect(saved.text).toMatch(/^COMPASS_ORIENT,2$/m);

  await shell.button('Replay with compass 1 corrected').click();
  await replay.replayed();
  await expect(shell.view).toContainText('The replay follows');
  await replay.showPanel('Settings');
  await shell.button('Remove the correction').click();
  await expect(shell.button('Remove the correction')).toBeHidden();
});
