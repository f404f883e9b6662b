import { SignalsPage } from './pages/signals-page.ts';
import { expect, test } from './support/test.ts';

test('reports the demo crash with its account first, and with the user’s own panel', async ({ shell, page }) => {
  await shell.openDemoCrash();
  await shell.showView('Signals');
  const signals = new SignalsPage(page);
  await expect(signals.panels.first()).toBeVisible();
  const savesThePanel = (response) =>
    /putOnShelf/.test(response.url()) && response.request().postData().includes('baro_alt_meter');
  await Promise.all([page.waitForResponse(savesThePanel), signals.plot('baro_alt_meter')]);

  const start = await shell.prepareExport('HTML');
  await shell.dialog.getByLabel('My panels from Signals').check();
  const report = await shell.readReport(start);
  await expect(report.locator('.headline')).toHaveText(/^Crashed at .* Motor 4 \(rear right\)/);
  await expect(report.getByRole('img', { name: 'The rotors from above' })).toBeVisible();
  const own = report.locator('section', { hasText: 'The investigator’s charts' });
  await expect(own.getByRole('img', { name: 'vehicle_air_data' })).toBeVisible();
});
