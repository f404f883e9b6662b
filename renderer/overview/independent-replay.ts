import { computed, reactive, shallowRef, watch } from 'vue';
import { canShowReplay, independentScenario } from '../../src/analysis/plots/incident-charts.ts';
import type { Scenario } from '../../src/scenario/scenario.ts';
import { useJob, type Job } from '../composables/job.ts';
import { useAccounts } from '../stores/accounts.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useShell } from '../stores/shell.ts';

export interface IndependentReplay {
  readonly isPossible: boolean;
  readonly job: Job<'replay'>;
  /** Null until its curves are ready, so that the logged ones never wait for them. */
  readonly scenario: Scenario | null;
}

/** The replay that the account sets the logged attitude against. It gives way to the work of any other view. */
export function useIndependentReplay(): IndependentReplay {
  const [{ id: flightId, summary }, accounts, shell] = [useOpenFlight(), useAccounts(), useShell()];
  const job = useJob('replay');
  const scenario = shallowRef<Scenario | null>(null);
  const isPossible = canShowReplay(summary);

  const wanted = computed(() => (isPossible && shell.view === 'overview' && !scenario.value ? accounts.account : null));
  watch(
    wanted,
    (account) => {
      if (!account) return job.cancel();
      const asked = independentScenario(account.findings);
      // The rest of the answer is not needed: the curves being ready cancels it.
      void job.run({ flightId, scenario: asked }, () => (scenario.value = asked));
    },
    { immediate: true },
  );
  return reactive({ isPossible, job, scenario });
}
