import { degreesText, percentText } from '../src/base/words.ts';
import { SweepPage } from './pages/sweep-page.ts';
import { expect, test } from './support/test.ts';

const PARTS = ['tilt', 'heading', 'total'];
const textsOf = (figures) =>
  PARTS.flatMap((part) => ['Rms', 'P95', 'Peak'].map((name) => degreesText(figures[`${part}${name}Deg`])));

test('Replay, Why, Sweep, the report and the command line give one number for one quantity', async ({
  shell,
  replay,
  page,
  service,
}) => {
  await shell.openDemo();
  await shell.showView('Replay');
  await replay.replayed();
  const [{ id }] = JSON.parse(service.run('list', '--json'));
  const run = (...words) => service.run(words[0], String(id), ...words.slice(1));
  const faults = ['--fault', 'mag.x:off@70', '--fault', 'mag.y:off@70'];

  const { verdict, cost, afterFault } = JSON.parse(run('replay', ...faults, '--json'));
  const { observableShare } = JSON.parse(run('observability', ...faults, '--json'));
  const [share, peak] = [percentText(observableShare), degreesText(cost.totalPeakDeg)];
  const rows = { 'As logged': afterFault.healthyError, 'What-if': afterFault.error, Cost: cost };
  expect(observableShare * (1 - observableShare)).toBeGreaterThan(0);

  await test.step('the command line', () => {
    expect(verdict.headline).toContain(`observable only ${share} of the time`);
    expect(verdict.headline).toContain(`up to ${degreesText(cost.headingPeakDeg)}`);
    expect(run('replay', ...faults)).toContain(verdict.headline);
    expect(run('observability', ...faults)).toContain(`observable in ${share} of`);
  });

  await test.step('Replay and Why', async () => {
    await expect(replay.headline).toHaveText(verdict.headline);
    await expect(replay.figures).toContainText('Over controlled flight after the fault');
    for (const [name, figures] of Object.entries(rows))
      expect(await replay.figuresDeg(name)).toEqual(textsOf(figures).map(parseFloat));
    await expect(await replay.showPanel('Why')).toContainText(` in ${share} of`);
  });

  await test.step('the report', async () => {
    const report = await shell.readReport(await shell.prepareExport('HTML'));
    await expect(report).toContainText(verdict.headline);
    await expect(report).toContainText(`observable in ${share} of`);
    const text = (await report.innerText()).replace(/\s+/g, ' ');
    for (const figures of Object.values(rows)) expect(text).toContain(textsOf(figures).join(' '));
  });

  await test.step('Sweep', async () => {
    const sweep = new SweepPage(page);
    await shell.showView('Sweep');
    await sweep.type('Lost at', '70');
    await sweep.finishesWith('at 70 s');
    await expect(sweep.cell('Mag X and Y')).toHaveText(peak);
    const row = sweep.rows.filter({ has: page.getByRole('button', { name: 'Mag X and Y', exact: true }) });
    await expect(row.locator('[data-column=Peak]')).toHaveText(peak);
    await expect(row.locator('[data-column=Share]')).toHaveText(share);
    await expect(row.locator('[data-column=Heading]')).toHaveText(
      [cost, afterFault.error].map(({ headingRmsDeg }) => degreesText(headingRmsDeg)),
    );
  });
});

test('a crash is left out of the figures, unless the whole log is asked for', async ({ shell, replay, page }) => {
  await shell.openDemoCrash();
  await shell.showView('Replay');
  await replay.replayed();
  await expect(replay.verdict).toContainText(/Controlled flight ended at .*Scored over controlled flight/);
  await expect(replay.verdict).not.toHaveClass(/tone-good/);
  const controlled = await replay.figuresDeg('Replay');

  await (await replay.showPanel('Scenario')).getByLabel('Score').selectOption('the whole log');
  await expect(replay.figures).toContainText('Over the whole log');
  expect(await replay.figuresDeg('Replay')).not.toEqual(controlled);

  await page.getByRole('radio', { name: 'UTC' }).check();
  await expect(replay.verdict).toContainText(/flight ended at \d\d:\d\d:\d\d/);
});
