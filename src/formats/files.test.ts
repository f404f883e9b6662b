import { mkdirSync, mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { afterAll, describe, expect, it } from 'vitest';
import { Cancelled } from '../base/errors.ts';
import { openLogFiles } from './files.ts';
import { loadLog } from './read-log.ts';
import { join, noise, overwritten, times, u16, u32, u64, u8, zeros } from './testing/bytes.ts';
import { GYRO, gyroRow, header } from './testing/ulog.ts';

const folder = mkdtempSync(path.join(tmpdir(), 'plumbline-files-'));
afterAll(() => rmSync(folder, { recursive: true }));

const ULOG = join(header(), GYRO, times(20_000, gyroRow));
const zip = (entries, level = 6) => Buffer.from(zipSync(entries, { level }));

function save(name, bytes) {
  const target = path.join(folder, name);
  mkdirSync(path.dirname(target), { recursive: true });
  writeFileSync(target, bytes);
  return target;
}

async function bytesOf(file, progress) {
  const chunks = [];
  for await (const chunk of file.read(progress)) chunks.push(Buffer.from(chunk));
  return Buffer.concat(chunks);
}

async function contentsOf(...paths) {
  const files = await openLogFiles(paths);
  return Promise.all(files.map(async (file) => `${file.name}=${await bytesOf(file)}`));
}

describe('a plain file', () => {
  it('can be named by its path alone', async () => {
    const file = save('alone.ulg', ULOG);
    expect((await loadLog(file)).topics).toEqual((await loadLog([file])).topics);
  });

  const bytes = Buffer.alloc(3_300_000, noise(1001));

  it('is streamed whole, again at each call, with its progress', async () => {
    const [file] = await openLogFiles([save('plain', bytes)]);
    const shares = [];
    expect((await bytesOf(file)).equals(bytes)).toBe(true);
    expect((await bytesOf(file, (share) => shares.push(share))).equals(bytes)).toBe(true);
    expect(shares.map((share) => share.toFixed(1))).toEqual(['0.3', '0.6', '1.0', '1.0']);
  });

  it.each([
    ['plain.ulg', ULOG],
    ['packed.ulg', gzipSync(ULOG)],
  ])('can be cancelled: %s', async (name, content) => {
    const progress = () => {
      throw new Cancelled();
    };
    await expect(loadLog([save(name, content)], { progress })).rejects.toThrow(Cancelled);
  });

  it('that is missing is told plainly, and named only among several', async () => {
    const missing = path.join(folder, 'gone.ulg');
    await expect(openLogFiles([missing])).rejects.toThrow(/^There is no such file/);
    await expect(openLogFiles([save('here', 'x'), missing])).rejects.toThrow(/^gone.ulg: There is no such file/);
  });

  // Windows would write all of such a file out.
  it.skipIf(process.platform === 'win32')('opens at 4 GB, and is refused past 16 GB', async () => {
    const target = save('sparse.ulg', ULOG);
    truncateSync(target, 4.3e9);
    await expect(openLogFiles([target])).resolves.toHaveLength(1);
    truncateSync(target, 17e9);
    await expect(openLogFiles([target])).rejects.toThrow(/17 GB, over the limit of 16 GB/);
  });
});

describe('gzip', () => {
  it('is told by content, in one member or several, whatever follows', async () => {
    expect(await contentsOf(save('a.csv', gzipSync('one')), save('b.csv.gz', 'two'))).toEqual([
      'a.csv=one',
      'b.csv.gz=two',
    ]);
    expect(await contentsOf(save('c.csv.gz', join(gzipSync('one'), gzipSync('two'), zeros(99_000))))).toEqual([
      'c.csv=onetwo',
    ]);
  });

  it('that is cut short gives what can be saved', async () => {
    const packed = gzipSync(ULOG);
    const log = await loadLog([save('cut.ulg.gz', packed.subarray(0, 0.8 * packed.length))]);
    expect(log.topics[0].rows).toBeGreaterThan(15_000);
    expect(log.warnings[0]).toMatch(/compressed file is cut short: its first 2\d\d kB/);
  });

  it('that fails its checksum says so', async () => {
    const packed = gzipSync(ULOG);
    const log = await loadLog([save('sum.ulg.gz', overwritten(packed, packed.length - 8, u32(1)))]);
    expect(log.topics[0].rows).toBe(20_000);
    expect(log.warnings[0]).toMatch(/fails its checksum/);
  });

  it('that cannot be unpacked at all is refused', async () => {
    await expect(loadLog([save('bad.gz', join(u8(0x1f, 0x8b), noise(99)))])).rejects.toThrow(/too damaged to unpack/);
  });

  it('that unpacks out of all proportion is refused', async () => {
    const member = gzipSync(zeros(1e7));
    const [file] = await openLogFiles([save('bomb.gz', join(times(40, () => member)))]);
    const drain = async () => {
      for await (const chunk of file.read()) void chunk;
    };
    await expect(drain()).rejects.toThrow(/unpacks to more than 256 MB/);
  });
});

describe('a folder', () => {
  it('gives its CSV files in order, and no hidden or other file', async () => {
    for (const name of ['b.CSV', 'a.csv', '._a.csv', 'notes.txt', 'deeper/c.csv']) save(`export/${name}`, 'x');
    expect(await contentsOf(path.join(folder, 'export'))).toEqual(['a.csv=x', 'b.CSV=x']);
  });

  it('without any is refused', async () => {
    await expect(openLogFiles([path.dirname(save('bare/notes.txt', 'x'))])).rejects.toThrow(/holds no CSV files/);
  });
});

describe('a zip', () => {
  const text = (content) => Buffer.from(content);

  it.each([0, 6])('gives its CSV files, packed at level %i', async (level) => {
    const entries = {
      'x/b.csv': text('two'),
      'x/a.csv.gz': gzipSync('one'),
      '__MACOSX/x/._b.csv': text('?'),
      'read.me': text('?'),
    };
    expect(await contentsOf(save('export.zip', zip(entries, level)))).toEqual(['a.csv=one', 'b.csv=two']);
  });

  it('gives the log itself rather than its export', async () => {
    const log = await loadLog([save('both.zip', zip({ 'a.ulg': ULOG, 'a.csv': text('x') }))]);
    expect(log.topics[0].rows).toBe(20_000);
  });

  it('is read with 64-bit sizes', async () => {
    const ones = Buffer.alloc(12, 0xff);
    const local = join('PK\x03\x04', zeros(22), u16(5, 0), 'a.csv', 'one');
    const entry = join(
      'PK\x01\x02',
      zeros(16),
      ones.subarray(4),
      u16(5, 28),
      zeros(10),
      ones.subarray(8),
      'a.csv',
      u16(1, 24),
      u64(3, 3, 0),
    );
    const end = join('PK\x06\x06', zeros(28), u64(1, entry.length, local.length), 'PK\x05\x06', zeros(4), ones, u16(0));
    expect(await contentsOf(save('wide.zip', join(local, entry, end)))).toEqual(['a.csv=one']);
  });

  const one = zip({ 'a.csv': text('one') });
  const entryAt = one.indexOf('PK\x01\x02');

  it.each([
    ['is cut short', one.subarray(0, -30), /cut short or damaged/],
    ['has a password', overwritten(one, entryAt + 8, u16(1)), /password/],
    ['uses another method', overwritten(one, entryAt + 10, u16(14)), /uncommon way/],
    ['claims a huge size', overwritten(one, entryAt + 24, u32(4e9)), /unpacks to more than/],
    ['is a spreadsheet', zip({ '[Content_Types].xml': text('x') }), /Save the table as CSV/],
    ['holds no log', zip({ 'a.jpg': text('x'), 'b.jpg': text('x') }), /holds no .ulg/],
    ['holds two logs', zip({ 'a.ulg': ULOG, 'b.ulg': ULOG }), /Open each log on its own/],
  ])('that %s is refused', async (_, bytes, message) => {
    await expect(loadLog([save('refused.zip', bytes)])).rejects.toThrow(message);
  });
});
