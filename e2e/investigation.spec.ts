import path from 'node:path';
import { corpusPath, expect, fixturePath, test } from './support/test.ts';

const LOGS = {
  'the simulated ULog': () => fixturePath('flight.ulg'),
  'a real PX4 log': () => corpusPath('px4', 'fw-v1113-airspeed-gps.ulg'),
  'a real ArduPilot log': () => corpusPath('ardupilot', 'copter457-quiver-rfnd-c.bin'),
};

for (const [name, pathOf] of Object.entries(LOGS)) {
  test(`opens ${name}, fails two axes, exports a report, and has it all after a restart`, async ({
    shell,
    replay,
    restart,
  }) => {
    const log = pathOf();
    await shell.openLog(log);
    await replay.replayed();
    await expect(replay.headline).toContainText('the logged attitude');

    await replay.axis('mag X').click();
    await replay.axis('mag Y').click();
    await expect(replay.headline).toContainText(/^Without mag X and Y from [\d.]+ s, heading/);
    await replay.replayed();
    const headline = await replay.headline.innerText();
    const [bar, lane] = await Promise.all([replay.faultBars.first().boundingBox(), replay.newLane.boundingBox()]);
    // It starts halfway through controlled flight, which on the real log is its last five seconds.
    expect(bar.x).toBeGreaterThan(lane.x + 0.3 * lane.width);
    expect(bar.x + bar.width).toBeCloseTo(lane.x + lane.width, -1.5);

    await replay.placeCursor(0.98);
    await replay.showCharts('Roll', 'Yaw', 'Heading', 'Observability');
    for (const curve of ['Reference', 'As logged', 'What-if'])
      await expect(replay.legend('Yaw', curve)).toContainText(/\d°/);
    for (const chart of ['Roll', 'Heading error', 'Observability']) {
      await expect.poll(() => replay.inkOf(chart)).toBeGreaterThan(300);
    }

    await expect(await shell.readReport(await shell.prepareExport('HTML'))).toContainText(headline);

    await restart();
    await expect(shell.title).toHaveText(path.basename(log));
    await expect(replay.headline).toHaveText(headline);
    await expect(replay.axis('mag Y')).not.toBeChecked();
  });
}

test('gives the first result one click from an empty library, and explains it', async ({ shell, replay, page }) => {
  await shell.openDemo();
  await expect(replay.headline).toContainText(/heading is observable only \d+% of the time, .* before it recovers/);
  await replay.replayed();
  const headingPeak = 5;
  expect((await replay.figuresDeg('What-if'))[headingPeak]).toBeGreaterThan(
    (await replay.figuresDeg('As logged'))[headingPeak],
  );

  await test.step('a weak window is shaded, explained, and drawn through the aircraft', async () => {
    await expect(replay.plot('Observability')).toContainText('heading unobservable');
    await expect(replay.aircraft).not.toContainText('unobservable');
    const why = await replay.showPanel('Why');
    await why.getByRole('button', { name: 'Heading unobservable' }).first().click();
    await expect(why.getByRole('list')).toContainText(/Heading cannot be seen.*Mag [XY] would help most/);
    await expect(why.getByRole('row', { name: 'Mag X' }).getByRole('cell').first()).toHaveText('0%');
    await expect(why.getByRole('row', { name: 'Mag Z' }).getByRole('cell').first()).toHaveText('100%');
    await expect(replay.aircraft).toContainText('heading unobservable');
  });

  await test.step('the nine state eigenvalues come on demand, with their structural zeros', async () => {
    await replay.placeCursor(0.2);
    await page.getByRole('radio', { name: 'State' }).check();
    await expect(page.getByTestId('eigenvalues')).toContainText(/3 structural zeros.*(\d\.\d{3}\s*){6}$/);
    await shell.chart('Observability').getByText('Observability', { exact: true }).focus();
    await expect(page.getByRole('tooltip')).toContainText('9×9');
  });

  await replay.type(page.getByLabel('Window', { exact: true }), '4');
  await expect(page.getByRole('tabpanel', { name: 'Why' })).toContainText('of the 4 s windows');
});
