import { setTimeout } from 'node:timers/promises';
import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page, type Request } from '@playwright/test';

const isLocal = (url: string): boolean =>
  /^(data:|blob:|file:|plumbline:|http:\/\/(127\.0\.0\.1|localhost)[:/])/.test(url);

/** Collects console errors, uncaught exceptions and requests that would leave the machine. */
export function watchForProblems(page: Page): string[] {
  const problems: string[] = [];
  page.on('console', (message) => message.type() === 'error' && problems.push(`console: ${message.text()}`));
  page.on('pageerror', (error) => problems.push(`exception: ${error.message}`));
  page.on('request', (request) => isLocal(request.url()) || problems.push(`request: ${request.url()}`));
  return problems;
}

/** Fails on anything that axe calls serious or critical, in the page as it stands. */
export async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const serious = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 160)} ${node.failureSummary}`));
  expect(serious).toEqual([]);
}

/** Gives what waits until the window has nothing left to save. */
export function watchWrites(page: Page): () => Promise<void> {
  const pending = new Set<Request>();
  page.on('request', (request) => /\/calls\/(put|save)/.test(request.url()) && pending.add(request));
  page.on('requestfinished', (request) => pending.delete(request));
  page.on('requestfailed', (request) => pending.delete(request));
  return async () => {
    // Writes go one at a time, so the next may be about to start.
    const pendingSoon = async (): Promise<number> => pending.size || setTimeout(100).then(() => pending.size);
    await expect.poll(pendingSoon).toBe(0);
  };
}
