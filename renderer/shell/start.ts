import { desktop } from '../api/desktop.ts';
import { useFlight } from '../stores/flight.ts';
import { useImports } from '../stores/imports.ts';
import { useLibrary } from '../stores/library.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useShell } from '../stores/shell.ts';

/** Puts the window back as it was left, and opens the logs that Plumbline was started with. */
export async function start(): Promise<void> {
  const [preferences, library, imports] = [usePreferences(), useLibrary(), useImports()];
  await Promise.all([preferences.load(), library.refresh()]);
  const last = library.flights.find(({ id }) => id === preferences.choices.lastFlightId);
  if (last) await useFlight().open(last.id, preferences.choices.lastView).catch(useShell().complain);

  desktop?.onOpen(imports.importLogs);
  const selectionId = new URLSearchParams(location.search).get('selection');
  if (!selectionId) return;
  // A reload must not import it again.
  history.replaceState(null, '', location.pathname);
  imports.importLogs({ selectionId });
}
