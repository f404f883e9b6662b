import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { writeCsvPart } from './support/plain-csv.ts';
import { corpusPath, expect, expectAccessible, fixturePath, test } from './support/test.ts';

test('saves, overlays, exports and imports scenarios', async ({ shell, replay, page, service, folder, restart }) => {
  await shell.openLog(fixturePath('flight.ulg'));
  await shell.button('Case 3').click();
  await page.getByRole('radio', { name: 'paper' }).check();
  await replay.saveScenario('Three axes');
  await replay.replayed();
  const saved = await replay.figuresDeg('What-if');

  const compare = await replay.showPanel('Compare');
  const file = await shell.download(shell.button('To file'));
  expect(file.name).toBe('three-axes.json');
  const printed = JSON.parse(service.run('replay', fixturePath('flight.ulg'), '--scenario', file.path, '--json'));
  expect(printed.estimator).toBe('paper');
  expect(printed.error.tiltRmsDeg / saved[0]).toBeCloseTo(1, 1);

  await replay.showPanel('Scenario');
  await shell.button('As logged').click();
  await page.getByRole('radio', { name: 'robust' }).check();
  await replay.showPanel('Compare');
  for (const name of ['Three axes', 'smoother', 'paper', 'fixed-gain']) {
    await compare.getByRole('checkbox', { name: new RegExp(`^${name}`) }).check();
    await expect(replay.legend('Roll', name)).toContainText(/\d°/);
  }
  expect(await replay.figuresDeg('Three axes')).toEqual(saved);
  await expectAccessible(page);

  await test.step('the export compares them, without the position if so asked', async () => {
    const start = await shell.prepareExport('JSON');
    await shell.dialog.getByLabel('Three axes').check();
    await shell.dialog.getByLabel('The position').uncheck();
    const { text } = await shell.download(start);
    expect(text).toContain('Three axes');
    expect(text).not.toMatch(/latitude/i);
  });

  await test.step('a file that is no scenario, or that does not fit, says so', async () => {
    await shell.pick(shell.button('Import…'), fixturePath('flight.csv'));
    await expect(shell.notices).toContainText('This is not a scenario');
    const unfit = path.join(folder, 'unfit.json');
    writeFileSync(unfit, JSON.stringify({ settings: { warp: 9 } }));
    await shell.pick(shell.button('Import…'), unfit);
    await expect(replay.verdict).toContainText('no setting "warp"');
    await shell.button('Undo the last change').click();
    await expect(replay.headline).toContainText('The replay follows');
  });

  await shell.pick(shell.button('Import…'), file.path);
  await expect(replay.headline).toContainText('Without accel X and Y and mag Y');

  await restart();
  await replay.showPanel('Compare');
  await shell.button('Delete “Three axes”').click();
  await shell.button('Delete', shell.dialog).click();
  await expect(compare).toContainText('None yet');
});

test('changes sources, scalars and settings, and attaches an outside reference', async ({
  shell,
  replay,
  page,
  folder,
}) => {
  await shell.openLog(fixturePath('flight.ulg'));
  await page.getByRole('radio', { name: 'paper' }).check();
  await replay.replayed();
  const settings = await replay.showPanel('Settings');
  const changesFigures = async (change) => {
    const before = await replay.figuresDeg('Replay');
    await change();
    await expect.poll(() => replay.figuresDeg('Replay')).not.toEqual(before);
    await replay.replayed();
  };

  const noise = settings.getByLabel('Accelerometer noise');
  await expect(noise).toHaveAccessibleDescription(/m\/s²/);
  await replay.type(noise, '-1');
  await expect(settings.getByRole('alert')).toContainText('At least');
  await changesFigures(() => replay.type(noise, '0.01'));
  await changesFigures(() => shell.button('Reset all').click());
  await changesFigures(() => settings.getByLabel('The cross product').check());
  await expect(settings.getByLabel('Airspeed with GNSS')).toBeDisabled();
  await expectAccessible(page);

  const reference = settings.getByLabel('Reference', { exact: true });
  await reference.selectOption({ index: 1 });
  await expect(replay.headline).toContainText('the simulator’s truth');

  await shell.pick(shell.button('Attach an outside recording…'), writeCsvPart(folder, 'mocap.csv', /^ref_/));
  await expect(replay.headline).toContainText('the outside reference');
  await expect(reference.locator(':checked')).toHaveText('mocap.csv');

  const estimate = await shell.download(await shell.prepareExport('CSV'));
  expect(estimate.text).toMatch(/^time_s,qw,qx,qy,qz,roll_deg/);
  expect(estimate.text.trim().split('\n')).toHaveLength(1 + 30 * 50);
});

test('keeps changed settings for an estimator that has them, and says when they go', async ({
  shell,
  replay,
  page,
}) => {
  await shell.openLog(fixturePath('flight.ulg'));
  const noise = (await replay.showPanel('Settings')).getByLabel('Gyro noise', { exact: true });
  await replay.type(noise, '0.01');
  for (const name of ['smoother', 'paper']) {
    await replay.showPanel('Scenario');
    await page.getByRole('radio', { name }).check();
  }
  await expect(shell.notices).toContainText('Your settings of smoother do not apply to paper.');
  await expect(replay.headline).toContainText('The replay');
  await shell.button('Undo').click();
  await expect(await replay.showPanel('Settings')).toContainText('Settings of smoother');
  await expect(noise).toHaveValue('0.01');
});

test('replays another instance of a real log’s sensor, and marks its attitude reset', async ({
  shell,
  replay,
  page,
}) => {
  await shell.openLog(corpusPath('ardupilot', 'copter457-quiver-rfnd-c.bin'));
  const first = await replay.figuresDeg('Replay');
  await expect(page.getByRole('button', { name: 'The logged attitude was reset' })).toBeVisible();
  await (await replay.showPanel('Settings')).getByLabel('Gyro', { exact: true }).selectOption({ index: 1 });
  await expect.poll(() => replay.figuresDeg('Replay')).not.toEqual(first);
});
