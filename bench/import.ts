import { createReadStream, rmSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { ULog } from '@foxglove/ulog';
import { FileReader } from '@foxglove/ulog/node.js';
import Papa from 'papaparse';
import { median } from '../src/math/statistics.ts';
import type { ScratchFolder } from '../src/service/scratch-folder.ts';
import { simulated, withApp } from './app.ts';
import { writeLargeDataFlash } from './inputs/large-dataflash.ts';
import { writeLargeTlog } from './inputs/large-tlog.ts';
import { writeLargeUlog } from './inputs/large-ulog.ts';
import { rateText, secondsOf, type Row } from './measure.ts';

const LOG_BYTES = 200e6;
const ROUNDS = 3;

/** In MB a second: by the clock, and by the processor time of all threads, which a busy machine changes less. */
interface Rates {
  readonly clock: number;
  readonly processor: number;
}
type Imported = Rates & { readonly file: string };

export async function benchImport(scratch: ScratchFolder): Promise<Row[]> {
  const ours = (name: string, write: (file: string, share: number) => unknown): Promise<Imported> =>
    importRates(scratch, name, write);
  const ulog = await ours('large.ulg', (file, share) => writeLargeUlog(file, share * LOG_BYTES));
  const foxglove = await ratesOf(ulog.file, () => readWithFoxglove(ulog.file));
  const dataflash = await ours('large.bin', (file, share) => writeLargeDataFlash(file, share * LOG_BYTES));
  const tlog = await ours('large.tlog', (file, share) => writeLargeTlog(file, share * LOG_BYTES));
  const csv = await ours('large.csv', (file, share) =>
    simulated(file, { durationS: share * 3600, rateHz: 250 }, 'csv'),
  );
  const papa = await medianRates(() => ratesOf(csv.file, () => parseWithPapa(csv.file)));
  return [
    ...rowsOf('Import a 200 MB ULog', ulog, '@foxglove/ulog reading', foxglove, 18),
    ...rowsOf('Import a 200 MB DataFlash log', dataflash, 'our ULog import', ulog, 0.7),
    ...rowsOf('Import a 200 MB telemetry log', tlog, 'our ULog import', ulog, 0.3),
    ...rowsOf('Import an hour of CSV', csv, 'papaparse parsing', papa, 3),
  ];
}

function rowsOf(work: string, measured: Rates, peer: string, baseline: Rates, least: number): Row[] {
  const figures = (by: keyof Rates): Omit<Row, 'work'> => ({
    measured: rateText(measured[by], 'MB'),
    baseline: `${peer}: ${rateText(baseline[by], 'MB')}`,
    ratio: measured[by] / baseline[by],
  });
  return [
    { work, ...figures('clock'), target: ['at least', least] },
    { work: 'The same in processor time', ...figures('processor') },
  ];
}

/**
 * From the request until the flight is hashed, committed and summarised, with a new worker and library each time. A
 * short log goes first, so that the worker has loaded its code, as the baselines have.
 */
async function importRates(
  scratch: ScratchFolder,
  name: string,
  write: (file: string, share: number) => unknown,
): Promise<Imported> {
  const [file, short, library] = [name, `short-${name}`, 'library.sqlite'].map((each) => scratch.pathOf(each));
  await write(file, 1);
  await write(short, 1 / 1000);
  // Or the import's own flush would wait for this file too.
  const written = await open(file, 'r+');
  await written.sync().finally(() => written.close());
  const rates = await medianRates(() =>
    withApp(library, async (app) => {
      await app.import(short);
      return ratesOf(file, () => app.import(file));
    }).finally(() => rmSync(library)),
  );
  return { file, ...rates };
}

async function ratesOf(file: string, work: () => Promise<unknown>): Promise<Rates> {
  const before = process.cpuUsage();
  const seconds = await secondsOf(work);
  const { user, system } = process.cpuUsage(before);
  const { size } = statSync(file);
  return { clock: size / 1e6 / seconds, processor: size / (user + system) };
}

async function medianRates(measure: () => Promise<Rates>): Promise<Rates> {
  const all: Rates[] = [];
  for (let round = 0; round < ROUNDS; round++) all.push(await measure());
  return { clock: median(all.map(({ clock }) => clock)), processor: median(all.map(({ processor }) => processor)) };
}

async function readWithFoxglove(file: string): Promise<number> {
  const reader = new FileReader(file);
  const log = new ULog(reader);
  await log.open();
  let messages = 0;
  for await (const message of log.readMessages()) if (message) messages++;
  await reader.close();
  return messages;
}

function parseWithPapa(file: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const source = createReadStream(file, { encoding: 'utf8' });
    Papa.parse(source, { dynamicTyping: true, chunk: () => undefined, complete: () => resolve(), error: reject });
  });
}
