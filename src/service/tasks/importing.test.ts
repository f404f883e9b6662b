import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openLogFiles } from '../../formats/files.ts';
import { join, times } from '../../formats/testing/bytes.ts';
import { heartbeat } from '../../formats/tlog/testing/packets.ts';
import { listFlights } from '../../library/flights.ts';
import { fixturePath, scratch } from '../../testing/folders.ts';
import { importFiles } from './importing.ts';
import { Workspace } from './workspace.ts';

const [ULOG, CSV] = ['flight.ulg', 'flight.csv'].map((name) => readFileSync(fixturePath(name)));

function importer() {
  const at = scratch();
  const workspace = new Workspace(at('library.sqlite'));
  onTestFinished(() => workspace.close());
  const tally = { unpackedBytes: 0 };
  const run = async (bytes, mapping = undefined) => {
    writeFileSync(at('log'), bytes);
    const [file] = await openLogFiles([at('log')]);
    tally.unpackedBytes = 0;
    async function* read() {
      for await (const chunk of file.read()) {
        tally.unpackedBytes += chunk.length;
        yield chunk;
      }
    }
    return importFiles('log', [{ ...file, read }], { workspace, progress() {} }, mapping);
  };
  return { run, tally, workspace };
}

describe('an import', () => {
  it.each(['flight.ulg', 'flight.bin', 'flight.csv'])(
    'hashes %s right, though its reader starts over',
    async (name) => {
      const bytes = readFileSync(fixturePath(name));
      const { flight } = await importer().run(gzipSync(bytes));
      expect([flight.sha256, flight.sizeBytes]).toEqual([
        createHash('sha256').update(bytes).digest('hex'),
        bytes.length,
      ]);
    },
  );

  it('hashes a large log on a thread of its own, and knows it again', async () => {
    const { run } = importer();
    const bytes = join(ULOG, Buffer.alloc(33e6));
    expect((await run(bytes)).flight.sha256).toBe(createHash('sha256').update(bytes).digest('hex'));
    expect((await run(bytes)).alreadyStored).toBe(true);
  });

  it('only hashes a packed log that the library has', async () => {
    const { run, tally } = importer();
    await run(ULOG);
    expect((await run(gzipSync(ULOG))).alreadyStored).toBe(true);
    expect(tally.unpackedBytes).toBe(ULOG.length);
  });

  it('stores once a log whose packing misstates its size, with or without its mapping', async () => {
    const { run, workspace } = importer();
    const cut = (bytes) => gzipSync(bytes).subarray(0, -2);
    const foreign = cut(CSV.toString().replace('time_s', 'clock'));
    await run(ULOG);
    await run(foreign, { version: 1, columns: { time: 'clock' } });
    for (const bytes of [cut(ULOG), foreign]) expect((await run(bytes)).alreadyStored).toBe(true);
    expect(listFlights(await workspace.library())).toHaveLength(2);
  });

  const crowd = join(times(5100, (i) => heartbeat(1, {}, { system: 1 + (i >> 8), component: i & 0xff })));
  it.each([
    ['a line without end', CSV, /line is longer/],
    ['too many topics', crowd, /5,000 topics/],
    ['no log at all', Buffer.from('%PDF'), /document/],
  ])('stops unpacking where it finds %s, even if the size is that of a stored log', async (_, start, message) => {
    const { run, tally } = importer();
    await run(ULOG);
    const filler = gzipSync(Buffer.alloc(1e7, '1'));
    const packed = join(
      gzipSync(start),
      times(10, () => filler),
      gzipSync(ULOG),
    );
    await expect(run(packed)).rejects.toThrow(message);
    expect(tally.unpackedBytes).toBeLessThan(1e7);
  });
});
