import { investigateWithReplay } from '../../analysis/investigation/investigate.ts';
import { putAccount } from '../../library/derived.ts';
import { getEntry } from '../../library/flights.ts';
import type { Account } from '../../library/records.ts';
import { DEFAULT_SCENARIO, estimateKey } from '../../scenario/scenario.ts';
import type { OfScenario } from '../protocol.ts';
import type { TaskContext } from './task.ts';

/** The account of the flight as logged is kept in the library. That of a what-if is not. */
export async function investigateFlight(
  { flightId, scenario }: OfScenario,
  { workspace, progress }: TaskContext,
): Promise<Account> {
  const library = await workspace.library();
  const flight = getEntry(library, flightId).replayable ? await workspace.flight(flightId, scenario.sources) : null;
  const { investigation, diagnosis } = investigateWithReplay(await workspace.log(flightId), flight, scenario, progress);
  const account = { investigation, findings: diagnosis.findings };
  if (estimateKey(scenario) === estimateKey(DEFAULT_SCENARIO)) await putAccount(library, flightId, account, progress);
  return account;
}
