import type { Page } from '@playwright/test';

/** Keeps the window's requests for a job waiting, as a slow service would. Resolves to what lets them go on. */
export async function holdJob(page: Page, name: string): Promise<() => void> {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(`**/api/jobs/${name}?*`, async (route) => {
    await released;
    // A request that the window has cancelled meanwhile cannot go on.
    await route.continue().catch(() => {});
  });
  return release;
}
