import { copyFileSync } from 'node:fs';
import { beforeEach, expect, it, onTestFinished } from 'vitest';
import { fixturePath, scratch } from '../testing/folders.ts';
import { getAccount, isOutdated, putAccount, renewIfOutdated } from './derived.ts';
import { putDocument } from './documents.ts';
import { getDetails, getEntry, listFlights, removeFlight } from './flights.ts';
import { Library } from './library.ts';
import { listNotes } from './notes.ts';
import { getScenarios } from './scenarios.ts';
import { storeLog } from './store-log.ts';

const incident = { cause: 'propulsion', part: 'motor 4', confidence: 'high' };
const account = {
  investigation: { outcome: 'crashed', headline: 'Crashed.', incidents: [{ ...incident, start: 4 }] },
  findings: [],
};
let library;

beforeEach(async () => {
  const file = scratch()('library.sqlite');
  copyFileSync(fixturePath('library-v1.sqlite'), file);
  library = await Library.open(file);
  onTestFinished(() => library.close());
});

it('migrates version 1 with every flight waiting for its triage', () => {
  expect(library.db.pragma('user_version', { simple: true })).toBe(2);
  expect(listFlights(library).map(({ id, triage }) => [triage, isOutdated(library, id)])).toEqual([
    [null, true],
    [null, true],
  ]);
});

it('renews a summary once, and leaves what the user stored', async () => {
  const spoil = () => putDocument(library, 1, 'summary', { ...getDetails(library, 1).summary, endS: -1 });
  const stored = () => [listNotes(library, 1), getScenarios(library, 1)];
  const before = stored();
  spoil();
  await renewIfOutdated(library, 1);
  expect(getDetails(library, 1).summary.endS).toBeCloseTo(10, 0);
  expect(stored()).toEqual(before);

  spoil();
  await renewIfOutdated(library, 1);
  expect(getDetails(library, 1).summary.endS).toBe(-1);
});

it('renews a summary when its log is imported again', async () => {
  await storeLog(library, { sha256: getEntry(library, 1).sha256, mapping: null });
  expect([1, 2].map((id) => isOutdated(library, id))).toEqual([false, true]);
});

it('keeps an account until the version changes', async () => {
  await putAccount(library, 1, account);
  expect(getEntry(library, 1).triage).toEqual({ outcome: 'crashed', headline: 'Crashed.', incident });
  expect([getAccount(library, 1), getAccount(library, 2)]).toEqual([account, null]);

  library.db.exec("UPDATE flights SET derived_version = '0.0.1'");
  expect([getEntry(library, 1).triage, getAccount(library, 1)]).toEqual([null, null]);
  await renewIfOutdated(library, 1);
  expect(getAccount(library, 1)).toBeNull();
});

it('refuses the account of a flight that was removed meanwhile', async () => {
  await removeFlight(library, 1);
  await expect(putAccount(library, 1, account)).rejects.toThrow('has no flight 1');
});
