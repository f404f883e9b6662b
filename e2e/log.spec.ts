import path from 'node:path';
import { expect, expectAccessible, fixturePath, test } from './support/test.ts';
import { writeTextLog } from './support/text-log.ts';

const MARKUP = '<img src=x onerror=alert(1)>';

test('tells fitness, and searches messages and parameters', async ({ shell, page, folder }) => {
  const show = (name: string) => page.getByRole('radio', { name, exact: true }).check();
  const lines = (name: string) => page.getByRole('group', { name, exact: true }).getByRole('listitem');
  const parameters = (gain: number, offset: number) => [
    `PARM, GAIN, ${gain}`,
    `PARM, INS_GYROFFS_X, ${offset}`,
    'PARM, SAME, 1',
  ];
  await shell.openLog(writeTextLog(path.join(folder, 'before.log'), { lines: { 0: parameters(0.2, 0.01) } }));
  const logged = {
    0: ['MSG, ArduCopter V4.5.7', ...parameters(0.135, 0.02)],
    5: [`MSG, ${MARKUP}`],
    12: ['PARM, GAIN, 0.5', 'PARM, SAME, 1', 'MSG, Crash: Disarming'],
  };
  await shell.openLog(writeTextLog(path.join(folder, 'crash.log'), { lines: logged, gapS: 8 }));

  await shell.showView('Log');
  const gyro = page.getByRole('table', { name: 'Sensors' }).getByRole('row', { name: /^Gyro/ });
  await expect(gyro).toContainText(/good\s*200 Hz\s*1/);
  await expect(shell.view).toContainText('the replay runs in 2 segments');
  await expect(shell.view).toContainText('Tick "Compass" in LOG_BITMASK');
  await expect(page.getByRole('region', { name: 'The flight' })).toContainText('ArduCopter 4.5.7');
  await expect(shell.button('108.0 – 109.0 s', gyro)).toBeVisible();
  await expectAccessible(page);

  await show('Messages');
  await expect(lines('Messages')).toContainText(['ArduCopter', MARKUP, 'Crash']);
  await expect(shell.view.locator('img')).toHaveCount(0);
  await expectAccessible(page);
  await page.getByRole('searchbox', { name: 'Search the messages' }).fill('disarm CRASH');
  await expect(lines('Messages')).toHaveCount(1);
  await shell.button('112.00 s').press('Enter');
  await expect(page.getByRole('tab', { name: 'Signals' })).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByTestId('cursor-time')).toHaveText('112.00 s');

  await shell.showView('Log');
  await page.emulateMedia({ colorScheme: 'dark' });
  await show('Parameters');
  await expect(lines('Parameters')).toHaveCount(3);
  await show('Changed in flight');
  await expect(lines('Parameters')).toHaveText([/GAIN\s*0.135\s*to 0.5 at 112.00 s/]);
  await page.getByRole('combobox', { name: 'Compare with' }).selectOption({ label: 'before.log' });
  await expect(lines('Parameters')).toHaveText([/GAIN\s*0.135\s*other flight 0.2/]);
  await expect(shell.view).toContainText('1 parameter, and 1 hidden');
  await page.getByRole('checkbox', { name: 'Hide calibration' }).uncheck();
  await expect(lines('Parameters')).toContainText(['GAIN', 'INS_GYROFFS_X']);
  await expectAccessible(page);
  await page.getByRole('searchbox', { name: 'Search the parameters' }).fill('gyr');
  await expect(lines('Parameters')).toHaveText([/INS_GYROFFS_X/]);

  await shell.openLog(fixturePath('flight.csv'));
  await shell.showView('Log');
  await show('Parameters');
  await expect(shell.view).toContainText('This log holds no parameters');
});
