import { Library } from '../library/library.ts';
import { CurveStore } from './curve-store.ts';
import { Downloads } from './downloads.ts';
import type { Printer } from './printing.ts';
import { ScratchFolder } from './scratch-folder.ts';
import { Selections } from './selections.ts';
import { hireCrew, type Crew } from './workers/crew.ts';
import { Lane } from './workers/lane.ts';

const MINUTE_MS = 60_000;

/** What the use cases share: the library, the workers and the caches. The window and the command line each open one. */
export class Service {
  readonly library: Library;
  readonly printer: Printer;
  /** Each kind of work has its own thread, so that a long import or sweep never holds up a replay or a chart. */
  readonly lanes: Readonly<Record<'import' | 'replay' | 'curves' | 'findings', Lane>>;
  readonly crew: Crew;
  readonly curves: CurveStore;
  readonly selections: Selections;
  readonly downloads: Downloads;
  private readonly scratch = new ScratchFolder();

  private constructor(library: Library, printer: Printer) {
    const lane = (restAfterMs: number): Lane => new Lane(library.path, restAfterMs);
    this.library = library;
    this.printer = printer;
    this.lanes = {
      import: lane(5000),
      replay: lane(30 * MINUTE_MS),
      curves: lane(5 * MINUTE_MS),
      findings: lane(MINUTE_MS),
    };
    this.crew = hireCrew(library.path);
    this.curves = new CurveStore(this.lanes.curves, this.lanes.replay);
    this.selections = new Selections(this.scratch);
    this.downloads = new Downloads(this.scratch);
  }

  static async open(libraryPath: string, printer: Printer): Promise<Service> {
    return new Service(await Library.open(libraryPath), printer);
  }

  /** Cancels the work under way, but lets what the user saved reach the library. */
  async close(): Promise<void> {
    await Promise.all([...Object.values(this.lanes), ...this.crew].map((lane) => lane.close()));
    await this.library.settled();
    this.library.close();
    this.scratch.remove();
  }
}
