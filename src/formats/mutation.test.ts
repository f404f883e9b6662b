import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { afterAll, describe, expect, it } from 'vitest';
import { InputError } from '../base/errors.ts';
import { loadLog } from './read-log.ts';
import { join, noise, overwritten, read, times, valuesOf, zeros } from './testing/bytes.ts';
import { attitude, heartbeat, packet } from './tlog/testing/packets.ts';

const folder = mkdtempSync(path.join(tmpdir(), 'plumbline-mutation-'));
afterAll(() => rmSync(folder, { recursive: true }));

const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url)).subarray(0, 60_000);
const [ulog, dataFlash, csv] = ['flight.ulg', 'flight.bin', 'flight.csv'].map(fixture);
const text = join(
  'FMT, 9, 44, FMTU, QBNN, TimeUS,FmtType,UnitIds,MultIds\nFMT, 1, 16, IMU, QBf, TimeUS,I,GyrX\nFMTU, 0, 1, s#E, F-0\n',
  'FMT, 2, 75, MSG, QZ, TimeUS,Message\nMSG, 0, ArduCopter V4.5.7\n',
  times(300, (i) => `IMU, ${1000 * i}, ${i % 2}, ${Math.sin(i)}\n`),
);
const tlog = join(
  times(600, (i) => [
    attitude(1 + i / 10, undefined, { roll: i }, { version: 1 + (i % 2) }),
    i % 2 ? heartbeat(1 + i / 10) : packet(1 + i / 10, 'STATUSTEXT', { text: 'a'.repeat(i % 60), id: i % 3 }),
    packet(1 + i / 10, 'PARAM_VALUE', { param_id: `P${i % 9}`, param_value: i }, { signed: true }),
  ]).flat(),
).subarray(0, 60_000);
const SAMPLES = {
  tlog,
  ulog,
  dataFlash,
  text,
  csv: csv.subarray(0, 8000),
  gzip: gzipSync(ulog),
  zip: Buffer.from(zipSync({ 'a.csv': csv.subarray(0, 2000) })),
};

const MUTATIONS = {
  cut: (bytes, at) => bytes.subarray(0, at),
  hole: (bytes, at, size) => overwritten(bytes, at, zeros(size)),
  ones: (bytes, at, size) => overwritten(bytes, at, Buffer.alloc(size, 0xff)),
  nines: (bytes, at, size) => join(bytes.subarray(0, at), '9'.repeat(size), bytes.subarray(at)),
  noise: (bytes, at, size) => overwritten(bytes, at, noise(size, at)),
  remove: (bytes, at, size) => join(bytes.subarray(0, at), bytes.subarray(at + size)),
  repeat: (bytes, at, size) => join(bytes.subarray(0, at + size), bytes.subarray(at)),
};
const mutation = fc.record({
  kind: fc.constantFrom(...Object.keys(MUTATIONS)),
  // Half of them fall among the definitions, where a wrong length does the most harm.
  place: fc.oneof(fc.nat(3000), fc.nat(60_000)),
  size: fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 5000 })),
});
const mutate = (bytes, { kind, place, size }) => MUTATIONS[kind](bytes, place % (bytes.length + 1), size);

function expectConsistent(log, sizeBytes) {
  expect(new Set(log.topics.map(({ name, instance }) => `${name} ${instance}`)).size).toBe(log.topics.length);
  for (const topic of log.topics) {
    const lengths = topic.fields.map((field) =>
      [...log.chunks(topic, field)].reduce((sum, piece) => sum + piece.length, 0),
    );
    expect(new Set(lengths)).toEqual(new Set([topic.rows]));
    expect(topic.rows).toBeLessThan(sizeBytes);
  }
}

describe('a mutated log', () => {
  it.each(Object.keys(SAMPLES))('gives consistent topics or a one-line refusal: %s', async (name) => {
    const target = path.join(folder, name);
    const property = fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 4 }), async (mutations) => {
      writeFileSync(target, mutations.reduce(mutate, SAMPLES[name]));
      const outcome = await loadLog([target]).catch((error) => error);
      if (outcome instanceof InputError) expect(outcome.message).not.toContain('\n');
      else if (outcome instanceof Error) throw outcome;
      else expectConsistent(outcome, 100_000);
    });
    await fc.assert(property, { numRuns: 80 });
  });

  it.each([
    ['ulog', 'sensor_combined', 'gyro_rad[0]'],
    ['tlog', 'ATTITUDE', 'roll'],
    ['dataFlash', 'IMU', 'GyrX'],
  ])('that is only cut gives the first of its values, unchanged: %s', async (name, topic, field) => {
    const all = valuesOf(await read(SAMPLES[name]), topic, field);
    const property = fc.asyncProperty(fc.integer({ min: 20_000, max: 60_000 }), async (size) => {
      const kept = valuesOf(await read(SAMPLES[name].subarray(0, size)), topic, field);
      expect(kept).toEqual(all.slice(0, kept.length));
      expect(kept.length / all.length).toBeGreaterThan(size / 60_000 - 0.1);
    });
    await fc.assert(property);
  });
});
