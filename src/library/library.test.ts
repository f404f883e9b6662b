import { readFileSync, statSync, writeFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { readFloat64 } from '../formats/columns.ts';
import { buildFlight } from '../flight/build.ts';
import { openLogFiles } from '../formats/files.ts';
import { COLUMN_ARRAYS } from '../formats/log.ts';
import { loadLog, readLog } from '../formats/read-log.ts';
import { DEFAULT_SCENARIO } from '../scenario/scenario.ts';
import { fixturePath, scratch } from '../testing/folders.ts';
import { bytesOf, decodeChunk, encodeChunk } from './chunk-codec.ts';
import { getDetails, listFlights, removeFlight } from './flights.ts';
import { Library } from './library.ts';
import { listNotes, saveNote } from './notes.ts';
import { getOverview } from './overview.ts';
import { getScenarios, saveDraft, saveScenario } from './scenarios.ts';
import { listValues, putValue } from './key-value-store.ts';
import { storeLog } from './store-log.ts';
import { openLog } from './stored-log.ts';
import { countingLog } from './testing/logs.ts';

async function emptyLibrary() {
  const library = await Library.open(scratch()('library.sqlite'));
  onTestFinished(() => library.close());
  return library;
}

async function storeFixture(library, name) {
  const files = await openLogFiles([fixturePath(name)]);
  const { flight } = await storeLog(library, {
    name,
    sha256: name,
    sizeBytes: 1,
    mapping: null,
    read: (sink) => readLog(files, sink, {}),
  });
  return flight.id;
}

function columnsOf(log) {
  const whole = (chunks) => [...chunks].flatMap((chunk) => [...chunk]);
  return log.topics.map((topic) => topic.fields.map((field) => whole(log.chunks(topic, field)).join()));
}

describe('a stored log', () => {
  it.each(['flight.ulg', 'flight.bin', 'flight.csv'])('%s reads back exactly as the file does', async (name) => {
    const library = await emptyLibrary();
    const [stored, read] = [openLog(library, await storeFixture(library, name)), await loadLog([fixturePath(name)])];
    expect({ ...stored, chunks: null, sparse: undefined }).toEqual({ ...read, chunks: null });
    expect(columnsOf(stored)).toEqual(columnsOf(read));
  });

  it('gives the same flight from the filled cells of a table as from whole columns', async () => {
    const library = await emptyLibrary();
    // Several pieces long. The compass starts late, the fix is lost for a while, and one row lacks an axis.
    const rows = Array.from({ length: 40_000 }, (_, row) => [
      [row / 100, 0.01, 0, 0],
      row > 20_000 && row % 7 === 0 ? [0.2, row / 1e6, 0.4] : ['', '', ''],
      row % 20 === 3 ? [row % 1000 < 100 ? 0 : 47 + row / 1e7, 8] : ['', ''],
      row % 20 === 3 ? [row / 1e4, row === 503 ? '' : 1, 0] : ['', '', ''],
      row > 30_000 || row % 9 === 0 ? row / 50 : '',
    ]);
    const header = 'time_s,gyro_x,gyro_y,gyro_z,mag_x,mag_y,mag_z,lat,lon,vel_n,vel_e,vel_d,baro_alt';
    const file = {
      name: 'a.csv',
      read: async function* () {
        yield Buffer.from(`${[header, ...rows].join('\n')}\n`);
      },
    };
    const log = { name: 'a.csv', sha256: 'a', sizeBytes: 1, mapping: null, read: (sink) => readLog([file], sink) };
    const stored = openLog(library, (await storeLog(library, log)).flight.id);
    const [topic] = stored.topics;
    expect(topic.fields.filter((field) => stored.sparse(topic, field))).toHaveLength(9);
    const [quick, whole] = [stored, { ...stored, sparse: undefined }].map((one) => buildFlight(one));
    expect(isDeepStrictEqual([quick.sensors, quick.position], [whole.sensors, whole.position])).toBe(true);
    expect(quick.sensors.mag.timeS).toHaveLength(2857);
  });

  it('keeps every bit of a column, constant or not', () => {
    const bytes = fc.oneof(
      fc.uint8Array({ minLength: 8, maxLength: 64 }),
      fc.nat(255).map((byte) => new Uint8Array(32).fill(byte)),
    );
    fc.assert(
      fc.property(fc.constantFrom(...Object.keys(COLUMN_ARRAYS)), bytes, (type, raw) => {
        const column = new COLUMN_ARRAYS[type](raw.slice(0, raw.length - (raw.length % 8)).buffer);
        expect(bytesOf(decodeChunk(encodeChunk(column), type, column.length))).toEqual(bytesOf(column));
      }),
    );
  });

  it('merges the constant pieces of a column, and keeps their order', async () => {
    const library = await emptyLibrary();
    const pieces = [[1, 1], [1], [2, 2], [2, 3], [2], [2, 2]];
    const counting = countingLog(1);
    async function read(sink) {
      const reused = new Float64Array(2);
      for (const piece of pieces) sink(0, [(reused.set(piece), reused.subarray(0, piece.length))]);
      const { topics, ...rest } = await counting.read(() => {});
      return { ...rest, topics: [{ ...topics[0], rows: pieces.flat().length }] };
    }
    const log = openLog(library, (await storeLog(library, { ...counting, read })).flight.id);
    const stored = log.chunks(log.topics[0], log.topics[0].fields[0]);
    expect(Array.from(stored, (chunk) => chunk.join(''))).toEqual(['111', '22', '23', '222']);
  });

  it('keeps 64-bit integers exactly, in half the room where their high halves agree', () => {
    const steps = fc.array(fc.bigInt(0n, 2n ** 31n), { minLength: 1, maxLength: 20 });
    fc.assert(
      fc.property(fc.constantFrom('int64', 'uint64'), fc.bigInt(-(2n ** 63n), 2n ** 63n), steps, (type, start, all) => {
        const column = COLUMN_ARRAYS[type].from(all, (step) => start + step);
        expect(decodeChunk(encodeChunk(column), type, column.length)).toEqual(column);
      }),
    );
    expect(encodeChunk(BigUint64Array.from({ length: 100 }, (_, row) => 2n ** 40n + BigInt(row)))).toHaveLength(404);
  });

  it('keeps a column of mostly empty cells exactly, in less room', () => {
    const cell = fc.oneof({ arbitrary: fc.constant(NaN), weight: 4 }, fc.double());
    fc.assert(
      fc.property(fc.array(cell, { minLength: 1, maxLength: 100 }), (cells) => {
        const column = Float64Array.from(cells);
        expect([...decodeChunk(encodeChunk(column), 'float64', cells.length)]).toEqual(cells);
      }),
    );
    expect(encodeChunk(Float64Array.from({ length: 800 }, (_, row) => (row % 10 ? NaN : row)))).toHaveLength(
      80 * 8 + 101,
    );
  });

  it('has an overview that spans the flight', async () => {
    const library = await emptyLibrary();
    const id = await storeFixture(library, 'flight.ulg');
    const [roll] = getOverview(library, id);
    expect(roll.timeS.at(-1)).toBeCloseTo(getDetails(library, id).summary.endS, 0);
    expect(Math.max(...roll.values.map(Math.abs))).toBeGreaterThan(1);
  });

  it('leaves nothing behind when its reader fails', async () => {
    const library = await emptyLibrary();
    const failing = countingLog(1, (piece) => piece === 5 && Promise.reject(new Error('bad byte')));
    await expect(storeLog(library, failing)).rejects.toThrow('bad byte');
    expect(library.db.prepare('SELECT count(*) FROM chunks').pluck().get()).toBe(0);
    expect(listFlights(library)).toEqual([]);
  });

  it('is read again under another mapping, and keeps its notes and scenarios', async () => {
    const library = await emptyLibrary();
    const { flight: first } = await storeLog(library, { ...countingLog(1), mapping: '{"a":1}' });
    await saveNote(library, first.id, { startS: 1, endS: null, text: 'kept' });
    await saveScenario(library, first.id, { ...DEFAULT_SCENARIO, name: 'kept' });
    expect((await storeLog(library, countingLog(1))).alreadyStored).toBe(true);

    const { flight, alreadyStored } = await storeLog(library, { ...countingLog(1), mapping: '{"a":2}' });
    expect([alreadyStored, listFlights(library).length]).toEqual([false, 1]);
    expect([listNotes(library, flight.id)[0].text, getScenarios(library, flight.id).saved[0].name]).toEqual([
      'kept',
      'kept',
    ]);
  });

  it('gives its space back when removed, and its id is never used again', async () => {
    const library = await emptyLibrary();
    const emptyBytes = (library.shrink(), statSync(library.path).size);
    const { flight } = await storeLog(library, countingLog(1));
    await new Promise(setImmediate);
    expect(statSync(library.path).size).toBeGreaterThan(emptyBytes + 1e6);
    await removeFlight(library, flight.id);
    expect(statSync(library.path).size + statSync(`${library.path}-wal`).size).toBe(emptyBytes);
    expect((await storeLog(library, countingLog(2))).flight.id).toBe(flight.id + 1);
  });

  it('says that the library is damaged, rather than give a column with a piece missing', async () => {
    const library = await emptyLibrary();
    const log = openLog(library, (await storeLog(library, countingLog(1))).flight.id);
    library.db.exec('DELETE FROM chunks WHERE id = 3');
    expect(() => readFloat64(log, log.topics[0], 'n')).toThrow(/is damaged/);
  });
});

describe('what the user stores', () => {
  it('stays text, whatever it says', async () => {
    const library = await emptyLibrary();
    const { id } = (await storeLog(library, countingLog(1))).flight;
    const text = `'); DROP TABLE notes; -- "Ω" <b>`;
    const note = await saveNote(library, id, { startS: 1, endS: 2, text });
    await saveScenario(library, id, { ...DEFAULT_SCENARIO, name: text });
    await putValue(library, 'layouts', text, { text });
    expect(listNotes(library, id)).toEqual([{ id: note.id, startS: 1, endS: 2, text }]);
    expect(getScenarios(library, id).saved[0].name).toBe(text);
    expect(listValues(library, 'layouts')).toEqual({ [text]: { text } });
  });

  it('keeps the draft apart from the saved scenario that it came from', async () => {
    const library = await emptyLibrary();
    const { id } = (await storeLog(library, countingLog(1))).flight;
    await saveScenario(library, id, { ...DEFAULT_SCENARIO, name: 'one' });
    await saveDraft(library, id, { ...DEFAULT_SCENARIO, name: 'one', seed: 5 });
    expect(getScenarios(library, id)).toMatchObject({
      draft: { name: 'one', seed: 5 },
      saved: [{ name: 'one', seed: 1 }],
    });
  });
});

describe('a file that cannot be used is refused with advice, and left untouched', () => {
  const withSql = (sql) => (file) => new Database(file).exec(sql).close();
  const withBytes = (change) => (file) => writeFileSync(file, change(readFileSync(file)));
  it.each([
    ['from a newer version', withSql('PRAGMA user_version = 99'), /newer Plumbline.*Update/],
    ['of another program', withSql('PRAGMA application_id = 1'), /not a Plumbline library/],
    [
      'that is no database',
      withBytes(() => 'some notes of mine, long enough to be looked at'),
      /not a Plumbline library/,
    ],
    ['cut short', withBytes((bytes) => bytes.subarray(0, bytes.length / 2)), /is damaged.*backup/],
    [
      'with its tables overwritten',
      withBytes((bytes) => bytes.fill(0x55, 2 * 16_384, 8 * 16_384)),
      /is damaged.*backup/,
    ],
  ])('%s', async (_, spoil, advice) => {
    const file = scratch()('library.sqlite');
    const library = await Library.open(file);
    await storeLog(library, countingLog(1));
    library.close();
    spoil(file);
    const before = readFileSync(file);
    await expect(Library.open(file)).rejects.toThrow(advice);
    expect(readFileSync(file).equals(before)).toBe(true);
  });
});
