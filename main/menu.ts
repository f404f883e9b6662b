import path from 'node:path';
import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { MenuCommand } from '../src/service/desktop-bridge.ts';

export interface MenuActions {
  readonly recentFiles: readonly string[];
  send(command: MenuCommand): void;
  openRecent(file: string): void;
  clearRecent(): void;
}

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };
const IS_MAC = process.platform === 'darwin';

export function installMenu(actions: MenuActions): void {
  const item = (label: string, id: MenuCommand, accelerator?: string): MenuItemConstructorOptions => ({
    id,
    label,
    accelerator,
    click: () => actions.send(id),
  });
  const roles = (...names: MenuItemConstructorOptions['role'][]): MenuItemConstructorOptions[] =>
    names.map((role) => ({ role }));

  const file = [
    item('Open Log…', 'open', 'CmdOrCtrl+O'),
    item('Open Folder…', 'open-folder', 'CmdOrCtrl+Shift+O'),
    recentMenu(actions),
    item('Open the Demo Flight', 'open-demo'),
    item('Open the Demo Crash', 'open-demo-crash'),
    SEPARATOR,
    item('Export…', 'export-report', 'CmdOrCtrl+E'),
    SEPARATOR,
    ...roles(IS_MAC ? 'close' : 'quit'),
  ];
  const edit = [
    item('Undo', 'undo', 'CmdOrCtrl+Z'),
    item('Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
    SEPARATOR,
    ...roles('cut', 'copy', 'paste', 'selectAll'),
  ];
  const view = [
    item('Overview', 'view-overview', 'CmdOrCtrl+1'),
    item('Replay', 'view-replay', 'CmdOrCtrl+2'),
    item('Sweep', 'view-sweep', 'CmdOrCtrl+3'),
    item('Findings', 'view-findings', 'CmdOrCtrl+4'),
    item('Signals', 'view-signals', 'CmdOrCtrl+5'),
    item('Log', 'view-log', 'CmdOrCtrl+6'),
    item('Compass', 'view-compass', 'CmdOrCtrl+7'),
    SEPARATOR,
    item('Switch Between Light and Dark', 'toggle-theme'),
    ...roles('resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'),
  ];
  const help = [item('Keyboard Shortcuts', 'show-shortcuts'), ...(IS_MAC ? [] : roles('about'))];

  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(IS_MAC ? roles('appMenu') : []),
      { label: '&File', submenu: file },
      { label: '&Edit', submenu: edit },
      { label: '&View', submenu: view },
      ...(IS_MAC ? roles('windowMenu') : []),
      { label: '&Help', role: 'help', submenu: help },
    ]),
  );
}

function recentMenu(actions: MenuActions): MenuItemConstructorOptions {
  const files = actions.recentFiles.map((file) => ({
    // A single ampersand would mark a shortcut.
    label: path.basename(file).replaceAll('&', '&&'),
    toolTip: file,
    click: () => actions.openRecent(file),
  }));
  const clear = { id: 'clear-recent', label: 'Clear This List', click: () => actions.clearRecent() };
  return { id: 'recent', label: 'Open Recent', enabled: files.length > 0, submenu: [...files, SEPARATOR, clear] };
}
