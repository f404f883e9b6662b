import { expect, it } from 'vitest';
import { read, valuesOf } from '../../formats/testing/bytes.ts';
import { UlogWriter } from './ulog-writer.ts';

it('writes nested types, padding, instances and negative integers', async () => {
  const writer = new UlogWriter();
  writer.format('motor', 'int16_t rpm;int8_t trim;uint8_t[1] _padding0;');
  writer.format('motors', 'uint64_t timestamp;motor[2] motor;int64_t offset;uint8_t[4] _padding0;');
  writer.subscribe('motors', 1)([2 ** 33, -300, -1, 0, 301, 2, 0, -5]);

  const log = await read(writer.out.take());
  const fields = ['timestamp', 'motor[0].rpm', 'motor[0].trim', 'motor[1].rpm', 'offset'];
  expect(fields.map((field) => Number(valuesOf(log, 'motors', field, 1)))).toEqual([2 ** 33, -300, -1, 301, -5]);
  expect(log.warnings).toEqual([]);
});
