/** The account of one stored flight, and of a card full of logs. */
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { buildFlight } from '../src/flight/build.ts';
import { loadLog } from '../src/formats/read-log.ts';
import { DEFAULT_SCENARIO } from '../src/scenario/scenario.ts';
import { PACKAGE_ROOT } from '../src/service/installation.ts';
import type { ScratchFolder } from '../src/service/scratch-folder.ts';
import { simulated, withApp } from './app.ts';
import { bareReplay, TEN_MINUTES } from './estimators.ts';
import { medianSeconds, secondsOf, timeRow, type Row } from './measure.ts';

const LOGS = 100;
const TWO_MINUTES = { durationS: 120, rateHz: 200 };

export async function benchInvestigate(scratch: ScratchFolder): Promise<Row[]> {
  return [await storedFlightRow(scratch), await manyLogsRow(scratch)];
}

async function storedFlightRow(scratch: ScratchFolder): Promise<Row> {
  const file = simulated(scratch.pathOf('ten-minutes.ulg'), TEN_MINUTES);
  const smoother = bareReplay(buildFlight(await loadLog([file])), 'smoother');
  return withApp(scratch.pathOf('stored.sqlite'), async (app) => {
    const request = { flightId: await app.import(file), scenario: DEFAULT_SCENARIO };
    const [smootherS, seconds] = await medianSeconds(5, smoother, () => app.job('investigate', request));
    return timeRow('Investigate a stored ten-minute flight', seconds, 'one smoother replay', smootherS, 4);
  });
}

/** Each run imports into a library of its own, so that nothing is found already done. */
async function manyLogsRow(scratch: ScratchFolder): Promise<Row> {
  const card = scratch.pathOf('card');
  mkdirSync(card);
  const logs = Array.from({ length: LOGS }, (_, seed) =>
    simulated(path.join(card, `${seed}.ulg`), { ...TWO_MINUTES, seed }),
  );
  const investigate = (log: string, library: string): unknown =>
    execFileSync(process.execPath, [
      path.join(PACKAGE_ROOT, 'bin/plumbline.js'),
      'investigate',
      log,
      '--library',
      scratch.pathOf(library),
    ]);
  const [oneS] = await medianSeconds(5, (round) => investigate(logs[round], `${round}.sqlite`));
  const manyS = await secondsOf(() => investigate(card, 'card.sqlite'));
  return timeRow(`Import and investigate ${LOGS} two-minute logs`, manyS, 'one in a process of its own', oneS, 25);
}
