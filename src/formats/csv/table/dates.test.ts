import { expect, test } from 'vitest';
import { questionOf, readCsv, valuesOf } from '../testing/tables.ts';

const tableAt = (times) => `time;gyro_x\n${times.map((time) => `${time};0.5`).join('\n')}`;
const readAt = (times, mapping = {}) => readCsv(tableAt(times), { version: 1, ...mapping });

test.each([
  ['2024-02-13T14:05:59.99Z', '2024-02-13T14:06:00.010Z'],
  ['2024-02-13 15:35:59,99+01:30', '2024-02-13 15:36:00,01+01:30'],
  ['13.02.2024 14:05:59.99', '13.02.2024 14:06:00.01'],
  ['2/13/24 2:05:59.99 PM', '2/13/24 2:06:00.01 PM'],
  ['Feb 13, 2024 14:05:59.99', '13-Feb-2024 14:06:00.01'],
])('dates such as %s count from the first row', async (...times) => {
  const log = await readAt(times, { timeZone: 'UTC' });
  expect(valuesOf(log, 'time')).toEqual([0, 0.02]);
  expect(log.metadata.start_utc).toBe('2024-02-13T14:05:59.990Z');
});

test('a time of day carries on past midnight', async () => {
  expect(valuesOf(await readAt(['23:59:59.5', '00:00:00.25']), 'time')).toEqual([86_399.5, 86_400.25]);
});

test('a date that may have its day or its month first is asked about', async () => {
  const times = ['01/02/2024 10:00:00.0', '01/02/2024 10:00:00.1'];
  expect((await questionOf(tableAt(times))).message).toMatch(
    /^Line 2: the date in "01\/02\/2024 10:00:00.0".*dateOrder/,
  );
  const log = await readAt(times, { dateOrder: 'month-first', timeZone: '-05:00' });
  expect(log.metadata.start_utc).toBe('2024-01-02T15:00:00.000Z');
});

test('without a time zone no UTC time is claimed', async () => {
  const log = await readAt(['2024-02-13 10:00:00.0', '2024-02-13 10:00:00.1']);
  expect(log.metadata.start_utc).toBeUndefined();
  expect(log.warnings[0]).toContain('no time zone');
});

test('a named zone bridges both changes of daylight saving, and refuses a time that never was', async () => {
  const inBerlin = async (...times) => valuesOf(await readAt(times, { timeZone: 'Europe/Berlin' }), 'time');
  expect(await inBerlin('2024-03-31 01:59:59.5', '2024-03-31 03:00:00.0')).toEqual([0, 0.5]);
  expect(await inBerlin('2024-10-27 02:59:59.5', '2024-10-27 02:00:00.0')).toEqual([0, 0.5]);
  await expect(inBerlin('2024-03-31 02:30:00')).rejects.toThrow('the clocks skipped it');
});
