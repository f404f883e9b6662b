import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { codeOf } from '../base/errors.ts';
import { noProgress, type Progress } from '../base/progress.ts';
import { LibraryError, explainLibraryFailure } from './failures.ts';
import { MIGRATIONS } from './migrations.ts';

/** "Plmb", which tells a library from another program's database. */
const APPLICATION_ID = 0x506c6d62;
const READ_TIMEOUT_MS = 10_000;
const RETRY_MS = 20;
/** The largest that SQLite has. An import's time goes mostly by the number of pages that it writes. */
const PAGE_BYTES = 65_536;
/** Columns pass through once, so a larger cache would only cost each worker memory. */
const CACHE_KIB = 4096;
const CHECKPOINT_PAGES = 250;

/** One connection to the SQLite file. Any number may be open, in any threads and processes. */
export class Library {
  readonly path: string;
  readonly db: Database.Database;
  private lastWrite: Promise<unknown> = Promise.resolve();

  private constructor(file: string) {
    this.path = file;
    this.db = new Database(file, { timeout: READ_TIMEOUT_MS });
  }

  /** Makes the file if there is none, and migrates an older one. One that cannot be used is left untouched. */
  static async open(file: string, migrations: readonly string[] = MIGRATIONS): Promise<Library> {
    let library: Library | undefined;
    try {
      mkdirSync(path.dirname(file), { recursive: true });
      library = new Library(file);
      await library.prepare(migrations);
      return library;
    } catch (error) {
      library?.close();
      throw explainLibraryFailure(error, file, 'opening');
    }
  }

  /**
   * Runs `work` as one transaction. While another connection writes, which a large import does for a minute, it waits
   * without blocking the thread, and calls `whileWaiting` so that the wait can be cancelled.
   */
  write<Result>(work: () => Result | Promise<Result>, whileWaiting: Progress = noProgress): Promise<Result> {
    const turn = this.lastWrite.then(async () => {
      await this.whenUnlocked(() => this.db.exec('BEGIN IMMEDIATE'), whileWaiting);
      try {
        const result = await work();
        this.db.exec('COMMIT');
        return result;
      } finally {
        if (this.db.inTransaction) this.db.exec('ROLLBACK');
      }
    });
    this.lastWrite = turn.catch(() => undefined);
    return turn;
  }

  /** The same for a large write. It resolves once committed, and only then moves the log into the file. */
  async writeInBulk<Result>(work: () => Promise<Result>, whileWaiting?: Progress): Promise<Result> {
    this.db.pragma('wal_autocheckpoint = 0');
    try {
      return await this.write(work, whileWaiting);
    } finally {
      this.db.pragma(`wal_autocheckpoint = ${CHECKPOINT_PAGES}`);
      setImmediate(() => this.shrink());
    }
  }

  /** Runs `work` on one snapshot, so that a flight removed meanwhile is still read whole. */
  read<Result>(work: () => Result): Result {
    return this.db.inTransaction ? work() : this.db.transaction(work)();
  }

  /** Empties the write-ahead log into the file, unless another connection is in the way. */
  shrink(): void {
    try {
      this.withoutWaiting(() => this.db.pragma('wal_checkpoint(TRUNCATE)'));
    } catch {
      // What was committed is safe in the log, and a later checkpoint moves it.
    }
  }

  /** Resolves once all writes asked for so far have ended. */
  async settled(): Promise<void> {
    await this.lastWrite;
  }

  close(): void {
    this.db.close();
  }

  private async prepare(migrations: readonly string[]): Promise<void> {
    const version = this.read(() => this.checkedVersion(migrations.length));
    if (version === 0) await this.whenUnlocked(() => this.format(), noProgress);
    this.db.exec('PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA journal_size_limit = 4000000');
    this.db.pragma(`cache_size = -${CACHE_KIB}`);
    if (version === migrations.length) return;
    await this.write(() => {
      // Another process may have migrated while this one waited.
      for (const step of migrations.slice(this.checkedVersion(migrations.length))) this.db.exec(step);
      this.db.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${migrations.length}`);
    });
  }

  private format(): void {
    this.db.exec(`PRAGMA page_size = ${PAGE_BYTES}; PRAGMA auto_vacuum = FULL; PRAGMA journal_mode = WAL`);
  }

  private checkedVersion(newest: number): number {
    const pragma = (name: string): unknown => this.db.pragma(name, { simple: true });
    const version = Number(pragma('user_version'));
    const isEmpty = this.db.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
    if (isEmpty && version === 0) return 0;
    if (pragma('application_id') !== APPLICATION_ID) throw new LibraryError(this.path, 'foreign');
    if (version > newest) throw new LibraryError(this.path, 'newer');
    // Checking the columns too would read the whole file; damage there shows when they are read.
    for (const table of ['flights', 'scenarios', 'notes']) {
      if (pragma(`quick_check(${table})`) !== 'ok') throw new LibraryError(this.path, 'damaged');
    }
    return version;
  }

  private async whenUnlocked(attempt: () => void, whileWaiting: Progress): Promise<void> {
    for (;;) {
      try {
        return this.withoutWaiting(attempt);
      } catch (error) {
        if (!codeOf(error).startsWith('SQLITE_BUSY')) throw error;
      }
      whileWaiting(0);
      await sleep(RETRY_MS);
    }
  }

  private withoutWaiting(attempt: () => void): void {
    this.db.pragma('busy_timeout = 0');
    try {
      attempt();
    } finally {
      this.db.pragma(`busy_timeout = ${READ_TIMEOUT_MS}`);
    }
  }
}
