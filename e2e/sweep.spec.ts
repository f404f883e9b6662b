import { SweepPage } from './pages/sweep-page.ts';
import { expect, expectAccessible, test } from './support/test.ts';

const ascending = (numbers: number[]) => [...numbers].sort((p, q) => p - q);

test('sweeps every combination of lost axes, and opens one in Replay', async ({ shell, page }) => {
  const sweep = new SweepPage(page);
  await shell.openDemo();
  await shell.showView('Sweep');
  await sweep.finishesWith(/of the 63 ways .* within 5°/);
  await expect(sweep.rows).toHaveCount(70);
  await expect(sweep.heatMap.getByRole('button', { name: /lost:/ })).toHaveCount(64);
  await expect(sweep.cell('Nothing')).toHaveText('0.0°');
  const toLimit = sweep.rows.locator('[data-column="To limit"]');
  await expect(toLimit.first()).toHaveText(/\d s/);
  await expect(toLimit.last()).toHaveText('never');
  await expect(sweep.sets.first()).toHaveText(/accel|mag/);
  await expectAccessible(page);

  const peaks = await sweep.numbersIn('Peak');
  expect(peaks).toEqual(ascending(peaks).reverse());
  await sweep.sortBy('Share that is observable');
  const shares = await sweep.numbersIn('Share');
  expect(shares).toEqual(ascending(shares));
  expect([shares[0], shares.at(-1)]).toEqual([0, 100]);

  // Losing the magnetometer costs heading and spares tilt.
  const total = parseFloat((await sweep.cell('Magnetometer').textContent())!);
  await sweep.heatMap.getByRole('radio', { name: 'Tilt' }).check();
  expect(parseFloat((await sweep.cell('Magnetometer').textContent())!)).toBeLessThan(total / 4);

  await sweep.type('Lost at', '9999');
  await expect(page.getByRole('alert')).toContainText('At most');
  await sweep.type('Limit', '180');
  await sweep.type('Lost at', '160');
  await sweep.finishesWith(/All of the 63 ways .* at 160 s stay within 180°/);
  await expect(sweep.sets).toHaveText(['No axis at all']);

  await sweep.cell('Nothing').focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowRight');
  await expect(sweep.cell('Accel X and mag X')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(shell.view).toContainText('Without accel X and mag X from 160 s,');

  // The faults of the scenario do not enter this sweep, so it is still there.
  await shell.showView('Sweep');
  expect(await sweep.rows.count()).toBe(70);
});

test('shows rows as they finish, and can be cancelled and run again', async ({ shell, page }) => {
  const sweep = new SweepPage(page);
  await shell.openDemo();
  // The smoother shares no work between cases, which leaves time to cancel.
  await page.getByRole('radio', { name: 'smoother', exact: true }).check();
  await shell.showView('Sweep');
  await expect(sweep.rows.first()).toBeVisible({ timeout: 60_000 });
  await shell.button('Cancel', sweep.result).click();
  await expect(sweep.result).toContainText(/Cancelled after \d+ of 70 cases/);
  await expect(sweep.heatMap.getByRole('button', { name: 'Not replayed yet' }).last()).toBeVisible();
  await page.emulateMedia({ colorScheme: 'dark' });
  await expectAccessible(page);

  await shell.button('Run again').click();
  await expect(sweep.result.getByRole('progressbar')).toBeVisible();
  await page.getByRole('combobox', { name: 'Estimator' }).selectOption('fixed-gain');
  await sweep.finishesWith('of the 63 ways');
  await expect(sweep.rows).toHaveCount(70);
});

test('finds when a failure would have hurt most', async ({ shell, page }) => {
  const sweep = new SweepPage(page);
  await shell.openDemo();
  await shell.button('Zoom in').click();
  await shell.showView('Sweep');
  await page.getByRole('radio', { name: 'When', exact: true }).check();
  await sweep.finishesWith(/Without mag X and Y.* of the 24 starts/);
  await expect(shell.button('Show the whole flight')).toBeDisabled();
  await expect(shell.button('Show the whole flight')).toBeInViewport();

  await page.getByRole('combobox', { name: 'Failure' }).selectOption({ label: 'Without gyro Z' });
  await sweep.finishesWith(/Without gyro Z.* of the 24 starts/);
  await expect(sweep.rows).toHaveCount(24);
  await expect(shell.chart('Peak error by the start of the failure')).toContainText(/over the next 4\d s/);
  await expectAccessible(page);

  const start = sweep.rows.nth(1).getByRole('button');
  const startS = parseFloat((await start.textContent())!);
  await sweep.rows.first().getByRole('button').press('ArrowDown');
  await expect(start).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(shell.view).toContainText(`Without gyro Z from ${startS} s,`);
});
