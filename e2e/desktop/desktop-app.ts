import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import path from 'node:path';
import { _electron, type ElectronApplication, type Page } from '@playwright/test';
import { ShellPage } from '../pages/shell-page.ts';
import { test as base, expect } from '../support/test.ts';
import { watchForProblems } from '../support/watch.ts';

const ROOT = path.join(import.meta.dirname, '../..');
const FLAGS = ['--disable-background-networking', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];

/** `PLUMBLINE_PACKAGED` names the executable of a packaged build; else the checkout runs in `PLUMBLINE_ELECTRON`. */
function program(): { executablePath: string; args: string[] } {
  const { PLUMBLINE_PACKAGED, PLUMBLINE_ELECTRON } = process.env;
  if (PLUMBLINE_PACKAGED) return { executablePath: path.resolve(PLUMBLINE_PACKAGED), args: [] };
  return { executablePath: PLUMBLINE_ELECTRON || createRequire(import.meta.url)('electron'), args: [ROOT] };
}

/** The real app, with its library and its settings in `folder`. Native dialogs are answered in its main process. */
export class DesktopApp {
  electron!: ElectronApplication;
  page!: Page;
  shell!: ShellPage;
  readonly problems: string[][] = [];
  readonly env: Record<string, string>;
  private readonly flags: string[];

  constructor(folder: string) {
    this.env = { ...process.env, PLUMBLINE_LIBRARY: path.join(folder, 'library.sqlite'), XDG_CONFIG_HOME: folder };
    this.flags = [...FLAGS, `--user-data-dir=${path.join(folder, 'profile')}`];
  }

  async start(...logs: string[]): Promise<void> {
    const { executablePath, args } = program();
    this.electron = await _electron.launch({ executablePath, args: [...args, ...this.flags, ...logs], env: this.env });
    this.page = await this.electron.firstWindow();
    this.shell = new ShellPage(this.page);
    this.problems.push(watchForProblems(this.page));
    await expect(this.shell.library).toBeVisible();
  }

  async restart(): Promise<void> {
    await this.electron.close();
    await this.start();
  }

  /** Starts the app once more, and resolves to that process's exit code. */
  async launchAgain(cwd: string, ...args: string[]): Promise<number> {
    const { executablePath, args: first } = program();
    const [code] = await once(
      spawn(executablePath, [...first, ...this.flags, ...args], { cwd, env: this.env, stdio: 'ignore' }),
      'exit',
    );
    return code;
  }

  async willOpen(...filePaths: string[]): Promise<void> {
    await this.electron.evaluate(({ dialog }, paths) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: paths });
    }, filePaths);
  }

  async willSaveAs(filePath: string): Promise<void> {
    await this.electron.evaluate(({ dialog }, file) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: file });
    }, filePath);
  }

  async clickMenu(id: string): Promise<void> {
    await this.electron.evaluate(({ Menu }, itemId) => Menu.getApplicationMenu()!.getMenuItemById(itemId)!.click(), id);
  }

  recentFiles(): Promise<string[]> {
    return this.electron.evaluate(({ Menu }) =>
      Menu.getApplicationMenu()!
        .getMenuItemById('recent')!
        .submenu!.items.slice(0, -2)
        .map((item) => item.label),
    );
  }
}

export const test = base.extend<{ app: DesktopApp }>({
  async app({ folder }, use) {
    const app = new DesktopApp(folder);
    try {
      await use(app);
    } finally {
      await app.electron?.close();
    }
    expect(app.problems.flat()).toEqual([]);
  },
});
