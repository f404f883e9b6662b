import { expect, type Locator, type Page } from '@playwright/test';
import { ShellPage } from './shell-page.ts';

export class ReplayPage {
  readonly page: Page;
  readonly verdict: Locator;
  readonly headline: Locator;
  readonly figures: Locator;
  readonly ruler: Locator;
  readonly cursorTime: Locator;
  readonly faultBars: Locator;
  readonly newLane: Locator;
  readonly faultForm: Locator;
  readonly aircraft: Locator;
  private readonly shell: ShellPage;

  constructor(page: Page) {
    this.page = page;
    this.shell = new ShellPage(page);
    this.verdict = page.getByRole('region', { name: 'Verdict' });
    this.headline = this.verdict.getByRole('heading');
    this.figures = page.getByRole('table', { name: 'Errors' });
    this.ruler = page.getByRole('slider', { name: 'Time cursor' });
    this.cursorTime = page.getByTestId('cursor-time');
    this.faultBars = page.getByRole('group', { name: 'Fault lanes' }).getByRole('button');
    this.newLane = page.getByTestId('new-lane');
    this.faultForm = page.getByRole('group', { name: 'Fault', exact: true });
    this.aircraft = page.getByRole('region', { name: 'Aircraft' });
  }

  /** Waits for the verdict and the curves of the scenario as it now stands. */
  async replayed(): Promise<void> {
    await expect(this.verdict).toHaveAttribute('aria-busy', 'false');
    await this.shell.settled();
  }

  /** As "mag X". */
  axis(name: string): Locator {
    return this.page.getByRole('switch', { name, exact: true });
  }

  async showPanel(name: 'Scenario' | 'Why' | 'Compare' | 'Settings' | 'Notes'): Promise<Locator> {
    await this.page.getByRole('tab', { name }).click();
    return this.page.getByRole('tabpanel', { name });
  }

  /** Shows these charts, whether or not there is room. */
  async showCharts(...names: string[]): Promise<void> {
    for (const name of names) {
      const button = this.shell.button(name, this.page.getByRole('group', { name: 'Charts shown' }));
      if ((await button.getAttribute('aria-pressed')) === 'false') await button.click();
    }
  }

  plot(title: string): Locator {
    return this.shell.chart(title).getByRole('img');
  }

  /** The entry of a chart's legend, which holds the curve's value at the cursor. */
  legend(title: string, curve: string): Locator {
    return this.shell.chart(title).getByRole('button', { name: curve });
  }

  /** Puts the cursor at a share of the range in sight, and takes the pointer off the charts. */
  async placeCursor(share: number): Promise<void> {
    const { width, height } = (await this.ruler.boundingBox())!;
    await this.ruler.click({ position: { x: share * width, y: height / 2 } });
    await this.page.mouse.move(0, 0);
  }

  async cursorS(): Promise<number> {
    return Number(await this.ruler.getAttribute('aria-valuenow'));
  }

  /** RMS, p95 and peak of tilt, of heading and in total. */
  async figuresDeg(row: string): Promise<number[]> {
    const cells = this.figures.locator('tbody tr', { hasText: new RegExp(`^\\W*${row}`) }).getByRole('cell');
    await expect(cells).toHaveCount(9);
    await expect(this.figures).toHaveAttribute('aria-busy', 'false');
    return (await cells.allInnerTexts()).map(parseFloat);
  }

  /** How many pixels of a chart its curves cover. */
  inkOf(title: string): Promise<number> {
    return this.plot(title)
      .locator('canvas')
      .evaluate((canvas) => {
        const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((value: number, index: number) => index % 4 === 3 && value > 0).length;
      });
  }

  async type(field: Locator, text: string): Promise<void> {
    await field.fill(text);
    await field.press('Enter');
  }

  async saveScenario(name: string): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+S');
    await this.type(this.shell.dialog.getByLabel('Name'), name);
    await expect(this.shell.dialog).toBeHidden();
  }

  async addNote(text: string): Promise<void> {
    const panel = await this.showPanel('Notes');
    await this.type(panel.getByLabel('What do you see here?'), text);
    await expect(panel.getByRole('list', { name: 'Notes' })).toContainText(text);
  }
}
