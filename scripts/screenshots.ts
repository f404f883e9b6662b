/** Takes the pictures of the docs, from the two demos: `node scripts/screenshots.ts`. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { chromium, expect, type Page } from '@playwright/test';
import { OverviewPage } from '../e2e/pages/overview-page.ts';
import { ReplayPage } from '../e2e/pages/replay-page.ts';
import { ShellPage } from '../e2e/pages/shell-page.ts';
import { SignalsPage } from '../e2e/pages/signals-page.ts';
import { findChromium } from '../e2e/support/browser.ts';
import buildWindow from '../e2e/support/build-window.ts';
import { Service } from '../e2e/support/service.ts';

const IMAGES = path.join(import.meta.dirname, '../docs/images');
/** For the last curves to be painted. */
const PAINT_MS = 1000;
const PATIENCE_MS = 300_000;

async function walk(page: Page): Promise<void> {
  const [shell, replay] = [new ShellPage(page), new ReplayPage(page)];

  async function take(name: string): Promise<void> {
    await page.mouse.move(0, 0);
    await page.waitForTimeout(PAINT_MS);
    await expect(page.locator('[aria-busy=true], [role=progressbar]')).toHaveCount(0, { timeout: PATIENCE_MS });
    await expect(shell.library).not.toContainText('to investigate', { timeout: PATIENCE_MS });
    await page.waitForTimeout(PAINT_MS);
    await page.screenshot({ path: path.join(IMAGES, `${name}.png`) });
  }

  await shell.button('Try the demo crash').click();
  await shell.chart('Roll').getByText('Replayed').waitFor();
  await new OverviewPage(page).timeline.filter({ hasText: 'Out of control' }).click();
  await take('overview');

  await page.emulateMedia({ colorScheme: 'dark' });
  await shell.showView('Signals');
  await shell.button('Rates', new SignalsPage(page).presets).click();
  await new SignalsPage(page).search.fill('motor');
  await take('signals');

  await page.emulateMedia({ colorScheme: 'light' });
  await shell.button('Plumbline').click();
  await shell.button('Try the demo flight').click();
  await replay.figures.waitFor();
  await replay.placeCursor(0.76);
  await take('replay');

  await page.emulateMedia({ colorScheme: 'dark' });
  await (await replay.showPanel('Why')).getByRole('button', { name: 'Heading unobservable' }).first().click();
  await page.getByRole('radio', { name: 'Track' }).check();
  await take('why');

  await page.emulateMedia({ colorScheme: 'light' });
  await shell.showView('Sweep');
  await take('sweep');
}

const removeWindow = await buildWindow();
const folder = mkdtempSync(path.join(tmpdir(), 'plumbline-screenshots-'));
const service = new Service(folder);
const browser = await chromium.launch(findChromium());
try {
  await service.start();
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(service.url);
  await walk(page);
} finally {
  await browser.close();
  await service.stop();
  rmSync(folder, { recursive: true, force: true });
  removeWindow();
}
