import { statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { bytesText } from '../src/base/words.ts';
import type { ScratchFolder } from '../src/service/scratch-folder.ts';
import { withApp } from './app.ts';
import { writeLargeUlog } from './inputs/large-ulog.ts';
import { medianSeconds, secondsOf, timeText, type Row } from './measure.ts';

/** A wait that a user does not notice. */
const AT_ONCE_S = 0.1;

export async function benchSize(scratch: ScratchFolder): Promise<Row[]> {
  return [...(await hugeLogRows(scratch)), await manyFlightsRow(scratch), ...(await realLogRows(scratch))];
}

function hugeLogRows(scratch: ScratchFolder): Promise<Row[]> {
  const [log, library] = [scratch.pathOf('huge.ulg'), scratch.pathOf('huge.sqlite')];
  writeLargeUlog(log, 2e9);
  return withApp(library, async (app) => {
    await app.call('listFlights', {});
    let [isImporting, longestWaitS] = [true, 0];
    const importing = secondsOf(() => app.import(log)).finally(() => (isImporting = false));
    while (isImporting) {
      // The pause is part of the measure, so that a blocked main thread shows whenever it is blocked.
      const roundS = await secondsOf(() => sleep(10).then(() => app.call('listFlights', {})));
      longestWaitS = Math.max(longestWaitS, roundS - 0.01);
    }
    await app.service.workers.import.release();
    // By its pages, since they may still be in the write-ahead log and not in the file.
    const pragma = (name: string): number => Number(app.service.library.db.pragma(name, { simple: true }));
    const stored = libraryRow(
      'The library of a 2 GB log',
      pragma('page_count') * pragma('page_size'),
      statSync(log).size,
    );
    const [{ id }] = await app.call('listFlights', {});
    await app.call('removeFlight', { flightId: id });
    const removed = libraryRow('The same once it is removed', statSync(library).size, statSync(log).size);
    return [
      atOnceRow(`Longest wait while it imports, in ${timeText(await importing)}`, longestWaitS),
      stored,
      { ...removed, target: ['at most', 0.001] },
    ];
  });
}

function manyFlightsRow(scratch: ScratchFolder): Promise<Row> {
  const file = scratch.pathOf('small.csv');
  return withApp(scratch.pathOf('many.sqlite'), async (app) => {
    for (let flight = 0; flight < 1000; flight++) {
      const rows = Array.from({ length: 100 }, (_, row) => `${flight + row / 100},0,0,0.1`);
      writeFileSync(file, ['time_s,gyro_x,gyro_y,gyro_z', ...rows].join('\n'));
      await app.import(file);
    }
    const [seconds] = await medianSeconds(9, () => app.call('listFlights', {}));
    return atOnceRow('List 1,000 flights', seconds);
  });
}

/** Small real logs are the hard case, with thousands of short columns. */
async function realLogRows(scratch: ScratchFolder): Promise<Row[]> {
  const corpus = process.env.PLUMBLINE_CORPUS;
  if (!corpus) return [];
  const library = scratch.pathOf('real.sqlite');
  const flights = await withApp(library, async (app) => {
    await app.job(
      'importLogs',
      app.service.selections.select(['px4', 'ardupilot'].map((folder) => path.join(corpus, folder))),
    );
    return app.call('listFlights', {});
  });
  const logBytes = flights.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0);
  return [libraryRow(`The library of ${flights.length} real logs`, statSync(library).size, logBytes)];
}

export function libraryRow(work: string, libraryBytes: number, logBytes: number): Row {
  return {
    work,
    measured: bytesText(libraryBytes),
    baseline: `the logs: ${bytesText(logBytes)}`,
    ratio: libraryBytes / logBytes,
    target: ['at most', 1.2],
  };
}

function atOnceRow(work: string, seconds: number): Row {
  return {
    work,
    measured: timeText(seconds),
    baseline: timeText(AT_ONCE_S),
    ratio: seconds / AT_ONCE_S,
    target: ['at most', 1],
  };
}
