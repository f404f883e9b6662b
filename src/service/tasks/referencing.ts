import { createHash } from 'node:crypto';
import type { ReferenceSource } from '../../flight/flight.ts';
import { alignOutsideReference } from '../../flight/outside/align.ts';
import { openLogFiles } from '../../formats/files.ts';
import { bytesOf } from '../../library/chunk-codec.ts';
import { putOutsideReference } from '../../library/outside-references.ts';
import type { OfFlight } from '../protocol.ts';
import type { LogOnDisk } from './importing.ts';
import type { TaskContext } from './task.ts';

export async function attachReference(
  { flightId, name, paths, mapping }: OfFlight & LogOnDisk,
  { workspace, progress }: TaskContext,
): Promise<{ source: ReferenceSource; alignment: string }> {
  const flight = await workspace.flight(flightId, {});
  const { attitude, description } = await alignOutsideReference(flight, await openLogFiles(paths), {
    mapping,
    progress,
  });
  // Named by content, so that an id always means the same attitudes.
  const digest = createHash('sha256')
    .update(bytesOf(attitude.timeS))
    .update(bytesOf(attitude.quaternions))
    .digest('hex');
  const source: ReferenceSource = { id: `outside-${digest.slice(0, 8)}`, label: name, kind: 'outside' };
  await putOutsideReference(await workspace.library(), flightId, source, description, attitude);
  return { source, alignment: description };
}
