import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** A private temporary folder, made on first use. */
export class ScratchFolder {
  private folder: string | null = null;

  pathOf(...names: string[]): string {
    this.folder ??= mkdtempSync(path.join(tmpdir(), 'plumbline-'));
    return path.join(this.folder, ...names);
  }

  remove(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
    this.folder = null;
  }
}
