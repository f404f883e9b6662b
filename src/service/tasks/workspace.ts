import { Replayer } from '../../analysis/replay/replay.ts';
import { RecentCache } from '../../base/recent-cache.ts';
import { buildFlight } from '../../flight/build.ts';
import { REDUNDANT_SENSORS, type Flight, type SourceChoice } from '../../flight/flight.ts';
import type { Log } from '../../formats/log.ts';
import { getEntry } from '../../library/flights.ts';
import { Library } from '../../library/library.ts';
import { getOutsideReference } from '../../library/outside-references.ts';
import { openLog } from '../../library/stored-log.ts';

const GYRO_SAMPLES_KEPT = 2_000_000;

/** A worker's connection to the library, and what it has loaded. A flight never changes, so nothing here goes stale. */
export class Workspace {
  private readonly libraryPath: string;
  private opened: Library | null = null;
  private readonly logs = new RecentCache<Log>(2);
  private readonly replayers = new RecentCache<Replayer>(
    GYRO_SAMPLES_KEPT,
    ({ flight }) => flight.sensors.gyro.timeS.length,
  );

  constructor(libraryPath: string) {
    this.libraryPath = libraryPath;
  }

  async library(): Promise<Library> {
    return (this.opened ??= await Library.open(this.libraryPath));
  }

  async log(flightId: number): Promise<Log> {
    const library = await this.library();
    return this.logs.getOrMake(String(flightId), () => openLog(library, flightId));
  }

  async flight(flightId: number, sources: SourceChoice): Promise<Flight> {
    return (await this.replayer(flightId, sources)).flight;
  }

  async replayer(flightId: number, sources: SourceChoice): Promise<Replayer> {
    const [library, log] = [await this.library(), await this.log(flightId)];
    const key = JSON.stringify([flightId, sources.reference, ...REDUNDANT_SENSORS.map((sensor) => sources[sensor])]);
    return this.replayers.getOrMake(key, () => {
      const outside = sources.reference ? getOutsideReference(library, flightId, sources.reference) : null;
      const flight = library.read(() => buildFlight(log, outside ? { ...sources, reference: undefined } : sources));
      return new Replayer(outside ? { ...flight, reference: outside } : flight);
    });
  }

  /** The name of the file that a request is about, for its error message. */
  async subjectOf(request: { name?: string; flightId?: number }): Promise<string | undefined> {
    if (request.name !== undefined || request.flightId === undefined) return request.name;
    try {
      return getEntry(await this.library(), request.flightId).name;
    } catch {
      return undefined;
    }
  }

  close(): void {
    this.opened?.close();
  }
}
