import { getAccount } from '../../library/derived.ts';
import type { Account } from '../../library/records.ts';
import { DEFAULT_SCENARIO } from '../../scenario/scenario.ts';
import type { Control } from '../control.ts';
import { ensureCurrent } from '../named-logs.ts';
import type { Jobs } from '../protocol.ts';
import type { Service } from '../service.ts';

/** The account of the flight as logged: the one that is kept, or else a new one. */
export async function triage(
  { library, workers, curves }: Service,
  { flightId, withEvidence }: Jobs['triage']['request'],
  control: Control,
): Promise<Account> {
  await ensureCurrent(library, workers.triage, flightId);
  if (withEvidence) await curves.loadEvidence({ flightId }, control);
  return (
    getAccount(library, flightId) ??
    workers.triage.run('investigate', { flightId, scenario: DEFAULT_SCENARIO }, control)
  );
}
