import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import path from 'node:path';
import { _electron, type ElectronApplication, type Page } from '@playwright/test';
import { ShellPage } from '../pages/shell-page.ts';
import { test as base, expect } from '../support/test.ts';
import { watchForProblems } from '../support/watch.ts';

/** The checkout, or the `resources/app` of a packaged build. */
const APP = path.resolve(process.env.PLUMBLINE_APP || path.join(import.meta.dirname, '../..'));
const FLAGS = ['--disable-background-networking', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];

const executablePath = process.env.PLUMBLINE_ELECTRON || createRequire(import.meta.url)('electron');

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
    this.electron = await _electron.launch({ executablePath, args: [APP, ...this.flags, ...logs], env: this.env });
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
    const [code] = await once(
      spawn(executablePath, [APP, ...this.flags, ...args], { cwd, env: this.env, stdio: 'ignore' }),
      'exit',
    );
    return code;
  }

  async willOpen(...filePaths: string[]): Promise<void> {
    await this.electron.evaluate(({ dialog }, paths) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: paths });
    }, filePaths);
  }

  /** Cancels the Open dialog, and resolves to the folder that it would have started in. */
  async openDialogFolder(): Promise<string> {
    return this.electron.evaluate(
      ({ dialog, Menu }) =>
        new Promise((resolve) => {
          dialog.showOpenDialog = async (_, options) => {
            resolve(options.defaultPath);
            return { canceled: true, filePaths: [] };
          };
          Menu.getApplicationMenu()!.getMenuItemById('open')!.click();
        }),
    );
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
