import { setTimeout } from 'node:timers/promises';
import type { Page, Route } from '@playwright/test';

/** A request that the window has cancelled meanwhile cannot go on. */
const resume = (route: Route): Promise<void> => route.continue().catch(() => {});

/** Keeps the window's requests for a job waiting, as a slow service would. Resolves to what lets them go on. */
export async function holdJob(page: Page, name: string): Promise<() => void> {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(`**/api/jobs/${name}?*`, async (route) => {
    await released;
    await resume(route);
  });
  return release;
}

/** Delays each request at random, to bring out a test or a view that relies on the order of the answers. */
export async function delayRequests(page: Page, longestMs: number): Promise<void> {
  await page.route('**/{api,assets}/**', async (route) => {
    await setTimeout(longestMs * Math.random() ** 3);
    await resume(route);
  });
}
