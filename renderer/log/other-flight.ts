import { computed, ref, watch, type ComputedRef, type Ref } from 'vue';
import type { Choice } from '../components/choice.ts';
import { useOpenFlight } from '../stores/flight.ts';
import { useLibrary } from '../stores/library.ts';

/** The choice of a second flight from the library. It falls back to none if that flight is deleted. */
export function useOtherFlight(none: string): {
  otherId: Ref<number | null>;
  choices: ComputedRef<Choice<number | null>[]>;
} {
  const [library, open] = [useLibrary(), useOpenFlight()];
  const otherId = ref<number | null>(null);
  const choices = computed(() => {
    const others = library.flights
      .filter(({ id }) => id !== open.id)
      .map(({ id, name }) => ({ value: id, label: name }));
    return [{ value: null, label: others.length > 0 ? none : 'No other flight yet' }, ...others];
  });
  watch(choices, (now) => now.some(({ value }) => value === otherId.value) || (otherId.value = null));
  return { otherId, choices };
}
