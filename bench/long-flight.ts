/** Each command on two hours at 1 kHz, from the log's file and in a process of its own. */
import { spawnSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { bytesText } from '../src/base/words.ts';
import { PACKAGE_ROOT } from '../src/service/installation.ts';
import type { ScratchFolder } from '../src/service/scratch-folder.ts';
import { simulated } from './app.ts';
import { secondsOf, timeRow, type Row } from './measure.ts';
import { libraryRow } from './size.ts';

const COMMANDS = ['replay', 'investigate', 'diagnose', 'calibrate', 'sweep', 'report', 'report --sweep'];
const DURATION_S = 7200;
const MOST_BYTES = 600e6;

interface Cost {
  readonly seconds: number;
  readonly peakBytes: number;
  readonly libraryBytes: number;
}

export async function benchLongFlight(scratch: ScratchFolder): Promise<Row[]> {
  const [short, long] = [DURATION_S / 10, DURATION_S].map((durationS) =>
    simulated(scratch.pathOf(`${durationS}.ulg`), { durationS, rateHz: 1000 }),
  );
  const rows: Row[] = [];
  for (const command of COMMANDS) {
    const [tenth, whole] = [await costOf(scratch, command, short), await costOf(scratch, command, long)];
    if (rows.length === 0)
      rows.push(libraryRow('The library of 2 hours at 1 kHz', whole.libraryBytes, statSync(long).size));
    rows.push(timeRow(`Import it and ${command}`, whole.seconds, 'a tenth of it', tenth.seconds, 12), {
      work: 'Its peak memory',
      measured: bytesText(whole.peakBytes),
      baseline: bytesText(MOST_BYTES),
      ratio: whole.peakBytes / MOST_BYTES,
      target: ['at most', 1],
    });
  }
  return rows;
}

async function costOf(scratch: ScratchFolder, command: string, log: string): Promise<Cost> {
  const library = scratch.pathOf('long.sqlite');
  const args = [
    ...['--import', import.meta.resolve('./report-memory.js'), path.join(PACKAGE_ROOT, 'bin/plumbline.js')],
    ...[...command.split(' '), log, '--library', library],
    ...(command.startsWith('report') ? ['-o', scratch.pathOf('report.html')] : []),
  ];
  let peakBytes = NaN;
  const seconds = await secondsOf(() => {
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    if (status !== 0) throw new Error(stderr);
    peakBytes = 1024 * Number(stderr.trim().split('\n').at(-1));
  });
  const libraryBytes = statSync(library).size;
  rmSync(library);
  return { seconds, peakBytes, libraryBytes };
}
