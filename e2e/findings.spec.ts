import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseFault } from '../src/faults/grammar.ts';
import { applyFaults } from '../src/faults/apply.ts';
import { simulateFlight } from '../src/simulation/simulate-flight.ts';
import { expect, expectAccessible, test } from './support/test.ts';

/** A plain CSV of a flight whose sensors recorded these faults. */
function writeFaultyLog(file: string, ...faults: string[]): string {
  const flight = simulateFlight({ durationS: 100, rateHz: 25, seed: 3 });
  const { gyro, accel, mag, gnss } = applyFaults(flight, faults.map(parseFault), 1).sensors;
  const header = [
    'time_s',
    ...['gyro', 'accel', 'mag'].flatMap((sensor) => [...'xyz'].map((axis) => `${sensor}_${axis}`)),
    'vel_n,vel_e,vel_d',
  ];
  const rows = Array.from(gyro.timeS, (timeS, i) => [
    timeS,
    ...[gyro, accel!, mag!].flatMap(({ axes }) => axes.map((values) => values[i])),
    ...gnss!.axes.map((values) => values[gnss!.timeS.findIndex((fixS) => Math.abs(fixS - timeS) < 0.019)]),
  ]);
  writeFileSync(file, [header, ...rows].join('\n'));
  return file;
}

test('names the failed axes, shows each, and replays without one', async ({ shell, replay, page, folder }) => {
  await shell.openLog(writeFaultyLog(path.join(folder, 'failed.csv'), 'gyro.x:stuck@20..35', 'mag.y:bias=0.2@60..80'));
  await shell.showView('Findings');
  const faults = page.getByRole('region', { name: 'Faults' }).getByRole('button');
  await expect(page.getByRole('status', { name: 'Summary' })).toContainText('2 sensor faults: gyro X stuck from 20 s');
  await expect(faults).toContainText(['Gyro X stuck', 'Mag Y biased']);
  await expect(page.getByRole('region', { name: 'What could not be checked' })).toContainText('no attitude of its own');
  await expect(shell.chart('Gyro X')).toBeVisible();
  await expect(page.getByTestId('cursor-time')).toContainText(/^20\.0/);
  await shell.settled();
  await expectAccessible(page);

  await faults.first().press('ArrowDown');
  await expect(faults.last()).toBeFocused();
  await expect(faults.last()).toHaveAttribute('aria-current', 'true');
  await expect(page.getByRole('article')).toContainText(/Mag Y read 0\.(19|2|21) too high from 60 s to 80 s/);
  await expect(shell.chart('Mag Y')).toContainText('With the fault undone');
  await expect(page.getByTestId('cursor-time')).toContainText(/^60\.0/);
  await expect(replay.ruler.getByText('70 s', { exact: true })).toBeVisible();
  await expect(replay.ruler.getByText('20 s', { exact: true })).toHaveCount(0);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectAccessible(page);

  await shell.button('Replay without mag Y').click();
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText(/Without mag Y from 59\.\d s to 80\.\d s/);
  await shell.showView('Findings');
  await expect(faults.last()).toHaveAttribute('aria-current', 'true');
});

test('can be cancelled, finds nothing in a sound flight, and examines an injected fault', async ({ shell, page }) => {
  await shell.openDemo();
  await page.route('**/api/jobs/diagnose*', () => {}, { times: 1 });
  await shell.showView('Findings');
  await expect(page.getByRole('progressbar', { name: 'Examining' })).toBeVisible();
  await expectAccessible(page);
  await shell.button('Cancel', shell.view).click();
  await expect(shell.view).toContainText('The examination was cancelled');

  await shell.button('Examine again').click();
  await expect(page.getByRole('heading', { name: 'Nothing to report' })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole('radio', { name: 'With injected faults' }).check();
  await expect(page.getByRole('region', { name: 'Faults' }).getByRole('button')).toContainText([
    'Mag X dropped out',
    'Mag Y dropped out',
  ]);
  await expect(page.getByRole('status', { name: 'Summary' })).toContainText('it is not in the log');
});
