import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import { DEFAULT_LIMIT_DEG } from '../../src/analysis/sweep/plan.ts';
import { useFlight } from '../stores/flight.ts';

/** A store, so that a report can hold the sweep that the user has been looking at. */
export const useSweepOptions = defineStore('sweep-options', () => {
  const flight = useFlight();
  /** Null is mid-flight. */
  const startS = ref<number | null>(null);
  const limitDeg = ref(DEFAULT_LIMIT_DEG);
  watch(
    () => flight.details?.id,
    () => (startS.value = null),
    { flush: 'sync' },
  );
  return { startS, limitDeg };
});
