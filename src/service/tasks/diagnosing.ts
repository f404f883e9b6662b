import { diagnose } from '../../analysis/diagnosis/diagnose.ts';
import type { Diagnosis } from '../../analysis/diagnosis/finding.ts';
import type { OfScenario } from '../protocol.ts';
import type { TaskContext } from './task.ts';

export async function diagnoseFlight(
  { flightId, scenario }: OfScenario,
  { workspace, progress }: TaskContext,
): Promise<Diagnosis> {
  return diagnose(
    await workspace.log(flightId),
    await workspace.flight(flightId, scenario.sources),
    scenario,
    progress,
  );
}
