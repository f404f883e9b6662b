import { computed, watch } from 'vue';
import { useJob, type Job } from '../composables/job.ts';
import { useAccounts } from '../stores/accounts.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useShell } from '../stores/shell.ts';

/**
 * Loads what the account rests on and the library does not keep: its replay, and the charts of its findings. Until
 * there is a result no chart asks for that replay, so the logged curves never wait. It gives way to any other view.
 */
export function useEvidence(): Job<'loadEvidence'> {
  const [{ id: flightId }, accounts, shell] = [useOpenFlight(), useAccounts(), useShell()];
  const job = useJob('loadEvidence');
  const isWanted = computed(() => accounts.account !== null && shell.view === 'overview' && !job.result);
  watch(isWanted, (wanted) => (wanted ? job.run({ flightId }) : job.cancel()), { immediate: true });
  return job;
}
