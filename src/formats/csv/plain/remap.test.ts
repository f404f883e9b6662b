import { describe, expect, test } from 'vitest';
import { noProgress } from '../../../base/progress.ts';
import { collectLog } from '../../memory-log.ts';
import { changed, motion, readCsv, textOf, valuesOf } from '../testing/tables.ts';
import { previewStored, remap } from './remap.ts';

const table = changed(motion({ durationS: 400 }), /gyro/, (rate) => rate * 57.29578);
const TEXT = textOf({ ...table, note: table.time_s.map(() => 'ok') });
const WRONG = { version: 1, columns: { time: null }, rateHz: 50, units: { gyro: 'rad/s' } };
const remapped = (log, mapping) => collectLog(async (sink) => remap(log, mapping, sink, noProgress).contents);

describe('a stored table', () => {
  test('under another mapping equals its file read with that mapping', async () => {
    const stored = await readCsv(TEXT, WRONG);
    expect(stored.warnings).toEqual([expect.stringContaining('looks like deg/s')]);
    const { guess, columns } = previewStored(stored, 'a.csv');
    expect([guess.columns.time, columns]).toEqual([null, Object.keys(table)]);

    for (const time of [{ rateHz: 50 }, { rateHz: undefined, columns: { ...guess.columns, time: 'time_s' } }]) {
      const mapping = { ...guess, units: { gyro: 'deg/s', time: 's' }, ...time };
      const [again, fromFile] = [await remapped(stored, mapping), await readCsv(TEXT, mapping)];
      expect([again.topics, again.warnings]).toEqual([fromFile.topics, []]);
      expect(JSON.parse(again.metadata.mapping)).toEqual(JSON.parse(fromFile.metadata.mapping));
      for (const name of ['gyro_x', again.topics[0].time.field])
        expect(valuesOf(again, name)).toEqual(valuesOf(fromFile, name));
    }
  });

  test('takes no role for a column of text', async () => {
    const mapping = { version: 1, columns: { time: 'note' } };
    await expect(remapped(await readCsv(TEXT, WRONG), mapping)).rejects.toThrow('no column of numbers named "note"');
  });
});
