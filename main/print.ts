import { writeFileSync } from 'node:fs';
import { BrowserWindow, session } from 'electron';
import type { Printer } from '../src/service/printing.ts';
import { ScratchFolder } from '../src/service/scratch-folder.ts';
import { confine, LOCKED_DOWN } from './security.ts';

export const printHtml: Printer = async (html) => {
  const scratch = new ScratchFolder();
  try {
    writeFileSync(scratch.pathOf('report.html'), html);
    return await pdfOf(scratch.pathOf('report.html'));
  } finally {
    scratch.remove();
  }
};

/** For the command line, where no browser is installed. */
export async function printFile(page: string, target: string): Promise<void> {
  writeFileSync(target, await pdfOf(page));
}

async function pdfOf(page: string): Promise<Uint8Array> {
  const printing = session.fromPartition('printing');
  confine(printing, (url) => url.startsWith('file:'));
  const window = new BrowserWindow({
    show: false,
    webPreferences: { ...LOCKED_DOWN, javascript: false, session: printing },
  });
  try {
    await window.loadFile(page);
    return await window.webContents.printToPDF({ preferCSSPageSize: true, printBackground: true });
  } finally {
    window.destroy();
  }
}
