/** What is worked out from a stored log and kept: its summary and its account. Another version works both out again. */
import type { Progress } from '../base/progress.ts';
import { VERSION } from '../base/version.ts';
import { summariseLog } from '../flight/summarise.ts';
import type { Log } from '../formats/log.ts';
import { getDocument, noSuchFlight, putDocument } from './documents.ts';
import { getEntry } from './flights.ts';
import type { Library } from './library.ts';
import { putOverview } from './overview.ts';
import type { Account, Triage } from './records.ts';
import { openLog } from './stored-log.ts';

export function isOutdated({ db }: Library, flightId: number): boolean {
  const version = db.prepare('SELECT derived_version FROM flights WHERE id = ?').pluck().get(flightId);
  if (version === undefined) throw noSuchFlight(flightId);
  return version !== VERSION;
}

export function listOutdated({ db }: Library): number[] {
  return db.prepare<[string], number>('SELECT id FROM flights WHERE derived_version IS NOT ?').pluck().all(VERSION);
}

/** Renews a summary that another version made, and drops that version's account. */
export async function renewIfOutdated(library: Library, flightId: number, whileWaiting?: Progress): Promise<void> {
  if (!isOutdated(library, flightId)) return;
  // Another process may have renewed it while this one waited for its turn.
  const renew = (): unknown =>
    isOutdated(library, flightId) && putSummary(library, flightId, openLog(library, flightId));
  await library.write(renew, whileWaiting);
}

/** Call it within a write. */
export function putSummary(library: Library, flightId: number, log: Log): void {
  const { summary, reference } = summariseLog(log);
  putDocument(library, flightId, 'summary', summary);
  putOverview(library, flightId, reference);
  const { vehicle, startS, endS, bootUtcMs, obstacle } = summary;
  library.db
    .prepare(
      `UPDATE flights SET format = ?, firmware = ?, airframe = ?, duration_s = ?, flown_utc_ms = ?, replayable = ?,
                          derived_version = ?, triage = NULL
       WHERE id = ?`,
    )
    .run(
      log.format,
      vehicle.firmware,
      vehicle.airframe,
      endS - startS || 0,
      bootUtcMs === null ? null : bootUtcMs + 1000 * startS,
      Number(obstacle === null),
      VERSION,
      flightId,
    );
}

/** Null until this version has investigated the flight. */
export function getAccount(library: Library, flightId: number): Account | null {
  return library.read(() => getEntry(library, flightId).triage && getDocument(library, flightId, 'account'));
}

export async function putAccount(
  library: Library,
  flightId: number,
  account: Account,
  whileWaiting?: Progress,
): Promise<void> {
  await renewIfOutdated(library, flightId, whileWaiting);
  await library.write(() => {
    const update = library.db.prepare('UPDATE flights SET triage = ? WHERE id = ?');
    if (update.run(JSON.stringify(triageOf(account)), flightId).changes === 0) throw noSuchFlight(flightId);
    putDocument(library, flightId, 'account', account);
  }, whileWaiting);
}

function triageOf({ investigation: { outcome, headline, incidents } }: Account): Triage {
  const first = incidents.at(0);
  const incident = first ? { cause: first.cause, part: first.part, confidence: first.confidence } : null;
  return { outcome, headline, incident };
}
