import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { Random } from '../math/random.ts';
import { scratch } from '../testing/folders.ts';
import { explainLibraryFailure } from './failures.ts';
import { listFlights } from './flights.ts';
import { Library } from './library.ts';
import { MIGRATIONS } from './migrations.ts';
import { listNotes, saveNote } from './notes.ts';
import { getScenarios } from './scenarios.ts';
import { storeLog } from './store-log.ts';
import { countingLog, problemsOf, SLOW_MIGRATION } from './testing/logs.ts';

const ROUNDS = 5;

/** Kills the victim a while after its `lines`-th line, and gives the numbers that it said it had committed. */
async function killed(file, work, first, lines, afterMs) {
  const victim = spawn(process.execPath, [
    path.join(import.meta.dirname, 'testing/victim.ts'),
    file,
    work,
    String(first),
  ]);
  let [output, errors] = ['', ''];
  victim.stderr.on('data', (text) => (errors += text));
  victim.stdout.on('data', (text) => {
    if ((output += text).split('\n').length > lines) setTimeout(() => victim.kill('SIGKILL'), afterMs);
  });
  await once(victim, 'close');
  expect(errors).toBe('');
  return output.split('\n').slice(1, -1);
}

async function withOneFlight(file) {
  const library = await Library.open(file);
  await storeLog(library, countingLog(0));
  await saveNote(library, 1, { startS: 1, endS: null, text: 'kept' });
  return library;
}

describe('a process that is killed', () => {
  it('during imports and removals leaves each flight whole or absent, and loses none that was committed', async () => {
    const [file, random] = [scratch()('library.sqlite'), new Random(1)];
    for (let round = 0; round < ROUNDS; round++) {
      const committed = await killed(file, 'import', 1000 * round, 2, 120 * random.uniform());
      const library = await Library.open(file);
      expect(problemsOf(library)).toEqual([]);
      expect(committed).not.toEqual([]);
      expect(listFlights(library).map(({ sha256 }) => sha256)).toEqual(expect.arrayContaining(committed));
      library.close();
    }
  });

  it('during saves keeps every scenario that was saved', async () => {
    const [file, random] = [scratch()('library.sqlite'), new Random(2)];
    (await withOneFlight(file)).close();
    for (let round = 0; round < ROUNDS; round++) {
      const committed = await killed(file, 'save', 100_000 * round, 2, 40 * random.uniform());
      const library = await Library.open(file);
      expect(problemsOf(library)).toEqual([]);
      expect(committed).not.toEqual([]);
      expect(getScenarios(library, 1).saved.map(({ seed }) => String(seed))).toEqual(expect.arrayContaining(committed));
      library.close();
    }
  });

  it('during a migration leaves it undone or done, so that the next start applies it exactly once', async () => {
    const [at, random] = [scratch(), new Random(3)];
    (await withOneFlight(at('original'))).close();
    for (let round = 0; round < ROUNDS; round++) {
      copyFileSync(at('original'), at(`${round}`));
      await killed(at(`${round}`), 'migrate', 0, 1, 10 + 80 * random.uniform());
      const library = await Library.open(at(`${round}`), [...MIGRATIONS, SLOW_MIGRATION]);
      expect(problemsOf(library)).toEqual([]);
      expect(listNotes(library, 1).map(({ text }) => text)).toEqual(['kept (migrated)']);
      expect(library.db.prepare('SELECT count(*) FROM filler').pluck().get()).toBe(20_000);
      library.close();
    }
  });
});

describe('a full disk', () => {
  it('refuses the import with advice, keeps what was stored, and works again once there is room', async () => {
    const library = await withOneFlight(scratch()('library.sqlite'));
    library.db.pragma(`max_page_count = ${library.db.pragma('page_count', { simple: true }) + 12}`);
    const error = await storeLog(library, countingLog(2)).catch((thrown) => thrown);
    expect(explainLibraryFailure(error, library.path).message).toMatch(/disk is full\. Nothing stored was lost/);
    expect(listFlights(library)).toHaveLength(1);

    library.db.pragma('max_page_count = 1000000');
    await storeLog(library, countingLog(2));
    expect(listFlights(library)).toHaveLength(2);
    expect(problemsOf(library)).toEqual([]);
    library.close();
  });
});

describe('two connections', () => {
  it('read during the other’s import without seeing it, and write once it has ended', async () => {
    const file = scratch()('library.sqlite');
    const [importer, window] = [await withOneFlight(file), await Library.open(file)];
    let saving;
    await storeLog(
      importer,
      countingLog(2, async (piece) => {
        saving ??= saveNote(window, 1, { startS: 2, endS: 3, text: 'meanwhile' });
        await new Promise((resolve) => setTimeout(resolve, piece));
        expect([listFlights(window).length, listNotes(window, 1).length]).toEqual([1, 1]);
      }),
    );
    await saving;
    expect([listFlights(window).length, listNotes(importer, 1).length]).toEqual([2, 2]);
    importer.close();
    window.close();
  });

  it('store the same content once when they race', async () => {
    const file = scratch()('library.sqlite');
    const libraries = await Promise.all([Library.open(file), Library.open(file)]);
    const stored = await Promise.all(libraries.map((library) => storeLog(library, countingLog(7))));
    expect(stored.map(({ alreadyStored }) => alreadyStored).sort()).toEqual([false, true]);
    expect(listFlights(libraries[0])).toHaveLength(1);
    for (const library of libraries) library.close();
  });
});
