import { existsSync } from 'node:fs';
import path from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** Launch options for the Chromium on PATH; without one, for Playwright's own. */
export function findChromium(): { executablePath: string | undefined; args: string[] } {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const executablePath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
  // WebGL in software, for machines without a graphics card.
  return { executablePath, args: ['--enable-unsafe-swiftshader'] };
}
