import { removeFlight } from '../../library/flights.ts';
import type { OfFlight } from '../protocol.ts';
import type { TaskContext } from './task.ts';

/** In a worker, since giving gigabytes back takes seconds. */
export async function remove({ flightId }: OfFlight, { workspace }: TaskContext): Promise<null> {
  await removeFlight(await workspace.library(), flightId);
  return null;
}
