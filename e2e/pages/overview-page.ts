import type { Locator, Page } from '@playwright/test';

export class OverviewPage {
  readonly account: Locator;
  readonly headline: Locator;
  readonly charts: Locator;
  readonly events: Locator;
  readonly aircraft: Locator;
  readonly track: Locator;
  readonly coordinates: Locator;
  readonly timeline: Locator;
  private readonly page: Page;

  constructor(page: Page) {
    this.page = page;
    this.account = page.getByRole('region', { name: 'Account' });
    this.headline = this.account.getByRole('heading');
    this.charts = page.getByRole('figure');
    this.events = page.getByRole('toolbar', { name: 'Events' });
    this.aircraft = page.getByRole('region', { name: 'Aircraft' });
    this.track = page.getByRole('region', { name: 'Ground track' });
    this.coordinates = page.getByRole('group', { name: 'Last known position' }).getByRole('strong');
    this.timeline = page.getByRole('tabpanel', { name: 'Timeline' }).getByRole('button');
  }

  async cursorS(): Promise<number> {
    return Number(await this.page.getByRole('slider', { name: 'Time cursor' }).getAttribute('aria-valuenow'));
  }

  /** How many elements in the window are drawn in the colour that means all is well. */
  countGreen(): Promise<number> {
    return this.page.locator('#app').evaluate((app) => {
      const { ownerDocument: document } = app;
      const colourOf = (element: typeof app) => document.defaultView!.getComputedStyle(element).color;
      const probe = document.body.appendChild(document.createElement('i'));
      probe.style.color = 'var(--good)';
      const green = colourOf(probe);
      probe.remove();
      return [...app.querySelectorAll('*')].filter((one) => colourOf(one) === green).length;
    });
  }
}
