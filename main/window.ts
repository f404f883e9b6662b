import path from 'node:path';
import { app, BrowserWindow, nativeTheme, screen, type Rectangle } from 'electron';
import { PALETTES } from '../src/base/palette.ts';
import { PACKAGE_ROOT } from '../src/service/installation.ts';
import { APP_URL } from './protocol.ts';
import { LOCKED_DOWN } from './security.ts';
import { loadState, rememberState } from './shell-state.ts';

export const ICON = path.join(PACKAGE_ROOT, 'main', 'resources', 'icon.png');

/** Opens where it was last closed, if that place is still on a screen. */
export function createWindow(): BrowserWindow {
  const { bounds, isMaximised, theme } = loadState();
  const room = screen.getPrimaryDisplay().workAreaSize;
  nativeTheme.themeSource = theme;
  const window = new BrowserWindow({
    ...(bounds && isOnScreen(bounds)
      ? bounds
      : { width: Math.min(1440, room.width), height: Math.min(900, room.height) }),
    minWidth: 1024,
    minHeight: 600,
    title: 'Plumbline',
    icon: ICON,
    backgroundColor: PALETTES[nativeTheme.shouldUseDarkColors ? 'dark' : 'light'].canvas,
    webPreferences: { ...LOCKED_DOWN, preload: path.join(PACKAGE_ROOT, 'out', 'preload', 'preload.cjs') },
  });
  if (isMaximised) window.maximize();
  window.on('close', () => rememberState({ bounds: window.getNormalBounds(), isMaximised: window.isMaximized() }));
  window.on('closed', () => app.quit());
  // The draft is in the library, so a page that has crashed loses nothing by loading again.
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') window.reload();
  });
  void window.loadURL(APP_URL);
  return window;
}

function isOnScreen(bounds: Rectangle): boolean {
  const area = screen.getDisplayMatching(bounds).workArea;
  const overlap = (start: 'x' | 'y', size: 'width' | 'height'): number =>
    Math.min(bounds[start] + bounds[size], area[start] + area[size]) - Math.max(bounds[start], area[start]);
  return overlap('x', 'width') > 100 && overlap('y', 'height') > 100;
}
