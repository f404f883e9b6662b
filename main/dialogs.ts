import path from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import { OPENABLE_ENDINGS } from '../src/formats/formats.ts';
import { copyAtomically } from '../src/service/export/atomic-file.ts';
import { failureOf } from '../src/service/failure.ts';
import { loadState, rememberState } from './shell-state.ts';

/** Empty if the user cancels. */
export async function chooseFiles(window: BrowserWindow, kind: 'files' | 'folder'): Promise<string[]> {
  const filters = [
    // ArduPilot's cards have capitals, and Linux tells the two apart.
    { name: 'Flight logs', extensions: OPENABLE_ENDINGS.flatMap((ending) => [ending, ending.toUpperCase()]) },
    { name: 'All files', extensions: ['*'] },
  ];
  const { filePaths } = await dialog.showOpenDialog(window, {
    // From Electron 43 on, the dialog does not remember its folder by itself.
    defaultPath: loadState().openFolder,
    ...(kind === 'folder'
      ? { properties: ['openDirectory'] }
      : { properties: ['openFile', 'multiSelections'], filters }),
  });
  if (filePaths.length) rememberState({ openFolder: path.dirname(filePaths[0]) });
  return filePaths;
}

/** Resolves to the name that the file was saved under; null if it was not. */
export async function saveAs(window: BrowserWindow, source: string, fileName: string): Promise<string | null> {
  const ending = path.extname(fileName).slice(1);
  const { filePath } = await dialog.showSaveDialog(window, {
    defaultPath: path.join(loadState().saveFolder ?? app.getPath('documents'), fileName),
    filters: ending ? [{ name: ending.toUpperCase(), extensions: [ending] }] : [],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (!filePath) return null;
  try {
    copyAtomically(source, filePath);
  } catch (error) {
    await dialog.showMessageBox(window, {
      type: 'error',
      message: 'The file was not saved.',
      detail: failureOf(error).message,
    });
    return saveAs(window, source, fileName);
  }
  rememberState({ saveFolder: path.dirname(filePath) });
  return path.basename(filePath);
}

/** An AppImage's launcher turns the sandbox off where the system forbids it, and does not say so. */
export async function warnOfNoSandbox(window: BrowserWindow): Promise<void> {
  if (!process.env.APPIMAGE || !app.commandLine.hasSwitch('no-sandbox') || loadState().hidesSandboxWarning) return;
  const { checkboxChecked } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: 'Chromium’s sandbox is off.',
    detail:
      'An AppImage cannot use it where the system restricts user namespaces, as Ubuntu 24.04 does. To keep it on, install the .tar.gz instead, and run "sudo chown root chrome-sandbox && sudo chmod 4755 chrome-sandbox" in its folder.',
    checkboxLabel: 'Do not show this again',
  });
  rememberState({ hidesSandboxWarning: checkboxChecked });
}
