import type { Download } from '../../src/service/protocol.ts';
import { useShell } from '../stores/shell.ts';
import { runJob } from './client.ts';
import { desktop } from './desktop.ts';

/** Hands a file that the service has made to the user, and says so. False if they cancel or it cannot be written. */
export async function saveDownload(download: Download): Promise<boolean> {
  const shell = useShell();
  if (!desktop) {
    const link = document.createElement('a');
    link.href = `/api/downloads/${download.downloadId}`;
    link.download = download.fileName;
    link.click();
    shell.notify(`Sent ${download.fileName} to the browser’s downloads.`, 'good');
    return true;
  }
  const savedName = await desktop.saveDownload(download).catch(shell.complain);
  if (savedName) shell.notify(`Saved ${savedName}.`, 'good');
  return Boolean(savedName);
}

export async function saveText(fileName: string, text: string): Promise<boolean> {
  return saveDownload(await runJob('exportText', { fileName, text }));
}
