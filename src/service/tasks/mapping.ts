import { InputError } from '../../base/errors.ts';
import type { Mapping, MappingPreview } from '../../formats/csv/mapping.ts';
import { tryMapping } from '../../formats/csv/plain/read-plain.ts';
import { previewStored, remap } from '../../formats/csv/plain/remap.ts';
import { openTable } from '../../formats/csv/table/table.ts';
import { openLogFiles } from '../../formats/files.ts';
import type { LogContents } from '../../formats/log.ts';
import type { ColumnSink } from '../../formats/reader.ts';
import { getEntry } from '../../library/flights.ts';
import type { FlightEntry } from '../../library/records.ts';
import { storeLog } from '../../library/store-log.ts';
import type { OfFlight } from '../protocol.ts';
import type { TaskContext } from './task.ts';

export async function previewMapping({ flightId }: OfFlight, { workspace }: TaskContext): Promise<MappingPreview> {
  return previewStored(await workspace.log(flightId), getEntry(await workspace.library(), flightId).name);
}

/** What the values of a table, stored or on disk, say against a mapping. */
export async function checkMapping(
  { mapping, ...table }: { mapping: Mapping } & (OfFlight | { paths: readonly string[] }),
  { workspace, progress }: TaskContext,
): Promise<string[]> {
  try {
    if ('flightId' in table) return remap(await workspace.log(table.flightId), mapping, () => {}, progress).objections;
    const [file] = await openLogFiles(table.paths);
    return await tryMapping(await openTable(file, mapping), mapping, progress);
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}

/** The flight comes back under a new id, with its notes and scenarios. */
export async function remapFlight(
  { flightId, mapping }: OfFlight & { mapping: Mapping },
  { workspace, progress }: TaskContext,
): Promise<FlightEntry> {
  const [library, log] = [await workspace.library(), await workspace.log(flightId)];
  const { name, sha256, sizeBytes } = getEntry(library, flightId);
  const read = async (sink: ColumnSink): Promise<LogContents> => remap(log, mapping, sink, progress).contents;
  return (await storeLog(library, { name, sha256, sizeBytes, mapping: JSON.stringify(mapping), read }, progress))
    .flight;
}
