import { randomUUID } from 'node:crypto';
import { InputError } from '../base/errors.ts';
import { withoutEnding } from '../formats/formats.ts';
import type { Download } from './protocol.ts';
import type { ScratchFolder } from './scratch-folder.ts';

/** Files made for the window, kept until the service closes. The host decides where they are saved. */
export class Downloads {
  private readonly fileNames = new Map<string, string>();
  private readonly scratch: ScratchFolder;

  constructor(scratch: ScratchFolder) {
    this.scratch = scratch;
  }

  async make(wantedName: string, writeTo: (target: string) => unknown): Promise<Download> {
    const downloadId = randomUUID();
    await writeTo(this.scratch.pathOf(downloadId));
    const fileName = wantedName.replace(/[\p{Cc}\p{Cs}<>:"/\\|?*]/gu, '_');
    this.fileNames.set(downloadId, fileName);
    return { downloadId, fileName };
  }

  find(downloadId: string): { fileName: string; path: string } {
    const fileName = this.fileNames.get(downloadId);
    if (fileName === undefined) throw new InputError('That export is no longer kept. Export it again.');
    return { fileName, path: this.scratch.pathOf(downloadId) };
  }
}

/** "survey-07" for "survey-07.ulg.gz". */
export function stemOf(logName: string): string {
  return withoutEnding(logName) || 'flight';
}
