import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { test as base, expect } from '@playwright/test';
import { ReplayPage } from '../pages/replay-page.ts';
import { ShellPage } from '../pages/shell-page.ts';
import { delayRequests } from './hold.ts';
import { Service } from './service.ts';
import { watchForProblems, watchWrites } from './watch.ts';

export { expect };
export { expectAccessible } from './watch.ts';

export const fixturePath = (name: string): string => path.join(import.meta.dirname, '../../fixtures', name);

export function corpusPath(...parts: string[]): string {
  base.skip(!process.env.PLUMBLINE_CORPUS, 'Set PLUMBLINE_CORPUS to a folder of real logs to run it.');
  return path.resolve(process.env.PLUMBLINE_CORPUS!, ...parts);
}

interface Fixtures {
  /** A folder that is removed after the test. */
  folder: string;
  service: Service;
  /** The window, on an empty library. The test fails on a console error or a request off the machine. */
  shell: ShellPage;
  replay: ReplayPage;
  /** Stops the service and starts it again on the same library, with these logs on its command line. */
  restart: (...logs: string[]) => Promise<void>;
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async folder({}, use) {
    const folder = mkdtempSync(path.join(tmpdir(), 'plumbline-e2e-'));
    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },
  async service({ folder }, use) {
    const service = new Service(folder);
    await service.start();
    await use(service);
    await service.stop();
  },
  async shell({ page, service }, use) {
    const problems = watchForProblems(page);
    if (process.env.PLUMBLINE_DELAY_MS) await delayRequests(page, Number(process.env.PLUMBLINE_DELAY_MS));
    await page.goto(service.url);
    await use(new ShellPage(page));
    expect(problems).toEqual([]);
  },
  async replay({ shell }, use) {
    await use(new ReplayPage(shell.page));
  },
  async restart({ page, service }, use) {
    const saved = watchWrites(page);
    await use(async (...logs) => {
      await saved();
      await page.goto('about:blank');
      await service.stop();
      await service.start(...logs);
      await page.goto(service.url);
    });
  },
});
