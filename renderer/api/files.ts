/** How files get from the user to the service: by path on the desktop, by upload in a browser. */
import type { OfSelection } from '../../src/service/protocol.ts';
import { upload } from './client.ts';
import { desktop } from './desktop.ts';

export interface LocalFile {
  /** Its name, after the folder that was picked if there was one. */
  readonly path: string;
  readonly file: File;
}

/** Files that the service knows already, or that it has yet to be sent. */
export type Picked = OfSelection | readonly LocalFile[];

/** The browser's own dialog, for files that the window reads itself. Empty if the user cancels. */
export function pickFiles(options: {
  accept?: string;
  multiple?: boolean;
  webkitdirectory?: boolean;
}): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', ...options });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

export async function chooseLogs(kind: 'files' | 'folder'): Promise<Picked | null> {
  if (desktop) return desktop.chooseFiles(kind);
  const files = await pickFiles({ multiple: true, webkitdirectory: kind === 'folder' });
  return files.length ? files.map((file) => ({ path: file.webkitRelativePath || file.name, file })) : null;
}

export async function takeDrop(transfer: DataTransfer): Promise<Picked> {
  // The transfer empties as soon as the event returns, so all of it is read before the first await.
  const files = [...transfer.files];
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  const selection = await desktop?.selectDropped(files);
  if (selection) return selection;
  if (!entries.some((entry) => entry.isDirectory)) return files.map((file) => ({ path: file.name, file }));
  return filesUnder(entries);
}

async function filesUnder(entries: readonly FileSystemEntry[]): Promise<LocalFile[]> {
  const found: LocalFile[] = [];
  for (const entry of entries) {
    if (entry.isFile) {
      const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
      found.push({ path: entry.fullPath.slice(1), file });
      continue;
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const nextBatch = (): Promise<FileSystemEntry[]> => new Promise((done, fail) => reader.readEntries(done, fail));
    for (let batch = await nextBatch(); batch.length; batch = await nextBatch())
      found.push(...(await filesUnder(batch)));
  }
  return found;
}

export async function toSelection(
  picked: Picked,
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<OfSelection> {
  if ('selectionId' in picked) return picked;
  if (picked.length === 0) throw new Error('There are no files in that. Choose a log, or a folder that holds logs.');
  const selectionId = crypto.randomUUID();
  const totalBytes = picked.reduce((sum, { file }) => sum + file.size, 1);
  let sentBytes = 0;
  for (const { path, file } of picked) {
    const onFileProgress = (fraction: number): void => onProgress((sentBytes + fraction * file.size) / totalBytes);
    await upload(selectionId, path, file, { signal, onProgress: onFileProgress });
    sentBytes += file.size;
  }
  return { selectionId };
}
