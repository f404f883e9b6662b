import { renewIfOutdated } from '../../library/derived.ts';
import type { OfFlight } from '../protocol.ts';
import type { TaskContext } from './task.ts';

export async function renewSummary({ flightId }: OfFlight, { workspace, progress }: TaskContext): Promise<void> {
  await renewIfOutdated(await workspace.library(), flightId, progress);
}
