import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { FlightEntry } from '../../src/library/records.ts';
import { call } from '../api/client.ts';
import { useFlight } from './flight.ts';
import { useShell } from './shell.ts';

export const useLibrary = defineStore('library', () => {
  /** The latest import first. */
  const flights = shallowRef<readonly FlightEntry[]>([]);

  async function refresh(): Promise<void> {
    flights.value = (await call('listFlights', {})).sort((a, b) => b.importedUtcMs - a.importedUtcMs || b.id - a.id);
  }

  async function remove({ id, name }: FlightEntry): Promise<void> {
    const agreed = await useShell().confirm({
      title: `Delete ${name}?`,
      text: 'The flight leaves the library, with its scenarios and notes. This cannot be undone. The original log file is not touched.',
      action: 'Delete',
    });
    if (!agreed) return;
    const flight = useFlight();
    if (flight.details?.id === id) flight.close();
    await call('removeFlight', { flightId: id });
    await refresh();
  }

  return { flights, refresh, remove };
});
