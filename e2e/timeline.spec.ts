import { expect, fixturePath, test } from './support/test.ts';

test('shares one cursor, selection and zoom, and pins notes to them', async ({ shell, replay, page, restart }) => {
  await shell.openLog(fixturePath('flight.ulg'));
  await replay.replayed();

  await test.step('the pointer on one chart gives the values on all', async () => {
    const before = await replay.legend('Yaw', 'Reference').innerText();
    await replay.plot('Roll').hover();
    await expect(replay.cursorTime).toHaveText(/^1[45]\.\d\d s$/);
    await expect(replay.legend('Yaw', 'Reference')).not.toHaveText(before, { useInnerText: true });
  });

  await test.step('a selection has its own figures, and can fill the charts', async () => {
    const whole = await replay.figuresDeg('Replay');
    await shell.dragAcross(replay.plot('Pitch'), 0.4, 0.6);
    await expect(replay.figures).toContainText(/1[12]\.\d+ – 1[78]\.\d+ s/);
    await shell.settled();
    const selected = await replay.figuresDeg('Replay');
    expect(selected).not.toEqual(whole);
    expect(selected[8]).toBeLessThanOrEqual(whole[8]);
    await page.keyboard.press('+');
    await expect(replay.ruler).toContainText(/^\s*12 s\s*13 s/);
  });

  await replay.addNote('The turn');
  await shell.button('Show the whole flight').click();
  await page.keyboard.press('Escape');
  await expect(replay.figures).toContainText('Over controlled flight');

  await test.step('modes and messages lie on the same axis, since boot or in UTC', async () => {
    await expect(page.getByRole('group', { name: 'Flight modes' })).toContainText('Mission');
    const message = page.getByRole('toolbar', { name: 'Events' }).getByRole('button').last();
    await message.click();
    expect(await replay.cursorS()).toBeCloseTo(parseFloat(await message.getAttribute('aria-label')), 0);
    await page.getByRole('radio', { name: 'UTC' }).check();
    await expect(replay.cursorTime).toHaveText(/^\d\d:\d\d:\d\d\.\d\d$/);
    await page.getByRole('radio', { name: 'Boot' }).check();
  });

  await test.step('the aircraft follows playback', async () => {
    await replay.placeCursor(0.3);
    await shell.settled();
    const [fromS, still] = [await replay.cursorS(), await replay.aircraft.screenshot()];
    await page.keyboard.press('.');
    expect(await replay.cursorS()).toBeCloseTo(fromS + 0.02, 5);
    await page.getByLabel('Speed', { exact: true }).selectOption('2×');
    await shell.button('Play').click();
    await expect.poll(() => replay.cursorS()).toBeGreaterThan(fromS + 3);
    await replay.ruler.press('Space');
    await expect(shell.button('Play')).toBeVisible();
    await expect(replay.aircraft.getByRole('img', { name: '3D' }).and(page.locator('canvas'))).toBeVisible();
    await expect.poll(async () => still.equals(await replay.aircraft.screenshot())).toBe(false);
  });

  await test.step('the track is coloured by the error', async () => {
    await page.getByRole('radio', { name: 'Track' }).check();
    const track = page.getByRole('region', { name: 'Ground track' });
    await expect(track).toContainText(/Error 0\s+\d+°/);
    await expect.poll(() => track.locator('path[stroke^="#"]').count()).toBeGreaterThan(2);
  });

  await test.step('notes are kept, changed, printed and deleted', async () => {
    await replay.placeCursor(0.1);
    await replay.addNote('Lift-off');
    await restart();
    const notes = (await replay.showPanel('Notes')).getByRole('listitem');
    await expect(notes).toHaveText([/^\s*[23]\.\d s\s*Lift-off/, /^\s*1[12]\.\d – 1[78]\.\d s\s*The turn/]);
    await shell.button('Edit the note', notes.last()).click();
    await replay.type(notes.getByRole('textbox'), 'The first turn');
    await shell.button('Delete the note', notes.first()).click();
    await shell.button('Delete', shell.dialog).click();
    await expect(notes).toHaveText([/The first turn/]);
    expect((await shell.download(await shell.prepareExport('HTML'))).text).toContain('The first turn');
  });
});

test('shows flat instruments where there is no WebGL', async ({ shell, replay, page }) => {
  await page.evaluate(() => {
    const getContext = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, options);
    };
  });
  await shell.openLog(fixturePath('flight.bin'));
  await replay.replayed();
  const needle = replay.aircraft.getByRole('img', { name: 'Artificial horizon' }).locator('path').last();
  const atStart = await needle.getAttribute('transform');
  await replay.placeCursor(0.5);
  await expect(needle).not.toHaveAttribute('transform', atStart);
});
