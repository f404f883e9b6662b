import type { Command } from 'commander';
import { bytesText, durationText } from '../../base/words.ts';
import { listOutdated } from '../../library/derived.ts';
import { getEntry, listFlights, removeFlight } from '../../library/flights.ts';
import { failureOf } from '../../service/failure.ts';
import { runOnLogs } from '../batch.ts';
import { withLibrary, type LibraryInvocation } from '../invocation.ts';
import { logCommand, type LogOptions } from '../logs.ts';
import { JSON_OPTION, print, printJson, showProgress, table, tell, warn } from '../terminal.ts';
import { wholeNumber } from '../values.ts';

export function addLibraryCommands(program: Command): void {
  logCommand(program, 'import', 'Store logs in the library').action(
    (words: string[], options: LogOptions, command: Command) =>
      withLibrary(command, (invocation) =>
        runOnLogs(invocation, words, options, {
          doing: 'Importing',
          run: async ({ flight: { id, alreadyStored, warnings } }) => ({
            ...getEntry(invocation.service.library, id),
            alreadyStored,
            warnings,
          }),
          show: ({ id, name, alreadyStored }) => print(`${name} is ${alreadyStored ? 'already' : 'now'} flight ${id}.`),
          columns: { id: ({ id }) => id, stored: ({ alreadyStored }) => (alreadyStored ? 'already' : 'now') },
        }),
      ),
  );

  program
    .command('list')
    .description('List the flights in the library')
    .option(...JSON_OPTION)
    .action(({ json }: LogOptions, command: Command) =>
      withLibrary(command, async (invocation) => {
        const { service } = invocation;
        await renewSummaries(invocation);
        const flights = listFlights(service.library);
        if (json) return printJson(flights);
        if (flights.length === 0) return tell('The library is empty. Add a log with "plumbline import LOG".');
        const rows = flights.map(({ id, name, firmware, flownUtcMs, durationS, sizeBytes }) => [
          id,
          name,
          firmware,
          flownUtcMs === null ? null : new Date(flownUtcMs).toISOString().slice(0, 10),
          durationText(durationS),
          bytesText(sizeBytes),
        ]);
        print(...table([['id', 'log', 'firmware', 'flown', 'length', 'size'], ...rows]));
      }),
    );

  program
    .command('remove')
    .description('Remove a flight, with its scenarios and notes, from the library')
    .argument('<id>', 'as "list" shows it', wholeNumber(1))
    .option(...JSON_OPTION)
    .action((id: number, { json }: LogOptions, command: Command) =>
      withLibrary(command, async ({ service }) => {
        const flight = getEntry(service.library, id);
        await removeFlight(service.library, id);
        if (json) printJson(flight);
        else print(`Removed flight ${id}, ${flight.name}. The log file itself is untouched.`);
      }),
    );
}

/** Once after an upgrade. A flight that cannot be renewed is still listed, as the other version described it. */
async function renewSummaries({ service, signal }: LibraryInvocation): Promise<void> {
  const flightIds = listOutdated(service.library);
  for (const [index, flightId] of flightIds.entries()) {
    showProgress('Updating the library', index / flightIds.length);
    await service.workers.import.run('renewSummary', { flightId }, { signal }).catch((error: unknown) => {
      const { kind, message } = failureOf(error);
      if (kind === 'cancelled') throw error;
      warn([message], `Flight ${flightId} could not be updated`);
    });
  }
}
