import path from 'node:path';
import { OverviewPage } from './pages/overview-page.ts';
import { writeTelemetryLog } from './support/telemetry-log.ts';
import { expect, test } from './support/test.ts';

test('a crash that only the ground station recorded is explained', async ({ shell, replay, page, folder }) => {
  const overview = new OverviewPage(page);
  await shell.openLog(await writeTelemetryLog(path.join(folder, 'lost.tlog')), 'Overview');
  await expect(overview.headline).toContainText(/^Crashed at 6\d(\.\d)? s\. Motor 4 \(rear right\)/);
  for (const title of ['Motor outputs', 'Roll', 'Height']) {
    await expect.poll(() => replay.inkOf(title)).toBeGreaterThan(300);
  }
  await expect(overview.track).toContainText(/Incident\s*Last/);

  await shell.showView('Replay');
  await expect(shell.view).toContainText(/only 10 Hz.*rough/);

  await shell.showView('Log');
  await expect(shell.view).toContainText('MAVLink telemetry');
  await page.getByRole('radio', { name: 'Messages', exact: true }).check();
  await expect(shell.view).toContainText('Disarming motors');
  await page.getByRole('radio', { name: 'Parameters', exact: true }).check();
  await expect(shell.view).toContainText('FRAME_CLASS');
});
