import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { Cancelled, InputError } from '../base/errors.ts';
import { PACKAGE_ROOT } from './installation.ts';
import { complaintIn, findBrowser, hasDisplay, installedElectron, SANDBOX_FLAGS } from './programs.ts';
import { ScratchFolder } from './scratch-folder.ts';

/** Turns the report's HTML into a PDF. */
export type Printer = (html: string, signal?: AbortSignal) => Promise<Uint8Array>;

/** Has the desktop shell print the page after `--print-from=` into the file after `--print-to=`, and quit. */
export const PRINT_FLAGS = { from: '--print-from=', to: '--print-to=' } as const;

const PRINT_TIMEOUT_MS = 180_000;
const OFFLINE_FLAGS = [
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-extensions',
  '--host-resolver-rules=MAP * ~NOTFOUND',
];
const BY_HAND = 'Or export HTML, and print that from any browser.';

/** Outside the desktop app, a PDF is printed by a Chromium-based browser, or else by Electron. */
export const printWithProgram: Printer = async (html, signal) => {
  const scratch = new ScratchFolder();
  try {
    const [page, pdf, profile] = ['report.html', 'report.pdf', 'profile'].map((name) => scratch.pathOf(name));
    const [program, ...args] = printCommand(page, pdf);
    writeFileSync(page, html);
    const flags = [...SANDBOX_FLAGS, ...OFFLINE_FLAGS, `--user-data-dir=${profile}`];
    // Whether the file is there says more than the exit code does.
    const output = await promisify(execFile)(program, [...args, ...flags], { signal, timeout: PRINT_TIMEOUT_MS }).then(
      ({ stderr }) => stderr,
      (error: Error & { stderr?: string }) => error.stderr || error.message,
    );
    if (signal?.aborted) throw new Cancelled();
    if (existsSync(pdf)) return readFileSync(pdf);
    throw new InputError(
      `${path.basename(program)} could not print the PDF (${complaintIn(output)}). Name another browser in PLUMBLINE_BROWSER. ${BY_HAND}`,
    );
  } finally {
    scratch.remove();
  }
};

function printCommand(page: string, pdf: string): string[] {
  const browser = findBrowser();
  if (browser) {
    return [
      browser,
      '--headless',
      '--disable-gpu',
      '--no-pdf-header-footer',
      `--print-to-pdf=${pdf}`,
      pathToFileURL(page).href,
    ];
  }
  const electron = hasDisplay() ? installedElectron() : null;
  if (electron) return [electron, PACKAGE_ROOT, PRINT_FLAGS.from + page, PRINT_FLAGS.to + pdf];
  throw new InputError(
    `A PDF needs Chrome, Chromium or Edge: install one, or name it in PLUMBLINE_BROWSER. ${BY_HAND}`,
  );
}
