import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { OverviewPage } from '../pages/overview-page.ts';
import { ReplayPage } from '../pages/replay-page.ts';
import { expect, fixturePath } from '../support/test.ts';
import { test } from './desktop-app.ts';

test('opens a log, fails two axes, exports both reports, and has it all after a restart', async ({ app, folder }) => {
  const corpus = process.env.PLUMBLINE_CORPUS;
  const log = corpus ? path.resolve(corpus, 'px4', 'fw-v1113-airspeed-gps.ulg') : fixturePath('flight.ulg');
  await app.start();
  await app.willOpen(log);
  await app.shell.button('Open logs…').click();
  await app.shell.showView('Replay');
  const replay = new ReplayPage(app.page);
  await replay.replayed();

  await replay.axis('mag X').click();
  await replay.axis('mag Y').click();
  await expect(replay.headline).toContainText(/^Without mag X and Y from/);
  await replay.replayed();
  const headline = await replay.headline.innerText();
  await replay.showCharts('Yaw', 'Heading', 'Observability');
  for (const chart of ['Yaw', 'Heading error', 'Observability']) {
    await expect.poll(() => replay.inkOf(chart)).toBeGreaterThan(300);
  }

  for (const format of ['HTML', 'PDF'] as const) {
    const name = `report.${format.toLowerCase()}`;
    await app.willSaveAs(path.join(folder, name));
    await (await app.shell.prepareExport(format)).click();
    await expect(app.shell.notices).toContainText(name);
  }
  expect(readFileSync(path.join(folder, 'report.html'), 'utf8').replace(/\s/g, ' ')).toContain(
    headline.replace(/\s/g, ' '),
  );
  expect(readFileSync(path.join(folder, 'report.pdf'), 'latin1').match(/\/Type \/Page\b/g)!.length).toBeGreaterThan(2);

  const bounds = { x: 40, y: 60, width: 1300, height: 760 };
  await app.electron.evaluate(({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0].setBounds(to), bounds);
  const boundsNow = () => app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds());
  await expect.poll(boundsNow).toEqual(bounds);
  await app.restart();
  await expect(app.shell.title).toHaveText(path.basename(log));
  await expect(new ReplayPage(app.page).headline).toHaveText(headline);
  expect(await boundsNow()).toEqual(bounds);
  expect(await app.recentFiles()).toEqual([path.basename(log)]);
  expect(await app.openDialogFolder()).toBe(path.dirname(log));
});

test('explains the demo crash, hands over its position and track, and plots its motors', async ({ app, folder }) => {
  await app.start();
  await app.clickMenu('open-demo-crash');
  const { shell } = app;
  const overview = new OverviewPage(app.page);
  await expect(overview.headline).toContainText(/^Crashed.*Motor 4 \(rear right\)/);
  await expect(shell.flights).toContainText('Crashed · motor 4');
  await expect(overview.aircraft).toContainText('Motor 4 (rear right)');
  await expect.poll(() => new ReplayPage(app.page).inkOf('Motor outputs')).toBeGreaterThan(300);

  await shell.button('Copy the position').click();
  await expect
    .poll(() => app.electron.evaluate(({ clipboard }) => clipboard.readText()))
    .toBe(await overview.coordinates.innerText());

  await app.willSaveAs(path.join(folder, 'track.kml'));
  await shell.button('Export the track as KML').click();
  await expect(shell.notices).toContainText('track.kml');
  expect(readFileSync(path.join(folder, 'track.kml'), 'utf8')).toContain('<name>Last known position</name>');

  await app.clickMenu('view-signals');
  await shell.button('Battery', app.page.getByRole('group', { name: 'Ready-made plots' })).click();
  await expect(shell.chart('Battery current')).toBeVisible();
  await app.clickMenu('view-overview');
  await expect(overview.headline).toBeVisible();
});

test('takes logs from its command line, a second launch, a drop and the menu', async ({ app, folder }) => {
  await app.start(fixturePath('flight.ulg'));
  await expect(app.shell.title).toHaveText('flight.ulg');

  await test.step('a second launch hands its log to the first, and ends', async () => {
    expect(await app.launchAgain(path.dirname(fixturePath('flight.bin')), 'flight.bin')).toBe(0);
    await expect(app.shell.title).toHaveText('flight.bin');
    expect(app.electron.windows()).toHaveLength(1);
  });

  await test.step('a dropped folder is read where it lies', async () => {
    const card = path.join(folder, 'card');
    mkdirSync(card);
    copyFileSync(fixturePath('flight.csv'), path.join(card, 'dropped.csv'));
    const devtools = await app.page.context().newCDPSession(app.page);
    const data = { items: [], files: [card], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await devtools.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
    }
    await expect(app.shell.title).toHaveText('dropped.csv');
    expect(await app.recentFiles()).toEqual(['card', 'flight.bin', 'flight.ulg']);
  });

  await test.step('the menu reopens a recent file, and works the window', async () => {
    await app.electron.evaluate(({ Menu }) =>
      Menu.getApplicationMenu()!.getMenuItemById('recent')!.submenu!.items[2].click(),
    );
    await expect(app.shell.title).toHaveText('flight.ulg');
    await expect(app.shell.flights).toHaveCount(3);
    await app.clickMenu('clear-recent');
    expect(await app.recentFiles()).toEqual([]);

    await app.clickMenu('view-log');
    await expect(app.page.getByRole('tab', { name: 'Log', exact: true })).toHaveAttribute('aria-selected', 'true');
    await app.clickMenu('toggle-theme');
    await expect.poll(() => app.electron.evaluate(({ nativeTheme }) => nativeTheme.themeSource)).toBe('dark');
    await app.clickMenu('show-shortcuts');
    await expect(app.shell.dialog).toContainText('Undo');
  });

  await test.step('the command line uses the library meanwhile', async () => {
    const cli = path.join(import.meta.dirname, '../../src/cli/main.ts');
    expect(
      JSON.parse(execFileSync(process.execPath, [cli, 'list', '--json'], { env: app.env, encoding: 'utf8' })),
    ).toHaveLength(3);
  });
});

test('keeps the page isolated, sandboxed and in its place', async ({ app }) => {
  await app.start();
  const { page } = app;
  const preferences = await app.electron.evaluate(({ webContents }) =>
    webContents.getAllWebContents()[0].getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false });
  expect(await page.evaluate(() => [typeof require, typeof process, typeof plumblineDesktop])).toEqual([
    'undefined',
    'undefined',
    'object',
  ]);

  await page.evaluate(() =>
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' })),
  );
  expect(await page.evaluate(() => 'ran' in window)).toBe(false);
  await expect.poll(() => app.problems[0]).toEqual([expect.stringMatching(/Content Security Policy/)]);
  app.problems[0].length = 0;

  expect(await page.evaluate(() => window.open('plumbline://app/index.html') === null)).toBe(true);
  await app.electron.evaluate(({ webContents }) => {
    const [contents] = webContents.getAllWebContents();
    globalThis.wasStopped = new Promise((resolve) =>
      contents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
    );
  });
  await page.evaluate(() => void setTimeout(() => location.assign('plumbline://app/elsewhere')));
  expect(await app.electron.evaluate(() => globalThis.wasStopped)).toBe(true);
  expect(page.url()).toBe('plumbline://app/');
});
