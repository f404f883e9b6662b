import { expect, type Locator, type Page } from '@playwright/test';

export class SignalsPage {
  readonly search: Locator;
  readonly fields: Locator;
  readonly presets: Locator;
  readonly panels: Locator;
  readonly spectrum: Locator;
  readonly overlay: Locator;

  constructor(page: Page) {
    this.search = page.getByRole('searchbox', { name: 'Search topics and fields' });
    this.fields = page.getByRole('region', { name: 'Fields' });
    this.presets = page.getByRole('group', { name: 'Ready-made plots' });
    this.panels = page.getByRole('figure').filter({ has: page.getByRole('button', { name: 'Remove the panel' }) });
    this.spectrum = page.getByRole('figure', { name: 'Spectrum' });
    this.overlay = page.getByRole('combobox', { name: 'Overlay' });
  }

  /** Plots all that a search finds. */
  async plot(search: string): Promise<void> {
    // Until the stored panels are there, nothing can be added to them.
    await expect(this.panels.first()).toBeVisible();
    await this.search.fill(search);
    await this.search.press('Enter');
  }

  async expectPanels(...titles: string[]): Promise<void> {
    await expect.poll(() => this.panels.evaluateAll((all) => all.map((one) => one.ariaLabel))).toEqual(titles);
  }
}
