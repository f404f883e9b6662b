import { findBrowser } from '../../src/service/programs.ts';

/** Launch options for the browser that also prints the PDFs; without one, for Playwright's own. */
export function findChromium(): { executablePath: string | undefined; args: string[] } {
  // WebGL in software, for machines without a graphics card.
  return { executablePath: findBrowser() ?? undefined, args: ['--enable-unsafe-swiftshader'] };
}
