import { expect, type Locator, type Page } from '@playwright/test';

export class SweepPage {
  readonly page: Page;
  readonly result: Locator;
  readonly heatMap: Locator;
  readonly sets: Locator;
  readonly table: Locator;
  readonly rows: Locator;

  constructor(page: Page) {
    this.page = page;
    this.result = page.getByRole('region', { name: 'Result' });
    this.heatMap = page.getByRole('figure', { name: 'Heat map' });
    this.sets = page.getByRole('region', { name: 'Smallest sets' }).getByRole('button');
    this.table = page.getByRole('table', { name: /^Every (case|start)$/ });
    this.rows = this.table.locator('tbody tr');
  }

  /** `lost` as "Mag X and Y". */
  cell(lost: string): Locator {
    return this.heatMap.getByRole('button', { name: new RegExp(`^${lost} lost:`) });
  }

  async type(label: 'Lost at' | 'Limit', text: string): Promise<void> {
    const field = this.page.getByRole('textbox', { name: label, exact: true });
    await field.fill(text);
    await field.press('Enter');
  }

  async sortBy(column: string): Promise<void> {
    await this.table.getByRole('button', { name: column, exact: true }).click();
  }

  async numbersIn(heading: string): Promise<number[]> {
    return (await this.table.locator(`td[data-column="${heading}"]`).allTextContents()).map(parseFloat);
  }

  async finishesWith(words: string | RegExp): Promise<void> {
    await expect(this.result).toContainText(words, { timeout: 120_000 });
  }
}
