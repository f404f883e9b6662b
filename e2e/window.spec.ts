import path from 'node:path';
import { holdJob } from './support/hold.ts';
import { expect, expectAccessible, fixturePath, test } from './support/test.ts';
import { writeTextLog } from './support/text-log.ts';

test('is accessible in both themes at 1280×720, and lists its shortcuts', async ({ shell, replay, page, restart }) => {
  const body = page.locator('body');
  await expect(shell.button('Try the demo flight')).toBeVisible();
  await expectAccessible(page);
  await shell.openDemo();
  await replay.replayed();

  for (const background of ['rgb(255, 255, 255)', 'rgb(23, 27, 33)']) {
    await expect(body).toHaveCSS('background-color', background);
    await expectAccessible(page);
    await replay.showPanel('Why');
    await expectAccessible(page);
    await replay.showPanel('Scenario');
    await page.keyboard.press('ControlOrMeta+E');
    await expect(shell.dialog).toContainText('Mag X and Y lost');
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await page.keyboard.press('t');
  }
  const plots = ['Heading error', 'Observability'].map((title) => replay.plot(title));
  for (const whole of [replay.headline, replay.figures, replay.aircraft, replay.axis('mag Z'), ...plots]) {
    await expect(whole).toBeInViewport({ ratio: 0.99 });
  }

  await page.setViewportSize({ width: 1024, height: 600 });
  await shell.button('Zoom in').click();
  await shell.button('Show the whole flight').click();

  await page.keyboard.press('?');
  await expect(shell.dialog).toContainText('Play or pause');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await page.keyboard.press('p');
  await expect(page.getByRole('tab', { name: 'Scenario' })).toBeFocused();
  await page.keyboard.press('/');
  await replay.type(page.getByLabel('Search flights'), 'demo');
  await page.keyboard.press('6');
  await expect(page.getByRole('tab', { name: 'Log', exact: true })).toHaveAttribute('aria-selected', 'true');

  await page.keyboard.press('t');
  await restart();
  await expect(body).toHaveCSS('background-color', 'rgb(23, 27, 33)');
});

test('keeps the text of a file’s name, a message, a scenario and a note as text', async ({
  shell,
  replay,
  page,
  folder,
}) => {
  const markup = '<img src=x onerror=alert(1)><b id=injected>';
  await shell.openLog(writeTextLog(path.join(folder, `${markup}.log`), { lines: { 10: [`MSG, ${markup}`] } }));
  await replay.replayed();
  const message = page.getByRole('toolbar', { name: 'Events' }).getByRole('button', { name: markup });
  await message.hover();
  await expect(message.getByText(markup)).toBeVisible();
  await replay.saveScenario(`Scenario ${markup}`);
  await replay.addNote(`Note ${markup}`);
  await (await replay.showPanel('Compare')).getByRole('checkbox', { name: markup }).check();
  await expect(replay.legend('Roll', markup)).toBeVisible();
  await expect(page.locator('#injected, img[src=x]')).toHaveCount(0);

  const report = await shell.readReport(await shell.prepareExport('HTML'));
  for (const text of [`${markup}.log`, `Scenario ${markup}`, `Note ${markup}`]) {
    await expect(report).toContainText(text);
  }
  await expect(report.locator('#injected, img[src=x]')).toHaveCount(0);
});

test('holds the timeline still when a verdict comes', async ({ shell, replay, page, folder }) => {
  for (const log of [fixturePath('flight.ulg'), writeTextLog(path.join(folder, 'no-reference.log'))]) {
    const release = await holdJob(page, 'replay');
    await shell.openLog(log);
    await expect(replay.headline).toHaveText('Replaying the flight…');
    const { y } = await replay.ruler.boundingBox();
    release();
    await replay.replayed();
    expect((await replay.ruler.boundingBox()).y).toBe(y);
  }
});

test('exports a PDF, and a report with the sweep, which can be cancelled', async ({ shell, page }) => {
  await shell.openLog(fixturePath('flight.ulg'));
  const pdf = await shell.download(await shell.prepareExport('PDF'));
  expect([path.extname(pdf.name), pdf.text.slice(0, 5)]).toEqual(['.pdf', '%PDF-']);

  const start = await shell.prepareExport('HTML');
  await shell.dialog.getByLabel('The sweep').check();
  await shell.dialog.getByLabel('Axes lost from').fill('21.5');
  const release = await holdJob(page, 'exportReport');
  await start.click();
  await expect(page.getByRole('progressbar', { name: 'Exporting' })).toBeVisible();
  await shell.button('Cancel', shell.dialog).click();
  release();
  await expect(await shell.readReport(start)).toContainText('--sweep-from 21.5');
});
