import { describe, expect, it } from 'vitest';
import { join, noise, overwritten, read, rowsExcept, times, u8, valuesOf, zeros } from '../testing/bytes.ts';
import { flags, format, GYRO, gyroRow, header, keyed, record, subscribe } from '../testing/ulog.ts';

const START = join(header(), GYRO);
const ROW_BYTES = gyroRow(0).length;
const WHOLE = join(START, times(1000, gyroRow));
const placeOf = (row) => START.length + row * ROW_BYTES;

describe('a damaged ULog', () => {
  it('loses only the rows that a hole touches, and says where and how much', async () => {
    const log = await read(overwritten(WHOLE, placeOf(300) + 14, zeros(100 * ROW_BYTES)));
    expect(valuesOf(log, 'gyro', 'x')).toEqual(rowsExcept(300, 400));
    expect(log.warnings).toEqual([expect.stringMatching(/hole at 4 s \(byte 5,178\): 1.7 kB .* SD card/)]);
  });

  it.each(times(20, (i) => i + 1))('makes no row out of noise (seed %i)', async (seed) => {
    const log = await read(overwritten(WHOLE, placeOf(300) + 7, noise(400 * ROW_BYTES, seed)));
    expect(valuesOf(log, 'gyro', 'x')).toEqual(rowsExcept(300, 700));
    expect(log.warnings).toEqual([expect.stringMatching(/damaged at 4 s .*: 6.8 kB could not be read/)]);
  });

  it('does not trust a size that points past the end', async () => {
    const log = await read(overwritten(WHOLE, placeOf(990), u8(0xff, 0xff)));
    expect(valuesOf(log, 'gyro', 'x')).toEqual(rowsExcept(989, 990));
  });

  it('picks up at a subscription that follows the damage', async () => {
    const log = await read(
      header(),
      format('gyro:uint64_t timestamp;float x;'),
      zeros(99),
      subscribe(0, 'gyro'),
      gyroRow(7),
    );
    expect(valuesOf(log, 'gyro', 'x')).toEqual([7]);
  });

  it('that ends in zeros says where the data stops', async () => {
    const log = await read(WHOLE, zeros(5000));
    expect(log.topics[0].rows).toBe(1000);
    expect(log.warnings).toEqual([expect.stringMatching(/data stops at 11 s .*: 5 kB/)]);
  });

  it('is read without its header', async () => {
    const log = await read(overwritten(WHOLE, 0, zeros(16)));
    expect(log.topics[0].rows).toBe(1000);
    expect(log.warnings).toEqual([expect.stringContaining('at byte 0: 16 bytes')]);
  });

  it('sums up the places after the fifth', async () => {
    const log = await read(
      START,
      times(8, (i) => join(gyroRow(i), gyroRow(i), zeros(100))),
      gyroRow(9),
    );
    expect(log.warnings).toHaveLength(6);
    expect(log.warnings[5]).toMatch(/3 more places, where 300 bytes/);
  });

  it.each([10, 30])('cut at byte %i, before any data, is refused', async (size) => {
    await expect(read(WHOLE.subarray(0, size))).rejects.toThrow(/stops (inside its header|before its first data)/);
  });
});

describe('data appended to a ULog', () => {
  it('begins at each offset, after a half-written record', async () => {
    const dump = (text) => record('M', u8(0), keyed(`char[${text.length}] hardfault_plain`, text));
    const body = join(GYRO, gyroRow(0), gyroRow(1).subarray(0, 9));
    const first = header().length + flags(1).length + body.length;
    const log = await read(header(), flags(1, [first, first + dump('one').length, 0]), body, dump('one'), dump('two'));
    expect(valuesOf(log, 'gyro', 'x')).toEqual([0]);
    expect(log.metadata.hardfault_plain).toBe('one\ntwo');
    expect(log.warnings).toEqual([expect.stringContaining('crash dump')]);
  });
});
