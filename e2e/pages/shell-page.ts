import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, type Locator, type Page } from '@playwright/test';

type View = 'Overview' | 'Replay' | 'Sweep' | 'Findings' | 'Signals' | 'Log' | 'Compass';

/** What is around every view: the library, the tabs, dialogs and notices. */
export class ShellPage {
  readonly page: Page;
  readonly title: Locator;
  readonly library: Locator;
  readonly flights: Locator;
  readonly view: Locator;
  readonly dialog: Locator;
  readonly notices: Locator;

  constructor(page: Page) {
    this.page = page;
    this.title = page.getByRole('heading', { level: 1 });
    this.library = page.getByRole('navigation', { name: 'Flights' });
    this.flights = this.library.getByRole('listitem');
    this.view = page.getByRole('tabpanel').first();
    this.dialog = page.getByRole('dialog');
    this.notices = page.getByRole('status', { name: 'Notices' });
  }

  button(name: string | RegExp, within: Locator | Page = this.page): Locator {
    return within.getByRole('button', { name, exact: true });
  }

  /** Answers the browser's file dialog, which `opener` opens. */
  async pick(opener: Locator, ...files: string[]): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), opener.click()]);
    await chooser.setFiles(files);
  }

  /** Picks files, and waits for nothing. */
  async chooseLogs(...files: string[]): Promise<void> {
    await this.pick(this.button('Open logs…'), ...files);
  }

  /** A flight opens on its Overview, and this goes on from there. */
  async openLog(file: string, view: View = 'Replay'): Promise<void> {
    await this.chooseLogs(file);
    await expect(this.title).toContainText(path.parse(file).name);
    await expect(this.tab('Overview')).toHaveAttribute('aria-selected', 'true');
    await this.showView(view);
  }

  async openDemo(): Promise<void> {
    await this.button('Try the demo flight').click();
    await expect(this.view).toBeVisible();
  }

  async openDemoCrash(): Promise<void> {
    await this.button('Try the demo crash').click();
    await expect(this.title).toContainText('demo-crash');
  }

  tab(name: View): Locator {
    return this.page.getByRole('tablist', { name: 'Views' }).getByRole('tab', { name });
  }

  async showView(name: View): Promise<void> {
    await this.tab(name).click();
  }

  /** The browser's download that a click on `starter` leads to. */
  async download(starter: Locator): Promise<{ name: string; path: string; text: string }> {
    const [download] = await Promise.all([this.page.waitForEvent('download', { timeout: 0 }), starter.click()]);
    const file = await download.path();
    return { name: download.suggestedFilename(), path: file, text: readFileSync(file, 'utf8') };
  }

  /** Opens the export dialog on a format, and gives the button that starts the export. */
  async prepareExport(format: 'HTML' | 'PDF' | 'JSON' | 'CSV'): Promise<Locator> {
    await this.button('Export').click();
    await this.dialog.getByRole('radio', { name: format }).check();
    return this.button('Export', this.dialog);
  }

  /** Starts the export of an HTML report, and gives the report's body as a browser shows it. */
  async readReport(starter: Locator): Promise<Locator> {
    const { text } = await this.download(starter);
    const reader = await this.page.context().newPage();
    await reader.setContent(text);
    await this.page.bringToFront();
    return reader.locator('body');
  }

  chart(title: string): Locator {
    return this.page.getByRole('figure', { name: title, exact: true });
  }

  /** Waits until no chart, and nothing else, is still loading. */
  async settled(): Promise<void> {
    await expect(this.page.locator('[aria-busy=true]')).toHaveCount(0);
  }

  /** Drags across an element, between two shares of its width. */
  async dragAcross(target: Locator, from: number, to: number): Promise<void> {
    await target.scrollIntoViewIfNeeded();
    const { x, y, width, height } = (await target.boundingBox())!;
    await this.page.mouse.move(x + from * width, y + height / 2);
    await this.page.mouse.down();
    await this.page.mouse.move(x + to * width, y + height / 2, { steps: 3 });
    await this.page.mouse.up();
  }
}
