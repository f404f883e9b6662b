import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { SignalsPage } from './pages/signals-page.ts';
import { expect, expectAccessible, fixturePath, test } from './support/test.ts';
import { writeTextLog } from './support/text-log.ts';

test('finds and plots fields by keyboard, and keeps layouts', async ({ shell, page, restart, folder }) => {
  const signals = new SignalsPage(page);
  const first = ['Reference attitude', 'Gyro', 'Accelerometer', 'Magnetic field'];
  await shell.openLog(fixturePath('flight.ulg'), 'Signals');
  await signals.expectPanels(...first);
  await expect(shell.chart(first[1])).toContainText('deg/s');

  await signals.search.fill('no such field');
  await expect(signals.fields).toContainText('0 fields in 0 topics');
  await signals.search.fill('baro_alt');
  await page.keyboard.press('ArrowDown');
  await expect(shell.button('vehicle_air_data')).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await expect(page.getByRole('checkbox', { name: 'vehicle_air_data.baro_alt_meter' })).toBeFocused();
  await page.keyboard.press('Space');
  await signals.expectPanels(...first, 'vehicle_air_data');

  await page.getByRole('combobox', { name: 'Plot in' }).selectOption({ label: '5. vehicle_air_data' });
  await signals.plot('current_distance');
  await shell.button('Move up', signals.panels.last()).click();
  await shell.button('Remove the panel', signals.panels.first()).click();
  const arranged = [first[1], first[2], 'vehicle_air_data, distance_sensor', first[3]];
  await signals.expectPanels(...arranged);
  await shell.settled();
  await expectAccessible(page);

  await shell.button('Layouts…').click();
  await shell.dialog.getByRole('textbox', { name: 'Name' }).fill('Heights');
  await page.keyboard.press('Enter');
  const exported = await shell.download(shell.button('Export Heights'));
  await expectAccessible(page);

  await restart();
  await shell.showView('Signals');
  await signals.expectPanels(...arranged);
  for (let left = arranged.length; left > 0; left--) await shell.button('Remove the panel').first().click();
  await expect(shell.view).toContainText('Nothing is plotted');

  await shell.button('Layouts…').click();
  await shell.button('Delete Heights').click();
  await shell.button('Delete').click();
  await expect(shell.dialog).toContainText('No layout is saved yet');
  await shell.pick(shell.button('Import…'), fixturePath('flight.csv'));
  await expect(shell.dialog.getByRole('alert')).toContainText('flight.csv is not a layout');
  writeFileSync(path.join(folder, exported.name), exported.text);
  await shell.pick(shell.button('Import…'), path.join(folder, exported.name));
  await shell.button('Open Heights').click();
  await signals.expectPanels(...arranged);
});

for (const log of ['flight.ulg', 'flight.bin']) {
  test(`has ready-made plots of ${log}, and searches it by meaning`, async ({ shell, page }) => {
    const signals = new SignalsPage(page);
    await shell.openLog(fixturePath(log), 'Signals');
    await shell.button('Attitude', signals.presets).click();
    await signals.expectPanels('Roll', 'Pitch', 'Yaw');
    await expect(shell.chart('Roll').getByRole('listitem')).toContainText(['Logged', 'Commanded']);
    await shell.button('Motors', signals.presets).click();
    await expect(shell.chart('Motor outputs').getByRole('listitem')).toHaveText(
      [1, 2, 3, 4].map((motor) => new RegExp(`^Motor ${motor}`)),
    );
    await shell.settled();
    await expectAccessible(page);

    await shell.button('My panels', signals.presets).click();
    await expect(signals.panels.first()).toHaveAccessibleName('Reference attitude');
    await signals.search.fill('motor');
    await expect(shell.button(/^(RCOU|actuator_outputs|actuator_motors)$/, signals.fields).first()).toBeVisible();
    await signals.plot('battery');
    await shell.chart('Battery voltage').getByRole('img').click();
    await expect(shell.chart('Battery voltage')).toContainText(/Voltage\s*1\d\.\d+ V/);
  });
}

test('overlays a flight, shows a spectrum and exports a range', async ({ shell, page, folder }) => {
  const signals = new SignalsPage(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  await shell.openLog(writeTextLog(path.join(folder, 'earlier.log'), { startS: 30 }));
  await shell.openLog(writeTextLog(path.join(folder, 'later.log')), 'Signals');

  await signals.plot('bold');
  await expect(signals.panels.last()).toContainText('<b>Bold</b>');
  await shell.button('Remove the panel', signals.panels.last()).click();

  await signals.plot('baro.alt');
  const altitude = shell.chart('BARO');
  await signals.overlay.selectOption({ label: 'earlier.log' });
  const offset = page.getByRole('textbox', { name: 'Time offset' });
  await expect(offset).toHaveValue('70');
  await offset.fill('64.5');
  await offset.press('Enter');
  await expect(altitude.getByRole('listitem')).toHaveText([/^Alt\s*0( m)?$/, /^Alt′\s*5( m)?$/]);

  const accel = shell.chart('Accelerometer');
  await shell.button('Spectrum', accel).click();
  await shell.dragAcross(accel.getByRole('img'), 0.22, 0.48);
  await expect(signals.spectrum).toContainText(/104\.\d – 109\.\d s/);
  await expect(signals.spectrum.getByRole('listitem')).toHaveText([/^Z\s*peak at 37.5 Hz$/, /^Z′\s*peak at 37.5 Hz$/]);
  await shell.settled();
  await expectAccessible(page);

  await shell.button('Export CSV…').click();
  for (const name of ['Gyro.X', 'Gyro.Y', 'Gyro.Z', 'Accelerometer.X', 'Accelerometer.Y'])
    await shell.dialog.getByRole('checkbox', { name }).uncheck();
  await expectAccessible(page);
  const [header, ...rows] = (await shell.download(shell.button('Export', shell.dialog))).text.trim().split('\n');
  expect(header).toMatch(/^time_s,Accelerometer.Z[^,]*,BARO.Alt[^,]*$/);
  expect(rows).toContain('105,-9.81,5');
  expect([rows[0], rows.at(-1)!].map((row) => Math.floor(parseFloat(row)))).toEqual([104, 109]);
});
