import { defineStore } from 'pinia';
import { computed, reactive, ref, watch } from 'vue';
import { useJob } from '../composables/job.ts';
import { useQuery } from '../composables/query.ts';
import { useFlight } from './flight.ts';
import { useLibrary } from './library.ts';
import { useShell } from './shell.ts';

/** Investigates the flights that have no account yet, one at a time and the open one first, and gives its account. */
export const useAccounts = defineStore('accounts', () => {
  const [library, flight, shell] = [useLibrary(), useFlight(), useShell()];
  const job = useJob('triage');
  /** Why a flight has no account, by id. It is not tried again until the user asks, or the next start. */
  const failures = reactive(new Map<number, string>());
  /** Holds back every flight but the open one. */
  const isPaused = ref(false);

  const waiting = computed(() => library.flights.filter(({ id, triage }) => !triage && !failures.has(id)));
  const runningId = computed<number | undefined>((running) => {
    const find = (wanted?: number): number | undefined => waiting.value.find(({ id }) => id === wanted)?.id;
    return find(flight.details?.id) ?? (isPaused.value ? undefined : (find(running) ?? waiting.value.at(0)?.id));
  });

  async function investigate(flightId?: number): Promise<void> {
    if (flightId === undefined) return job.cancel();
    if (await job.run({ flightId, withEvidence: flightId === flight.details?.id }))
      await library.refresh().catch(shell.complain);
    else if (job.failure && runningId.value === flightId) failures.set(flightId, job.failure.message);
  }
  watch(runningId, investigate, { immediate: true });

  const kept = useQuery('getAccount', () => {
    const entry = library.flights.find(({ id }) => id === flight.details?.id);
    return entry?.triage ? { flightId: entry.id } : null;
  });
  /** Of the open flight. */
  const account = computed(() => (kept.answered?.flightId === flight.details?.id ? kept.data : null));
  const failure = computed(() => failures.get(flight.details?.id ?? NaN) ?? kept.error);

  const cancel = (flightId: number): unknown => failures.set(flightId, 'The investigation was cancelled.');
  const retry = (flightId: number): unknown => failures.delete(flightId);

  return { account, failure, failures, waiting, runningId, isPaused, job, cancel, retry };
});
