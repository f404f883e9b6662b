import path from 'node:path';
import { OverviewPage } from './pages/overview-page.ts';
import { holdJob } from './support/hold.ts';
import { writeCsvPart } from './support/plain-csv.ts';
import { corpusPath, expect, expectAccessible, fixturePath, test } from './support/test.ts';
import { writeTailsitterLog } from './support/text-log.ts';

const FAILURE_S = 61;

test('opens the demo crash on its cause, with the charts that prove it', async ({ shell, replay, page }) => {
  const overview = new OverviewPage(page);
  await shell.openDemoCrash();
  await expect(overview.headline).toContainText(/^Crashed at 6\d(\.\d)? s\. Motor 4 \(rear right\)/);
  await expect(shell.chart('Roll').getByRole('listitem')).toContainText(['Logged', 'Commanded', 'Replayed']);
  await shell.settled();
  expect(await overview.cursorS()).toBeCloseTo(FAILURE_S, 0);
  for (const title of ['Motor outputs', 'Roll', 'Pitch', 'Height', 'Battery voltage']) {
    await expect.poll(() => replay.inkOf(title)).toBeGreaterThan(300);
  }
  await expect(replay.ruler.getByText('60 s', { exact: true })).toBeVisible();
  await expect(replay.ruler.getByText('20 s', { exact: true })).toHaveCount(0);
  await expect(overview.aircraft).toContainText('Motor 4 (rear right)');
  await expect(overview.track).toContainText(/Incident\s*Last/);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }

  await test.step('the last seconds play, from before the failure', async () => {
    await page.getByLabel('Speed').selectOption({ label: '0.1×' });
    await shell.button('Play the last seconds').click();
    const startS = await overview.cursorS();
    expect(startS).toBeLessThan(FAILURE_S - 2);
    await expect.poll(() => overview.cursorS()).toBeGreaterThan(startS);
    await shell.button('Pause').click();
  });

  await test.step('the timeline leads to a moment, and one button back to the incident', async () => {
    await overview.timeline.filter({ hasText: 'Took off' }).click();
    expect(await overview.cursorS()).toBeLessThan(30);
    await shell.button('Zoom to the incident').click();
    expect(await overview.cursorS()).toBeCloseTo(FAILURE_S, 0);
  });

  await test.step('the position is copied, and the track exported with it', async () => {
    const coordinates = await overview.coordinates.innerText();
    await page.context().grantPermissions(['clipboard-read']);
    await shell.button('Copy the position').click();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(coordinates);
    const gpx = await shell.download(shell.button('Export the track as GPX'));
    const [, ...last] = /<wpt lat="(\S+)" lon="(\S+)">.*Last known position/.exec(gpx.text)!;
    expect(last.map(Number)).toEqual(coordinates.split(', ').map((degrees) => expect.closeTo(Number(degrees), 5)));
    expect((await shell.download(shell.button('Export the track as KML'))).text).toContain('Motor 4 (rear right)');
  });

  await test.step('the smallest window still shows the leading chart', async () => {
    await page.setViewportSize({ width: 900, height: 600 });
    await expect(overview.charts.first()).toBeInViewport({ ratio: 0.99 });
    await page.setViewportSize({ width: 1280, height: 720 });
  });

  await test.step('every view marks the incident, and none is green', async () => {
    expect(await overview.countGreen()).toBe(0);
    for (const view of ['Replay', 'Signals'] as const) {
      await shell.showView(view);
      await expect(overview.events.getByRole('button', { name: /Motor 4/ })).toBeVisible();
      await shell.settled();
      expect(await overview.countGreen()).toBe(0);
    }
  });

  await shell.showView('Overview');
  await page.getByRole('radio', { name: 'UTC' }).check();
  await expect(overview.headline).toContainText(/^Crashed at \d\d:\d\d:\d\d/);
});

test('leads with the failed sensor’s own chart', async ({ shell, replay, service, page, folder }) => {
  const log = path.join(folder, 'gyro.bin');
  service.run('simulate', '--duration', '70', '--rate', '100', '--fail', 'gyro.x:stuck@45', '-o', log);
  await shell.openLog(log, 'Overview');
  const overview = new OverviewPage(page);
  await expect(overview.headline).toContainText(/Gyro X/i);
  await expect(overview.charts.first()).toHaveAccessibleName('Gyro X');
  await expect.poll(() => replay.inkOf('Gyro X')).toBeGreaterThan(300);
  await expect(overview.aircraft).toContainText(/Replayed\s*Logged\s*Gyro X/);
});

test('charts a flight while it is investigated, can be cancelled, and shows only what a log has', async ({
  shell,
  page,
  folder,
}) => {
  const overview = new OverviewPage(page);
  const release = await holdJob(page, 'triage');
  await shell.openLog(fixturePath('flight.ulg'), 'Overview');
  await expect(shell.chart('Motor outputs')).toBeVisible();
  await expect(shell.flights).toContainText('Investigating');
  expect(await overview.countGreen()).toBe(0);
  await shell.button('Cancel', overview.account).click();
  await expect(overview.account).toContainText('The investigation was cancelled');
  release();
  await shell.button('Investigate again').click();
  await expect(overview.headline).toContainText('Landed');
  expect(await overview.countGreen()).toBeGreaterThan(0);
  await expect(shell.button('Zoom to the incident')).toHaveCount(0);

  await shell.openLog(writeCsvPart(folder, 'bare.csv', /^(gyro|accel)_/), 'Overview');
  await expect(shell.chart('Roll').getByRole('listitem')).toContainText(['Replayed']);
  await expect(overview.charts).toHaveCount(2);
  await expect(overview.track).toHaveCount(0);
});

test('lays a tailsitter’s replay over its logged attitude, in the window and in the report', async ({
  shell,
  replay,
  folder,
}) => {
  await shell.openLog(writeTailsitterLog(path.join(folder, 'tailsitter.log')), 'Overview');
  await replay.legend('Pitch', 'Replayed').waitFor();
  await replay.placeCursor(0.7);
  for (const curve of ['Logged', 'Replayed']) {
    await expect(replay.legend('Pitch', curve)).toContainText(/[−-](4\.[6-9]|5\.[0-4])°/);
  }
  const report = await shell.readReport(await shell.prepareExport('HTML'));
  const chart = report.getByRole('img', { name: /^Roll, Pitch/ }).first();
  await expect(chart).toContainText('Replayed');
  // In the IMU's axes the replay is at 85°, and the scale would reach it.
  await expect(chart.getByText(/^[5-9]0$/)).toHaveCount(0);
});

test('names the dead motor of a real ArduPilot crash', async ({ shell, page }) => {
  await shell.openLog(corpusPath('incidents', 'copter321-motor-4.bin.gz'), 'Overview');
  await expect(new OverviewPage(page).headline).toContainText(/Motor 4/);
  await expect(shell.chart('Motor outputs')).toContainText('Motor 4');
});
