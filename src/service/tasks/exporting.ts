import type { Interval } from '../../math/series.ts';
import { writeAtomically } from '../export/atomic-file.ts';
import { writeSignalsCsv } from '../export/signals-csv.ts';
import { writeTopicCsv } from '../export/topic-csv.ts';
import type { OfFlight, SignalName } from '../protocol.ts';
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
