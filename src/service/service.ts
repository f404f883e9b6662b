import { Library } from '../library/library.ts';
import { CurveStore } from './curve-store.ts';
import { Downloads } from './downloads.ts';
import type { Printer } from './printing.ts';
import { ScratchFolder } from './scratch-folder.ts';
import { Selections } from './selections.ts';
import { createWorkerPool, type WorkerPool } from './workers/pool.ts';
import { TaskWorker } from './workers/task-worker.ts';

const MINUTE_MS = 60_000;

/** What the use cases share: the library, the workers and the caches. The window and the command line each open one. */
export class Service {
  readonly library: Library;
  readonly printer: Printer;
  /** Each kind of work has its own thread, so that a long import or sweep never holds up a replay or a chart. */
  readonly workers: Readonly<Record<'import' | 'replay' | 'curves' | 'findings' | 'triage', TaskWorker>>;
  readonly pool: WorkerPool;
  readonly curves: CurveStore;
  readonly selections: Selections;
  readonly downloads: Downloads;
  private readonly scratch = new ScratchFolder();

  private constructor(library: Library, printer: Printer) {
    const worker = (idleTimeoutMs: number): TaskWorker => new TaskWorker(library.path, idleTimeoutMs);
    this.library = library;
    this.printer = printer;
    this.workers = {
      import: worker(5000),
      replay: worker(30 * MINUTE_MS),
      curves: worker(5 * MINUTE_MS),
      findings: worker(MINUTE_MS),
      triage: worker(5000),
    };
    this.pool = createWorkerPool(library.path);
    this.curves = new CurveStore(this.workers);
    this.selections = new Selections(this.scratch);
    this.downloads = new Downloads(this.scratch);
  }

  static async open(libraryPath: string, printer: Printer): Promise<Service> {
    return new Service(await Library.open(libraryPath), printer);
  }

  /** Cancels the work under way, but lets what the user saved reach the library. */
  async close(): Promise<void> {
    await Promise.all([...Object.values(this.workers), ...this.pool].map((worker) => worker.close()));
    await this.library.settled();
    this.library.close();
    this.scratch.remove();
  }
}
