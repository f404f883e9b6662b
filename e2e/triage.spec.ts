import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { expect, expectAccessible, fixturePath, test } from './support/test.ts';

test('investigates a fleet in the background, filters and sorts it, and keeps the result', async ({
  shell,
  service,
  page,
  folder,
  restart,
}) => {
  const simulated = (name: string, failure: string) => {
    const log = path.join(folder, name);
    service.run('simulate', '--duration', '70', '--rate', '100', '--fail', failure, '-o', log);
    return log;
  };
  const logs = [simulated('motor.bin', 'motor.2:stop@40'), simulated('gyro.ulg', 'gyro.y:stuck@40')];
  for (const log of [...logs, fixturePath('flight.ulg')]) service.run('import', log);
  await page.reload();
  await expect(shell.flights).toContainText([
    /flight\.ulg.*Landed/,
    /gyro\.ulg.*Crashed · gyro Y/,
    /motor\.bin.*Crashed · motor 2/,
  ]);
  await expectAccessible(page);

  const [filter, order] = [page.getByLabel('Show flights'), page.getByLabel('Sort flights by')];
  await filter.selectOption({ label: 'Crashed (2)' });
  await expect(shell.flights).toHaveText([/gyro\.ulg/, /motor\.bin/]);
  await filter.selectOption({ label: 'Propulsion (1)' });
  await expect(shell.flights).toHaveText([/motor\.bin/]);
  await expect(shell.library).toContainText('1 of 3 flights');
  await filter.selectOption({ label: 'All flights' });
  await Promise.all([page.waitForResponse('**/putOnShelf'), order.selectOption('Outcome')]);
  await expect(shell.flights).toHaveText([/gyro\.ulg/, /motor\.bin/, /flight\.ulg/]);

  // With no job answered, the outcomes can come only from the library.
  await page.route('**/api/jobs/triage*', () => {});
  await restart();
  await expect(shell.flights).toHaveText([/Crashed/, /Crashed/, /Landed/]);
});

test('investigates the flights of a version 1 library', async ({ shell, service, page }) => {
  await page.goto('about:blank');
  await service.stop();
  copyFileSync(fixturePath('library-v1.sqlite'), service.libraryPath);
  await service.start();
  await page.goto(service.url);
  await expect(shell.flights).toHaveText([/short\.csv/, /short\.ulg/]);
  await expect(shell.flights.filter({ hasText: /Landed|Ends in the air|Never flew|Outcome unknown/ })).toHaveCount(2);
});
