import { createHash } from 'node:crypto';
import { stage, type Progress } from '../base/progress.ts';
import type { LogFile } from './reader.ts';
import { inlineSha256, ThreadedSha256, type Sha256 } from './sha256.ts';

/** A smaller file is hashed in less time than a thread takes to start. */
const THREADED_FROM_BYTES = 32e6;

/** What tells one log's content from another's. */
export interface Identity {
  /** Of one file, that of its unpacked bytes. Of several, that of the lines which `sha256sum` prints for them. */
  readonly sha256: string;
  readonly sizeBytes: number;
}

/** A file that hashes its bytes as they first pass, however often a reader starts again from the top. */
class HashedFile implements LogFile {
  readonly name: string;
  readonly warnings: LogFile['warnings'];
  hashedBytes = 0;
  /** Known once the file has been read to its end. */
  sha256: string | null = null;
  private readonly file: LogFile;
  private readonly hash: Sha256;

  constructor(file: LogFile, hash: Sha256) {
    this.file = file;
    this.hash = hash;
    this.name = file.name;
    this.warnings = file.warnings;
  }

  async *read(progress?: Progress): AsyncGenerator<Uint8Array> {
    let at = 0;
    for await (const chunk of this.file.read(progress)) {
      if (this.sha256 === null && at + chunk.length > this.hashedBytes) {
        await this.hash.update(chunk.subarray(this.hashedBytes - at));
        this.hashedBytes = at + chunk.length;
      }
      at += chunk.length;
      yield chunk;
    }
    this.sha256 ??= await this.hash.digest();
  }
}

/** Hashes a log while it is read, so that a packed file is unpacked once, and no further than its reader gets. */
export class Fingerprint {
  /** To be read in place of the originals. */
  readonly files: readonly HashedFile[];
  /** NaN if a file does not state its size. */
  readonly statedBytes: number;
  private readonly hashes: readonly Sha256[];

  constructor(files: readonly LogFile[]) {
    this.statedBytes = files.reduce((sum, { statedBytes = NaN }) => sum + statedBytes, 0);
    const isLarge = files.length === 1 && this.statedBytes >= THREADED_FROM_BYTES;
    this.hashes = isLarge ? [new ThreadedSha256()] : files.map(inlineSha256);
    this.files = files.map((file, index) => new HashedFile(file, this.hashes[index]));
  }

  close(): void {
    for (const hash of this.hashes) hash.close?.();
  }

  /** Reads what no reader has. False if it gave up, since the log is longer than `mostBytes`. */
  async complete(progress: Progress, mostBytes = Infinity): Promise<boolean> {
    const { files } = this;
    let leftBytes = mostBytes;
    for (const [index, file] of files.entries()) {
      if (file.sha256 !== null) continue;
      for await (const chunk of file.read(stage(progress, index / files.length, (index + 1) / files.length))) {
        if ((leftBytes -= chunk.length) < 0) return false;
      }
    }
    return true;
  }

  /** Once it is complete. */
  identity(): Identity {
    const sorted = [...this.files].sort((a, b) => (a.name < b.name ? -1 : 1));
    const listing = sorted.map(({ sha256, name }) => `${sha256}  ${name}\n`).join('');
    return {
      sha256: (sorted.length === 1 && sorted[0].sha256) || createHash('sha256').update(listing).digest('hex'),
      sizeBytes: sorted.reduce((sum, { hashedBytes }) => sum + hashedBytes, 0),
    };
  }
}
