import path from 'node:path';
import { app, nativeTheme, type BrowserWindow } from 'electron';
import { VERSION } from '../src/base/version.ts';
import type { OfSelection } from '../src/service/protocol.ts';
import type { Service } from '../src/service/service.ts';
import { CHANNELS } from './channels.ts';
import { chooseFiles, saveAs, warnOfNoSandbox } from './dialogs.ts';
import { installMenu } from './menu.ts';
import { loadState, rememberState, type ShellState } from './shell-state.ts';
import { createWindow, ICON } from './window.ts';

const MOST_RECENT_FILES = 10;

/** The window with its menu: the main process's side of the `DesktopBridge`. */
export class Shell {
  private readonly service: Service;
  private readonly window: BrowserWindow = createWindow();
  /** Selections held until the page listens for them; null once it does. */
  private held: OfSelection[] | null = [];

  constructor(service: Service) {
    this.service = service;
    app.setAboutPanelOptions({ applicationName: 'Plumbline', applicationVersion: VERSION, iconPath: ICON });
    this.showMenu(loadState().recentFiles);
    this.answerPage();
    void warnOfNoSandbox(this.window);
  }

  /** Brings the window forward, and opens these paths or flight ids in it. */
  open(logs: readonly string[]): void {
    if (this.window.isDestroyed()) return;
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
    const selection = this.select(logs);
    if (selection && this.held) this.held.push(selection);
    else if (selection) this.window.webContents.send(CHANNELS.open, selection);
  }

  private answerPage(): void {
    const { window, service } = this;
    const { ipc } = window.webContents;
    ipc.handle(CHANNELS.chooseFiles, async (_, kind: 'files' | 'folder') =>
      this.select(await chooseFiles(window, kind)),
    );
    ipc.handle(CHANNELS.selectDropped, (_, paths: string[]) => this.select(paths));
    ipc.handle(CHANNELS.saveDownload, (_, downloadId: string) => {
      const download = service.downloads.find(downloadId);
      return saveAs(window, download.path, download.fileName);
    });
    ipc.on(CHANNELS.setTheme, (_, theme: ShellState['theme']) => {
      nativeTheme.themeSource = theme;
      rememberState({ theme });
    });
    ipc.on(CHANNELS.listening, () => {
      for (const selection of this.held ?? []) window.webContents.send(CHANNELS.open, selection);
      this.held = null;
    });
  }

  private select(logs: readonly string[]): OfSelection | null {
    if (logs.length === 0) return null;
    const files = logs.filter((log) => path.isAbsolute(log)).slice(0, MOST_RECENT_FILES);
    for (const file of files) app.addRecentDocument(file);
    this.keepRecent([...new Set([...files, ...loadState().recentFiles])].slice(0, MOST_RECENT_FILES));
    return this.service.selections.select(logs);
  }

  private keepRecent(recentFiles: string[]): void {
    rememberState({ recentFiles });
    this.showMenu(recentFiles);
  }

  private showMenu(recentFiles: readonly string[]): void {
    installMenu({
      recentFiles,
      send: (command) => this.window.webContents.send(CHANNELS.command, command),
      openRecent: (file) => this.open([file]),
      clearRecent: () => {
        app.clearRecentDocuments();
        this.keepRecent([]);
      },
    });
  }
}
