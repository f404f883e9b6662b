import { describe, expect, it } from 'vitest';
import { findTopic, readText, readTimesS } from '../columns.ts';
import {
  f32,
  f64,
  fieldsOf,
  i16,
  i32,
  i64,
  padded,
  read,
  u16,
  u32,
  u64,
  u8,
  valuesOf,
  zeros,
} from '../testing/bytes.ts';
import { data, flags, format, GYRO, gyroRow, header, keyed, logged, record, subscribe } from '../testing/ulog.ts';

const timesOf = (log, name) => [...readTimesS(log, findTopic(log, name))];

describe('ULog topics', () => {
  it('keeps every basic type as it is stored', async () => {
    const log = await read(
      header(),
      format(
        'all:uint64_t timestamp;int8_t a;uint8_t b;int16_t c;uint16_t d;int32_t e;uint32_t f;int64_t g;float h;double i;bool j;char[6] k;',
      ),
      subscribe(7, 'all'),
      data(
        7,
        u64(2n ** 63n + 1n),
        u8(255, 255),
        i16(-2),
        u16(65_535),
        i32(-3),
        u32(2 ** 32 - 1),
        i64(-4),
        f32(0.5),
        f64(0.1),
        u8(1),
        padded('hé', 6),
      ),
    );
    const [topic] = log.topics;
    const row = topic.fields.map((field) => [...log.chunks(topic, field)][0][0]);
    expect(row).toEqual([2n ** 63n + 1n, -1, 255, -2, 65_535, -3, 2 ** 32 - 1, -4n, 0.5, 0.1, 1, 'hé']);
    expect(log).toMatchObject({ format: 'ulog', vocabulary: 'px4', warnings: [] });
  });

  it('flattens arrays of nested types that are defined later, and takes the outer timestamp', async () => {
    const log = await read(
      header(),
      format('status:report[2] esc;uint64_t timestamp;float[2] q;'),
      format('report:uint64_t timestamp;int16_t rpm;uint8_t[6] _padding0;'),
      subscribe(0, 'status'),
      data(0, u64(1), i16(10), zeros(6), u64(2), i16(20), zeros(6), u64(3e6), f32(4, 5)),
    );
    expect(fieldsOf(log, 'status').join(' ')).toBe(
      'esc[0].timestamp esc[0].rpm esc[1].timestamp esc[1].rpm timestamp q[0] q[1]',
    );
    expect(valuesOf(log, 'status', 'esc[1].rpm')).toEqual([20]);
    expect(valuesOf(log, 'status', 'q[1]')).toEqual([5]);
    expect(timesOf(log, 'status')).toEqual([3]);
  });

  it('takes rows with or without their trailing padding', async () => {
    const log = await read(
      header(),
      format('a:uint64_t timestamp;uint8_t x;uint8_t[7] _padding0;'),
      subscribe(0, 'a'),
      data(0, u64(1), u8(5)),
      data(0, u64(2), u8(6), zeros(7)),
    );
    expect(valuesOf(log, 'a', 'x')).toEqual([5, 6]);
    expect(log.warnings).toEqual([]);
  });

  it('gives a topic without a timestamp the time of the data before it, and says so', async () => {
    const log = await read(header(), format('bare:float x;'), GYRO, subscribe(1, 'bare'), gyroRow(50), data(1, f32(1)));
    expect(timesOf(log, 'bare')).toEqual([1.5]);
    expect(findTopic(log, 'bare').fields.map((field) => !!field.synthetic)).toEqual([false, true]);
    expect(log.warnings).toEqual([expect.stringContaining('bare has no timestamp')]);
  });

  it('keeps wild, zero and backward timestamps in the topic, but does not follow them', async () => {
    const stamps = [2e6, 9e15, 2.5e6, 0, 2.4e6];
    const log = await read(
      header(),
      GYRO,
      stamps.map((stamp) => data(0, u64(stamp), f32(0))),
      record('O', u16(250)),
    );
    expect(valuesOf(log, 'gyro', 'timestamp')).toEqual(stamps);
    expect(log.dropouts).toEqual([{ timeS: 2.5, durationS: 0.25 }]);
  });

  it('accepts repeated formats, and keeps instances apart', async () => {
    const again = format('gyro:uint64_t timestamp;float x;');
    const log = await read(header(), again, GYRO, subscribe(1, 'gyro', 1), gyroRow(1), data(1, u64(5), f32(2)));
    expect([0, 1].map((instance) => valuesOf(log, 'gyro', 'x', instance))).toEqual([[1], [2]]);
  });

  it('goes on with a topic that is subscribed to again, and lists none without rows', async () => {
    const rest = [record('R', u16(0)), subscribe(4, 'gyro'), subscribe(5, 'gyro', 1), data(4, u64(5), f32(2))];
    const log = await read(header(), GYRO, gyroRow(1), rest);
    expect(log.topics).toHaveLength(1);
    expect(valuesOf(log, 'gyro', 'x')).toEqual([1, 2]);
  });

  it('reads the other topics when one names a type that is not defined', async () => {
    const log = await read(header(), format('odd:lost x;'), GYRO, subscribe(1, 'odd'), data(1, u64(1)), gyroRow(3));
    expect(valuesOf(log, 'gyro', 'x')).toEqual([3]);
    expect(log.warnings).toEqual([
      expect.stringContaining('definition of odd'),
      expect.stringContaining('1 record (13 bytes)'),
    ]);
  });
});

describe('ULog information, parameters and strings', () => {
  it('gives information as text, with its parts joined', async () => {
    const part = (continued, name, text) => record('M', u8(continued), keyed(`char[${text.length}] ${name}`, text));
    const log = await read(
      header(),
      record('I', keyed('char[3] sys_name', 'PX4')),
      record('I', keyed('int32_t time_ref_utc', i32(-3600))),
      record('I', keyed('char[1] __proto__', 'x')),
      [part(0, 'console', 'he'), part(1, 'console', 'llo'), part(0, 'console', 'again')],
      [part(0, 'perf_top', 'one'), part(1, 'perf_top', 'two')],
      GYRO,
      gyroRow(0),
    );
    expect(Object.entries(log.metadata).flat()).toEqual([
      'sys_name',
      'PX4',
      'time_ref_utc',
      '-3600',
      '__proto__',
      'x',
      'console',
      'hello\nagain',
      'perf_top',
      'one\ntwo',
    ]);
  });

  it('times the changes of a parameter, and takes neither a repeat nor a default for one', async () => {
    const gain = (value) => record('P', keyed('float GAIN', f32(value)));
    const byDefault = record('Q', u8(1), keyed('float GAIN', f32(9)));
    const log = await read(header(), gain(0.1), byDefault, GYRO, gyroRow(100), gain(0.1), gain(14.4));
    expect(log.parameters).toEqual([
      { name: 'GAIN', value: 0.1, timeS: null },
      { name: 'GAIN', value: 14.4, timeS: 2 },
    ]);
  });

  it('reads plain and tagged strings, without terminal colours', async () => {
    const log = await read(
      header(),
      logged('3', 2e6, 'Motor failure'),
      record('C', '6', u16(1), u64(3e6), '\x1b[32mReady\x1b[0m'),
    );
    expect(log.messages).toEqual([
      { timeS: 2, level: 'error', text: 'Motor failure' },
      { timeS: 3, level: 'info', text: 'Ready' },
    ]);
  });

  it('replaces invalid UTF-8, and warns of it in a message', async () => {
    const log = await read(
      header(),
      format('a:uint64_t timestamp;char[2] s;'),
      subscribe(0, 'a'),
      data(0, u64(1), u8(0x41, 0xff)),
      logged('4', 1, u8(0x42, 0xc3)),
    );
    expect(readText(log, log.topics[0], 's')).toEqual(['A\uFFFD']);
    expect(log.messages[0].text).toBe('B\uFFFD');
    expect(log.warnings).toEqual([expect.stringContaining('UTF-8')]);
  });
});

describe('ULogs from the future', () => {
  it('skips unknown types of record in silence', async () => {
    const log = await read(header(), GYRO, gyroRow(0), record('X', 'later'), record('Y', 'still'), gyroRow(1));
    expect(valuesOf(log, 'gyro', 'x')).toEqual([0, 1]);
    expect(log.warnings).toEqual([]);
  });

  it('reads a newer version, with a warning', async () => {
    expect((await read(header({ version: 2 }), GYRO, gyroRow(0))).warnings).toEqual([
      expect.stringContaining('version 2'),
    ]);
  });

  it.each([2, 256])('refuses the unknown incompatible flag %i', async (flag) => {
    await expect(read(header(), flags(flag), GYRO, gyroRow(0))).rejects.toThrow(
      /feature that this version cannot read/,
    );
  });
});

describe('ULog definitions that ask for too much', () => {
  const readTopic = (...formats) => read(header(), formats.map(format), GYRO, subscribe(1, 'a'), gyroRow(0));
  const chain = (depth) => [
    'a:t1 x;',
    ...Array.from({ length: depth }, (_, i) => `t${i + 1}:${i + 1 < depth ? `t${i + 2}` : 'float'} x;`),
  ];

  it('allows 16 levels of nesting, but not 17, nor a type within itself', async () => {
    await expect(readTopic(...chain(16))).resolves.toBeDefined();
    await expect(readTopic(...chain(17))).rejects.toThrow(/a has more than 16 levels/);
    await expect(readTopic('a:a x;')).rejects.toThrow(/levels of nested types/);
  });

  it('refuses too many columns', async () => {
    await expect(readTopic('a:uint8_t[30000] x;')).rejects.toThrow(/a has more than 20,000 columns/);
  });

  it.each([
    ['a:float[4000000000] x;'],
    ['a:b[60000] x;', 'b:c[60000] x;', 'c:float[0] x;'],
    [`a:float ${'x'.repeat(300)};`],
  ])('expands nothing that no record could hold (%#)', async (...formats) => {
    expect((await readTopic(...formats)).warnings).toEqual([expect.stringContaining('definition of a')]);
  });
});
