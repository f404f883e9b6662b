import { computed, markRaw, type ComputedRef } from 'vue';
import { catalogueOf, type Catalogue } from '../../src/analysis/plots/catalogue.ts';
import type { FlightDetails } from '../../src/library/records.ts';
import { useQuery } from '../composables/query.ts';

/** What can be plotted of a flight; null until that is known. If its standard topics fail, its own fields remain. */
export function useCatalogue(flight: () => FlightDetails | null): ComputedRef<Catalogue | null> {
  const standard = useQuery('listStandardTopics', () => {
    const flightId = flight()?.id;
    return flightId === undefined ? null : { flightId };
  });
  return computed(() => {
    const details = flight();
    if (!details || (standard.answered?.flightId !== details.id && !standard.error)) return null;
    return markRaw(catalogueOf(details, standard.data ?? []));
  });
}
