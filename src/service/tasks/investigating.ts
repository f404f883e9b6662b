import { angleCurves, ANGLES } from '../../analysis/curves/angles.ts';
import type { Curve } from '../../analysis/curves/curve.ts';
import type { Exhibit } from '../../analysis/diagnosis/finding.ts';
import { investigateWithReplay } from '../../analysis/investigation/investigate.ts';
import type { InvestigatedFlight } from '../../analysis/investigation/result.ts';
import { readControllerFrame } from '../../flight/autopilot/controller-frame.ts';
import { putAccount } from '../../library/derived.ts';
import { getEntry } from '../../library/flights.ts';
import type { Account } from '../../library/records.ts';
import { DEFAULT_SCENARIO, estimateKey } from '../../scenario/scenario.ts';
import type { OfFlight, OfScenario } from '../protocol.ts';
import type { TaskContext } from './task.ts';

export async function investigateFlight(request: OfScenario, context: TaskContext): Promise<Account> {
  return accountOf(await investigateAndKeep(request, context));
}

/** The replay that the account of the flight as logged rests on, and the chart of each of its findings. */
export async function gatherEvidence(
  { flightId }: OfFlight,
  context: TaskContext,
): Promise<{ curves: Record<string, Curve>; exhibits: readonly Exhibit[] }> {
  const { diagnosis, replay } = await investigateAndKeep({ flightId, scenario: DEFAULT_SCENARIO }, context);
  if (!replay) return { curves: {}, exhibits: diagnosis.exhibits };
  const frame = readControllerFrame(await context.workspace.log(flightId));
  const curves: Record<string, Curve> = angleCurves(replay);
  const turned = frame.length > 0 ? angleCurves(replay, frame) : curves;
  for (const angle of ANGLES) curves[`controller.${angle}`] = turned[angle];
  return { curves, exhibits: diagnosis.exhibits };
}

const accountOf = ({ investigation, diagnosis }: InvestigatedFlight): Account => ({
  investigation,
  findings: diagnosis.findings,
});

/** The account of the flight as logged is kept in the library. That of a what-if is not. */
async function investigateAndKeep(
  { flightId, scenario }: OfScenario,
  { workspace, progress }: TaskContext,
): Promise<InvestigatedFlight> {
  const library = await workspace.library();
  const { replayable } = getEntry(library, flightId);
  const flight = replayable ? await workspace.flight(flightId, scenario.sources) : null;
  const investigated = investigateWithReplay(await workspace.log(flightId), flight, scenario, progress);
  if (estimateKey(scenario) === estimateKey(DEFAULT_SCENARIO)) {
    await putAccount(library, flightId, accountOf(investigated), progress);
  }
  return investigated;
}
