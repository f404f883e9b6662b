import type { Download, OfSelection } from './protocol.ts';

export const MENU_COMMANDS = [
  'open',
  'open-folder',
  'open-demo',
  'open-demo-crash',
  'export-report',
  'undo',
  'redo',
  'view-overview',
  'view-replay',
  'view-sweep',
  'view-findings',
  'view-signals',
  'view-log',
  'view-compass',
  'toggle-theme',
  'show-shortcuts',
] as const;
export type MenuCommand = (typeof MENU_COMMANDS)[number];

/** What the desktop shell adds to the window, as `window.plumblineDesktop`. A browser has none of it. */
export interface DesktopBridge {
  /** Shows the native dialog. Null if the user cancels. */
  chooseFiles(kind: 'files' | 'folder'): Promise<OfSelection | null>;
  /** Selects dropped `File`s where they lie. Null if this Electron cannot tell their paths, so they must be uploaded. */
  selectDropped(files: readonly unknown[]): Promise<OfSelection | null>;
  /** Asks where to save, and resolves to the file's name. Null if the user cancels. */
  saveDownload(download: Download): Promise<string | null>;
  setTheme(theme: 'system' | 'light' | 'dark'): void;
  onCommand(listener: (command: MenuCommand) => void): void;
  /** Logs from the command line, a second launch, a file association or the recent files. */
  onOpen(listener: (selection: OfSelection) => void): void;
}
