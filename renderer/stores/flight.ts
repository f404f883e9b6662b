import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { Envelope } from '../../src/analysis/curves/envelope.ts';
import type { Message } from '../../src/formats/log.ts';
import type { FlightDetails, Note } from '../../src/library/records.ts';
import type { Scenario } from '../../src/scenario/scenario.ts';
import { call } from '../api/client.ts';
import { usePreferences } from './preferences.ts';
import { useScenario } from './scenario.ts';
import { useShell, type ViewName } from './shell.ts';
import { useTimeline } from './timeline.ts';

/** The flight that is open, with what every view draws of it. */
export const useFlight = defineStore('flight', () => {
  const shell = useShell();
  const details = shallowRef<FlightDetails | null>(null);
  /** The default reference's roll, pitch and yaw over the whole flight. */
  const overview = shallowRef<readonly Envelope[]>([]);
  const messages = shallowRef<readonly Message[]>([]);
  const notes = shallowRef<readonly Note[]>([]);
  const openingId = ref<number | null>(null);

  /** `firstScenario` is for a flight that has no draft yet. */
  async function open(flightId: number, view: ViewName = 'overview', firstScenario?: Scenario): Promise<void> {
    openingId.value = flightId;
    const viewBefore = shell.view;
    try {
      const [flight, curves, scenarios, logged, pinned] = await Promise.all([
        call('getFlight', { flightId }),
        call('getOverview', { flightId }),
        call('getScenarios', { flightId }),
        call('listMessages', { flightId }),
        call('listNotes', { flightId }),
      ]);
      if (openingId.value !== flightId) return;
      [details.value, overview.value, messages.value, notes.value] = [flight, curves, logged, pinned];
      // A view that the user chose while it was loading stands.
      if (shell.view === viewBefore) shell.view = view;
      useTimeline().reset(flight.summary);
      useScenario().reset(flightId, scenarios);
      if (firstScenario && !scenarios.draft) useScenario().edit(firstScenario);
      usePreferences().choices.lastFlightId = flightId;
    } finally {
      if (openingId.value === flightId) openingId.value = null;
    }
  }

  function close(): void {
    details.value = null;
    usePreferences().choices.lastFlightId = null;
  }

  /** Runs work on the open flight, and drops its result if another has been opened meanwhile. */
  async function update<Result>(
    work: (flightId: number) => Promise<Result>,
    keep: (result: Result) => void,
  ): Promise<void> {
    const flightId = details.value?.id;
    if (flightId === undefined) return;
    const result = await work(flightId);
    if (details.value?.id === flightId) keep(result);
  }

  const reload = (): Promise<void> =>
    update(
      (flightId) => call('getFlight', { flightId }),
      (flight) => (details.value = flight),
    );

  const changeNotes = (change: (flightId: number) => Promise<unknown>): Promise<void> =>
    update(
      (flightId) => change(flightId).then(() => call('listNotes', { flightId })),
      (stored) => (notes.value = stored),
    );

  const saveNote = (note: Omit<Note, 'id'> & { id?: number }): Promise<void> =>
    changeNotes((flightId) => call('saveNote', { flightId, ...note }));

  const removeNote = (id: number): Promise<void> => changeNotes((flightId) => call('removeNote', { flightId, id }));

  return { details, overview, messages, notes, openingId, open, close, reload, saveNote, removeNote };
});

/** For the components of a view: the shell mounts them only while a flight is open, and anew for each flight. */
export function useOpenFlight(): FlightDetails {
  const { details } = useFlight();
  if (!details) throw new Error('No flight is open.');
  return details;
}
