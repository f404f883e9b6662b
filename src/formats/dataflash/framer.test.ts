import { describe, expect, it } from 'vitest';
import { join, noise, overwritten, read, rowsExcept, times, u8, valuesOf, zeros } from '../testing/bytes.ts';
import { GYRO, gyroRow } from '../testing/dataflash.ts';

const ROW_BYTES = gyroRow(0).length;
const WHOLE = join(GYRO, times(1000, gyroRow));
const placeOf = (row) => GYRO.length + row * ROW_BYTES;

describe('a damaged DataFlash log', () => {
  it('loses only the rows that a hole touches, and is not misled by a zeroed time', async () => {
    const log = await read(overwritten(WHOLE, placeOf(300) + 3, zeros(100 * ROW_BYTES)));
    expect(valuesOf(log, 'GYRO', 'X')).toEqual(rowsExcept(300, 400));
    expect(log.warnings).toEqual([expect.stringMatching(/hole at 4 s \(byte 4,604\): 1.5 kB .* SD card/)]);
  });

  it('makes no row out of a marker in noise', async () => {
    const patch = join(noise(3000), u8(0xa3, 0x95, 1), noise(2997));
    const log = await read(overwritten(WHOLE, placeOf(300) + 5, patch));
    expect(valuesOf(log, 'GYRO', 'X')).toEqual(rowsExcept(300, 700));
    expect(log.warnings).toEqual([expect.stringMatching(/damaged at 4 s .*: 6 kB could not be read/)]);
  });

  it('loses no row to stray bytes between records', async () => {
    const log = await read(GYRO, gyroRow(0), u8(1, 2, 3), gyroRow(1), gyroRow(2));
    expect(valuesOf(log, 'GYRO', 'X')).toEqual([0, 1, 2]);
    expect(log.warnings).toEqual([expect.stringContaining('3 bytes could not be read')]);
  });

  it('is found after a damaged start', async () => {
    expect(valuesOf(await read(noise(700), WHOLE), 'GYRO', 'X')).toHaveLength(1000);
  });

  it.each([
    ['the rest of a page', noise(528), 0],
    ['erased flash', Buffer.alloc(5000, 0xff), 0],
    ['more than a page of noise', noise(600), 1],
    ['more than a page of zeros', zeros(600), 1],
  ])('that ends in %s keeps every row', async (_, filler, warnings) => {
    const log = await read(WHOLE, filler);
    expect(valuesOf(log, 'GYRO', 'X')).toHaveLength(1000);
    expect(log.warnings).toHaveLength(warnings);
  });
});
