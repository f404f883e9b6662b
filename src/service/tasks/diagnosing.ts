import { diagnose } from '../../analysis/diagnosis/diagnose.ts';
import type { Diagnosis } from '../../analysis/diagnosis/finding.ts';
import { getEntry } from '../../library/flights.ts';
import type { OfScenario } from '../protocol.ts';
import type { TaskContext } from './task.ts';

export async function diagnoseFlight(
  { flightId, scenario }: OfScenario,
  { workspace, progress }: TaskContext,
): Promise<Diagnosis> {
  const { replayable } = getEntry(await workspace.library(), flightId);
  const flight = replayable ? await workspace.flight(flightId, scenario.sources) : null;
  return diagnose(await workspace.log(flightId), flight, scenario, progress);
}
