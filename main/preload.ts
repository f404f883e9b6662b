import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge } from '../src/service/desktop-bridge.ts';
import { CHANNELS } from './channels.ts';

/** Empty for a file that is not on disk. Electron before 29 has no `webUtils`, and keeps the path on the file. */
function pathOf(file: unknown): string {
  return (
    webUtils?.getPathForFile(file as File) ??
    Object.getOwnPropertyDescriptor(File.prototype, 'path')?.get?.call(file) ??
    ''
  );
}

const bridge: DesktopBridge = {
  chooseFiles: (kind) => ipcRenderer.invoke(CHANNELS.chooseFiles, kind),
  selectDropped: async (files) => {
    const paths = files.map(pathOf);
    return paths.length > 0 && paths.every(Boolean) ? ipcRenderer.invoke(CHANNELS.selectDropped, paths) : null;
  },
  saveDownload: ({ downloadId }) => ipcRenderer.invoke(CHANNELS.saveDownload, downloadId),
  setTheme: (theme) => ipcRenderer.send(CHANNELS.setTheme, theme),
  onCommand: (listener) => void ipcRenderer.on(CHANNELS.command, (_, command) => listener(command)),
  onOpen: (listener) => {
    ipcRenderer.on(CHANNELS.open, (_, selection) => listener(selection));
    ipcRenderer.send(CHANNELS.listening);
  },
};

contextBridge.exposeInMainWorld('plumblineDesktop', bridge);
