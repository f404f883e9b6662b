import type { SignalName } from '../../analysis/plots/chart.ts';
import { InputError } from '../../base/errors.ts';
import { readPosition } from '../../flight/build.ts';
import { getAccount } from '../../library/derived.ts';
import { getDetails } from '../../library/flights.ts';
import type { Interval } from '../../math/series.ts';
import { writeAtomically } from '../export/atomic-file.ts';
import { writeSignalsCsv } from '../export/signals-csv.ts';
import { writeTopicCsv } from '../export/topic-csv.ts';
import { TRACK_WRITERS, trackFileOf } from '../export/track-file.ts';
import type { OfFlight } from '../protocol.ts';
import { requireTopic } from '../signals.ts';
import type { TaskContext } from './task.ts';

export async function exportTopic(
  request: OfFlight & { topic: string; instance?: number; target: string },
  { workspace, progress }: TaskContext,
): Promise<{ rows: number }> {
  const log = await workspace.log(request.flightId);
  const topic = requireTopic(log, request.topic, request.instance);
  writeAtomically(request.target, (write) => writeTopicCsv(log, topic, write, progress));
  return { rows: topic.rows };
}

export async function exportSignals(
  request: OfFlight & Interval & { signals: readonly SignalName[]; target: string },
  { workspace, progress }: TaskContext,
): Promise<void> {
  const log = await workspace.log(request.flightId);
  writeAtomically(request.target, (write) => writeSignalsCsv(log, request.signals, request, write, progress));
}

export async function exportTrack(
  { flightId, format, target }: OfFlight & { format: keyof typeof TRACK_WRITERS; target: string },
  { workspace }: TaskContext,
): Promise<void> {
  const [library, position] = [await workspace.library(), readPosition(await workspace.log(flightId))];
  if (!position) throw new InputError('This log has no position, so there is no track to export.');
  const { name, summary } = getDetails(library, flightId);
  const track = trackFileOf(name, position, summary.bootUtcMs, getAccount(library, flightId)?.investigation);
  writeAtomically(target, (write) => write(TRACK_WRITERS[format](track)));
}
