import { describe, expect, it } from 'vitest';
import { join, read, rowsExcept, times, valuesOf } from '../testing/bytes.ts';
import * as dataFlash from '../testing/dataflash.ts';
import * as ulog from '../testing/ulog.ts';

describe.each([
  { format: 'ULog', start: join(ulog.header(), ulog.GYRO), rowAt: ulog.gyroRow, column: ['gyro', 'x'], byte: '8,561' },
  { format: 'DataFlash', start: dataFlash.GYRO, rowAt: dataFlash.gyroRow, column: ['GYRO', 'X'], byte: '7,589' },
])('a $format log', ({ start, rowAt, column, byte }) => {
  it.each([1, 2, 3, 4, 14])('cut %i bytes into a record keeps all before it', async (kept) => {
    const log = await read(start, times(500, rowAt), rowAt(500).subarray(0, kept));
    expect(valuesOf(log, ...column)).toEqual(rowsExcept(500, 999));
    expect(log.warnings).toEqual([
      expect.stringMatching(`cut off inside a record at 6 s \\(byte ${byte}\\).* last ${kept} byte`),
    ]);
  });
});
