import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { encodeFrame } from '../src/service/wire.ts';
import { holdJob } from './support/hold.ts';
import { writeCsvPart } from './support/plain-csv.ts';
import { expect, expectAccessible, fixturePath, test } from './support/test.ts';

test('takes dropped files and folders, searches them, and asks before deleting', async ({
  shell,
  page,
  folder,
  restart,
}) => {
  const logs = path.join(folder, 'card', 'logs');
  mkdirSync(logs, { recursive: true });
  copyFileSync(fixturePath('flight.bin'), path.join(logs, 'second.bin'));
  copyFileSync(fixturePath('flight.ulg'), path.join(logs, 'first.ulg'));
  await expect(shell.library).toBeVisible();

  const devtools = await page.context().newCDPSession(page);
  const drag = (type, ...files) =>
    devtools.send('Input.dispatchDragEvent', {
      type,
      x: 600,
      y: 100,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  await drag('dragEnter', logs);
  await drag('dragOver', logs);
  await expect(page.getByText('Drop to open')).toBeVisible();
  await drag('drop', logs);
  await expect(shell.notices).toContainText('Opened 2 of 2 logs.');
  await expect(shell.flights).toHaveCount(2);

  for (const type of ['dragEnter', 'dragOver', 'drop']) await drag(type, fixturePath('flight.ulg'));
  await expect(shell.notices).toContainText('already in the library, as first.ulg');

  await page.keyboard.press('/');
  await page.keyboard.type('ardu');
  await expect(shell.flights).toHaveText([/second\.bin/]);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(shell.title).toHaveText('second.bin');

  await page.keyboard.press('Delete');
  await expect(shell.dialog).toContainText('Delete second.bin?');
  await page.keyboard.press('Enter');
  await expect(shell.flights).toHaveCount(1);
  await page.keyboard.press('Delete');
  await shell.button('Delete', shell.dialog).click();
  await expect(shell.library).toContainText('No flight matches');

  await restart(fixturePath('flight.csv'));
  await expect(shell.title).toHaveText('flight.csv');
  await expect(shell.flights).toHaveText([/flight\.csv/, /first\.ulg/]);
});

test('says what is missing from a file, and what to do', async ({ shell, replay, page, folder }) => {
  await test.step('an import can be cancelled', async () => {
    const release = await holdJob(page, 'importLogs');
    await Promise.all([page.waitForRequest('**/importLogs?*'), shell.chooseLogs(fixturePath('flight.ulg'))]);
    await expect(page.getByRole('progressbar', { name: 'Importing' })).toBeVisible();
    await shell.button('Cancel').click();
    await expect(shell.button('Try the demo flight')).toBeVisible();
    release();
  });

  await test.step('no log at all', async () => {
    const photo = path.join(folder, 'photo.ulg');
    writeFileSync(
      photo,
      Uint8Array.from({ length: 4000 }, (_, index) => (index * index) % 251),
    );
    await shell.chooseLogs(photo);
    await expect(shell.dialog.getByRole('alert')).toContainText('photo.ulg');
    await shell.button('OK').click();
    await expect(shell.flights).toHaveCount(0);
  });

  await test.step('no reference, no magnetometer, no position, and a gap', async () => {
    await shell.openLog(writeCsvPart(folder, 'bare.csv', /^(gyro|accel)_/, (timeS) => timeS < 12 || timeS > 17));
    await expect(replay.headline).toContainText('There is no reference');
    await expect(replay.verdict).toContainText('no magnetometer');
    await expect(replay.axis('mag X')).toBeDisabled();
    await expect(shell.chart('Tilt uncertainty')).toBeVisible();
    await expect.poll(async () => (await replay.figuresDeg('Uncertainty'))[0]).toBeGreaterThan(0);
    await expect(
      page.getByRole('toolbar', { name: 'Events' }).getByRole('button', { name: /No gyro samples for 5/ }),
    ).toBeVisible();
    await replay.placeCursor(0.48);
    await expect(replay.legend('Roll', 'Replay')).toContainText('–');
    await page.getByRole('radio', { name: 'Track' }).check();
    await expect(page.getByRole('region', { name: 'Ground track' })).toContainText('This log has no position');

    await replay.axis('accel X').click();
    await expect(shell.chart('Tilt error')).toContainText('against as logged');
    await shell.button(/^Input quality/).click();
    await expect(shell.dialog.getByRole('row', { name: /^Magnetometer/ })).toContainText('absent');
    await expectAccessible(page);
    await page.keyboard.press('Escape');
  });

  await test.step('no gyro', async () => {
    const log = path.join(folder, 'no-gyro.log');
    const rows = Array.from({ length: 50 }, (_, row) => `BARO, ${1e6 + row * 1e5}, ${row}`);
    const formats = ['FMT, 128, 89, FMT, BBnNZ, Type,Length,Name,Format,Columns', 'FMT, 130, 15, BARO, Qf, TimeUS,Alt'];
    writeFileSync(log, [...formats, ...rows, ''].join('\n'));
    await shell.openLog(log);
    await expect(shell.view).toContainText(/cannot be replayed.*gyro/s);
    await expect(await shell.readReport(await shell.prepareExport('HTML'))).toContainText('no gyro samples');
    await shell.button('Plot its signals').click();
    await expect(shell.view).toContainText('BARO');
  });
});

test('lists and searches a thousand flights', async ({ shell, page }) => {
  const entry = {
    firmware: 'PX4 1.15.0',
    airframe: null,
    durationS: 60,
    flownUtcMs: null,
    replayable: true,
    triage: { outcome: 'landed', headline: 'Landed.', incident: null },
  };
  const result = Array.from({ length: 1000 }, (_, id) => ({
    ...entry,
    id,
    name: `survey-${id}.ulg`,
    importedUtcMs: id,
  }));
  await page.route('**/listFlights', (route) => route.fulfill({ body: Buffer.from(encodeFrame({ result })) }));
  await page.reload();

  await expect(shell.library).toContainText('1,000 flights');
  expect(await shell.flights.count()).toBeLessThan(50);
  await shell.flights.first().hover();
  await page.mouse.wheel(0, 100_000);
  await expect(shell.library.getByRole('button', { name: /^survey-0.ulg/ })).toBeInViewport();
  await page.getByLabel('Search flights').fill('px4 -77');
  await expect(shell.flights).toHaveCount(11);
});
