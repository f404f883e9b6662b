import { createReadStream, rmSync, statSync } from 'node:fs';
import { ULog } from '@foxglove/ulog';
import { FileReader } from '@foxglove/ulog/node.js';
import Papa from 'papaparse';
import { median } from '../src/math/statistics.ts';
import type { ScratchFolder } from '../src/service/scratch-folder.ts';
import { simulated, withApp } from './app.ts';
import { writeLargeDataFlash } from './inputs/large-dataflash.ts';
import { writeLargeUlog } from './inputs/large-ulog.ts';
import { rateText, secondsOf, type Row } from './measure.ts';

const LOG_BYTES = 200e6;
const ROUNDS = 3;

export async function benchImport(scratch: ScratchFolder): Promise<Row[]> {
  const [ulog, dataflash, csv] = ['large.ulg', 'large.bin', 'large.csv'].map((name) => scratch.pathOf(name));
  writeLargeUlog(ulog, LOG_BYTES);
  writeLargeDataFlash(dataflash, LOG_BYTES);
  simulated(csv, { durationS: 3600, rateHz: 250 }, 'csv');

  const rate = (file: string, seconds: number): number => statSync(file).size / 1e6 / seconds;
  const ours = async (file: string): Promise<number> =>
    rate(file, await importSeconds(file, scratch.pathOf('library.sqlite')));
  const row = (work: string, measured: number, peer: string, baseline: number, least: number): Row => ({
    work,
    measured: rateText(measured, 'MB'),
    baseline: `${peer}: ${rateText(baseline, 'MB')}`,
    ratio: measured / baseline,
    target: ['at least', least],
  });

  const [ulogRate, dataflashRate, csvRate] = [await ours(ulog), await ours(dataflash), await ours(csv)];
  return [
    row(
      'Import a 200 MB ULog',
      ulogRate,
      '@foxglove/ulog reading',
      rate(ulog, await secondsOf(() => readWithFoxglove(ulog))),
      8,
    ),
    row('Import a 200 MB DataFlash log', dataflashRate, 'our ULog import', ulogRate, 0.7),
    row(
      'Import an hour of CSV',
      csvRate,
      'papaparse parsing',
      rate(csv, await secondsOf(() => parseWithPapa(csv))),
      1.5,
    ),
  ];
}

/** From the request until the flight is hashed, committed and summarised, with a new worker and library each time. */
async function importSeconds(file: string, libraryPath: string): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    times.push(await withApp(libraryPath, (app) => secondsOf(() => app.import(file))));
    rmSync(libraryPath);
  }
  return median(times);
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
