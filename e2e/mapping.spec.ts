import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, expectAccessible, fixturePath, test } from './support/test.ts';

const [HEADER, ...ROWS] = readFileSync(fixturePath('flight.csv'), 'utf8').trim().split('\n');

/** The generated flight as another logger would write it: its own names, deg/s, semicolons and decimal commas. */
function writeForeign(file: string, rows = ROWS): string {
  const names = HEADER.replace('time_s', 'clock')
    .replace(/\b([gam])[a-z]+_([xyz])\b/g, '$1$2')
    .replaceAll('ref_q', 'q');
  const inDegrees = (cell: string, i: number) =>
    i >= 1 && i <= 3 ? ((Number(cell) * 180) / Math.PI).toFixed(5) : cell;
  const lines = rows.map((row) => row.split(',').map(inDegrees).join(';').replaceAll('.', ','));
  writeFileSync(file, [names.replaceAll(',', ';'), ...lines].join('\r\n'));
  return file;
}

test('unknown columns are mapped, and the mapping serves the next file and the command line', async ({
  shell,
  page,
  service,
  folder,
}) => {
  const field = (label: string) => shell.dialog.getByLabel(label, { exact: true });
  const chosen = (label: string) => field(label).locator('option:checked');
  const open = shell.button('Open', shell.dialog);
  const first = writeForeign(path.join(folder, 'first.csv'));

  await shell.chooseLogs(first);
  await expect(shell.dialog).toContainText('The gyro looks like deg/s');
  await expect(shell.dialog.getByRole('columnheader', { name: 'gx gyro_x' })).toBeVisible();
  await expect(chosen('Time column')).toHaveText('clock');
  await expect(chosen('Gyro unit')).toHaveText('deg/s');
  await expectAccessible(page);

  await shell.dialog.getByRole('radio', { name: 'Quaternion, w last' }).check();
  await expect(chosen('Quaternion w')).toHaveText('qz');
  await shell.dialog.getByRole('radio', { name: 'Quaternion, w first' }).check();
  await field('Gyro z').selectOption({ label: '—' });
  await expect(open).toBeDisabled();
  await expect(shell.dialog).toContainText('Choose the gyro’s three columns.');
  await field('Gyro z').selectOption({ label: 'gz' });

  await field('Name to save the mapping under').fill('Bench logger');
  await shell.button('Save', shell.dialog).click();
  await expect(chosen('Saved mappings')).toHaveText('Bench logger');
  const exported = await shell.download(shell.button('Export as a file for --mapping', shell.dialog));
  await open.click();
  await expect(shell.title).toContainText('first');

  const tiltDeg = (...args: string[]) => JSON.parse(service.run('replay', ...args, '--json')).error.tiltRmsDeg;
  expect(tiltDeg(first, '--mapping', exported.path)).toBeCloseTo(tiltDeg(fixturePath('flight.csv')), 2);

  await shell.chooseLogs(writeForeign(path.join(folder, 'second.csv'), ROWS.slice(0, 900)));
  await field('Gyro unit').selectOption({ label: 'rpm' });
  await field('Saved mappings').selectOption({ label: 'Bench logger' });
  await expect(chosen('Gyro unit')).toHaveText('deg/s');
  await shell.button('Cancel', shell.dialog).click();
  await expect(shell.dialog).toBeHidden();
  await expect(shell.flights.filter({ hasText: 'second' })).toHaveCount(0);
});

test('an implausible unit is warned of before the import, and mended afterwards without the file', async ({
  shell,
  page,
  service,
  folder,
}) => {
  const unit = shell.dialog.getByLabel('Gyro unit', { exact: true });
  const objection = shell.dialog.getByRole('status').filter({ hasText: 'looks like deg/s, not rad/s' });
  const file = writeForeign(path.join(folder, 'bench.csv'));
  const replayed = (log: string) => JSON.parse(service.run('replay', log, '--json'));

  await shell.chooseLogs(file);
  await unit.selectOption({ label: 'rad/s' });
  await expect(objection).toBeInViewport();
  await expectAccessible(page);
  await shell.button('Open anyway', shell.dialog).click();
  await expect(shell.title).toContainText('bench');
  rmSync(file);

  await page.getByRole('tab', { name: 'Log' }).click();
  await shell.button('Change columns and units…').click();
  await expect(objection).toBeVisible();
  await unit.selectOption({ label: 'deg/s' });
  await expect(objection).toBeHidden();
  await shell.button('Apply', shell.dialog).click();
  await expect(page.getByRole('region', { name: 'Metadata, as logged' })).toContainText('deg/s');
  await expect(shell.flights).toHaveCount(1);
  expect(replayed('2').error.tiltRmsDeg).toBeCloseTo(replayed(fixturePath('flight.csv')).error.tiltRmsDeg, 2);
});
