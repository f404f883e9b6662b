import { FAULT_KINDS } from '../src/faults/fault.ts';
import { SweepPage } from './pages/sweep-page.ts';
import { holdJob } from './support/hold.ts';
import { expect, expectAccessible, fixturePath, test } from './support/test.ts';

test.beforeEach(async ({ shell, replay }) => {
  await shell.openLog(fixturePath('flight.ulg'));
  await replay.replayed();
});

test('draws, moves and resizes a fault by mouse and by keyboard, with undo and redo', async ({
  shell,
  replay,
  page,
}) => {
  const bar = replay.faultBars;
  const expectInterval = (startS, endS) =>
    expect
      .poll(async () => (await bar.getAttribute('aria-label')).match(/[\d.]+(?= s)/g).map(Number))
      .toEqual([expect.closeTo(startS, 0), expect.closeTo(endS, 0)]);

  await page.getByLabel('Channel of the next fault').selectOption('accel Z');
  await shell.dragAcross(replay.newLane, 0.2, 0.4);
  await expectInterval(6, 12);
  await expect(replay.headline).toContainText('Without accel Z from');
  await expect(replay.axis('accel Z')).not.toBeChecked();

  await shell.dragAcross(bar, 0.5, 1.5);
  await expectInterval(12, 18);
  await shell.dragAcross(bar, 0.99, 1.49);
  await expectInterval(12, 21);
  await shell.dragAcross(bar, 0.01, 0.34);
  await expectInterval(15, 21);

  await page.keyboard.press('ControlOrMeta+Z');
  await expectInterval(12, 21);
  await page.keyboard.press('ControlOrMeta+Z');
  await expectInterval(12, 18);
  await shell.button('Redo').click();
  await expectInterval(12, 21);

  await bar.press('Delete');
  await expect(bar).toHaveCount(0);
  await expect(replay.headline).toContainText('The replay follows');

  await test.step('by keyboard alone', async () => {
    await replay.ruler.press('Home');
    for (let step = 0; step < 10; step++) await page.keyboard.press('Shift+ArrowRight');
    await page.keyboard.press('f');
    await expect(bar).toBeFocused();
    for (const key of ['ArrowRight', 'Shift+ArrowRight', 'Alt+ArrowRight']) {
      for (let step = 0; step < 5; step++) await page.keyboard.press(key);
    }
    await expectInterval(2, 5);
    await page.keyboard.press('Enter');
    await expect(replay.faultForm.getByLabel('Channel')).toBeFocused();
  });

  await test.step('every kind can be chosen, and a wrong value is refused with its reason', async () => {
    const kind = replay.faultForm.getByLabel('Kind');
    for (const name of FAULT_KINDS) {
      await kind.selectOption(name);
      await expect(replay.faultForm).toContainText(`--fault accel.z:${name}`);
    }
    await kind.selectOption('bias');
    await replay.type(replay.faultForm.getByLabel('The offset'), '3,5');
    await replay.type(replay.faultForm.getByLabel('From'), '20');
    await expect(replay.faultForm.getByRole('alert')).toHaveText('The end must come after the start.');
    await expectAccessible(page);
    await replay.type(replay.faultForm.getByLabel('Until'), '25');
    await expect(replay.headline).toContainText('With accel Z biased by 3.5 m/s² from 20 s to 25 s');
  });

  await shell.button('Case 2').click();
  await expect(replay.headline).toContainText('Without accel Z and mag X and Z');
});

test('shows and takes a typed time on the clock that is chosen', async ({ shell, replay, page }) => {
  const [from, until] = ['From', 'Until'].map((label) => replay.faultForm.getByLabel(label));
  await page.locator('#add-fault').click();
  await replay.type(from, '10');
  await page.getByRole('radio', { name: 'UTC' }).check();
  await expect(from).toHaveValue(/^\d\d:\d\d:\d\d/);
  const tenSecondsMs = Date.parse(`2000-01-01T${await from.inputValue()}Z`);
  const timeOfDay = (bootS) => new Date(tenSecondsMs + 1000 * (bootS - 10)).toISOString().slice(11, 23);

  await replay.type(until, '25');
  await expect(replay.faultForm.getByRole('alert')).toContainText('Type a time of day');
  await replay.type(until, timeOfDay(22.5));
  await expect(replay.faultForm).toContainText('@10..22.5');

  await shell.prepareExport('HTML');
  await expect(shell.dialog).toContainText(/from \d\d:\d\d:\d\d/);
  await shell.dialog.getByLabel('The sweep').check();
  await shell.dialog.getByLabel('Axes lost from').fill(timeOfDay(12));
  await shell.button('Cancel', shell.dialog).click();

  await holdJob(page, 'sweep');
  await shell.showView('Sweep');
  const lostAt = page.getByRole('textbox', { name: 'Lost at' });
  await expect(lostAt).toHaveValue(new RegExp(`^${timeOfDay(12).slice(0, 8)}`));
  await new SweepPage(page).type('Lost at', timeOfDay(500));
  await expect(shell.view.getByRole('alert')).toHaveText(/^At most \d\d:\d\d:\d\d\.$/);

  await shell.showView('Replay');
  await page.getByRole('radio', { name: 'Boot' }).check();
  await expect(until).toHaveValue('22.5');
  await shell.showView('Sweep');
  await expect(lostAt).toHaveValue('12');
});

test('keeps the old curves while it replays, and cancels what is stale or unwanted', async ({
  shell,
  replay,
  page,
}) => {
  await replay.showCharts('Tilt');
  await expect.poll(() => replay.inkOf('Tilt error')).toBeGreaterThan(300);
  const [headline, ink] = [await replay.headline.innerText(), await replay.inkOf('Tilt error')];
  const release = await holdJob(page, 'replay');
  const progress = page.getByRole('progressbar', { name: 'Replaying' });

  await replay.axis('mag X').click();
  await expect(progress).toBeVisible();
  await Promise.all([page.waitForRequest('**/cancelJob'), replay.axis('mag Y').click()]);
  await expect(replay.headline).toHaveText(headline);
  expect(await replay.inkOf('Tilt error')).toBeGreaterThan(0.7 * ink);

  await shell.button('Cancel').click();
  await expect(replay.headline).toHaveText('The replay was cancelled.');
  await expect(progress).toBeHidden();

  release();
  await shell.button('Replay again').click();
  await expect(replay.headline).toContainText('Without mag X and Y');
});

test('adds each new fault on another channel, and keeps the charts readable', async ({ shell, replay, page }) => {
  for (let fault = 0; fault < 3; fault++) await page.locator('#add-fault').click();
  await expect(replay.headline).toContainText('Without the magnetometer');
  await replay.replayed();

  const plots = shell.view.getByRole('figure').getByRole('img');
  for (const [width, height, leastCharts] of [
    [1280, 720, 3],
    [900, 600, 1],
  ]) {
    await page.setViewportSize({ width, height });
    await expect(async () => {
      expect(await plots.count()).toBeGreaterThanOrEqual(leastCharts);
      for (const plot of await plots.all()) {
        expect((await plot.boundingBox()).height).toBeGreaterThanOrEqual(60);
        await expect(plot).toBeInViewport({ ratio: 0.9, timeout: 500 });
      }
    }).toPass({ timeout: 20_000 });
  }

  await page.getByRole('tab', { name: 'Why' }).click();
  await page.keyboard.press('Space');
  await expect(shell.button('Pause')).toBeVisible();
});
