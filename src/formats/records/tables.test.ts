import { describe, expect, it } from 'vitest';
import { readLog } from '../read-log.ts';
import { fileOf, join, read, readFiles, times, u32, u64, valuesOf, zeros } from '../testing/bytes.ts';
import { data, format, GYRO, gyroRow, header, logged, subscribe } from '../testing/ulog.ts';

describe('a log that is longer than the window and the blocks', () => {
  const ROWS = 150_001;

  it('keeps each value of each width in its row, however the stream is cut', async () => {
    const row = data(0, zeros(15));
    const rows = Buffer.alloc(ROWS * row.length, row);
    for (let i = 0, at = 5; i < ROWS; i++, at += row.length) {
      rows.writeUInt32LE(i, at + 4);
      rows.writeUInt8(i % 251, at + 8);
      rows.writeUInt16LE(i % 65_521, at + 9);
      rows.writeUInt32LE(i, at + 11);
    }
    const start = join(header(), format('a:uint64_t timestamp;uint8_t b;uint16_t c;uint32_t d;'), subscribe(0, 'a'));
    const log = await readFiles(fileOf(join(start, rows), 'log', 77_777));
    const expected = { timestamp: (i) => i * 2 ** 32, b: (i) => i % 251, c: (i) => i % 65_521, d: (i) => i };
    expect(log.topics[0].rows).toBe(ROWS);
    for (const [field, valueAt] of Object.entries(expected)) {
      expect(
        valuesOf(log, 'a', field).findIndex((value, i) => value !== valueAt(i)),
        field,
      ).toBe(-1);
    }
  });

  it('takes back a damaged row although the hole after it outlasts the window', async () => {
    const log = await read(header(), GYRO, times(16, gyroRow), zeros(3e6), gyroRow(99));
    expect(valuesOf(log, 'gyro', 'x')).toEqual([...times(15, (i) => i), 99]);
  });

  it('holds a bounded part of it, with hundreds of topics', async () => {
    const [TOPICS, ROUNDS, ROW_BYTES] = [300, 400, 1008];
    const round = join(times(TOPICS, (id) => data(id, u64(1), zeros(ROW_BYTES - 8))));
    const start = join(
      header(),
      times(TOPICS, (id) => join(format(`t${id}:uint64_t timestamp;double[125] x;`), subscribe(id, `t${id}`))),
    );
    let [heldBytes, mostBytes] = [0, 0];
    async function* stream() {
      yield start;
      for (let i = 0; i < ROUNDS; i++) {
        mostBytes = Math.max(mostBytes, (heldBytes += TOPICS * ROW_BYTES));
        yield round;
      }
    }
    const log = await readLog(
      [{ name: 'log', read: stream }],
      (_, columns) => (heldBytes -= columns[0].length * ROW_BYTES),
    );
    expect(log.topics.map((topic) => topic.rows)).toEqual(times(TOPICS, () => ROUNDS));
    expect(mostBytes).toBeLessThan(50e6);
  });
});

describe('the limits on what is kept', () => {
  it('refuse a log with too many topics', async () => {
    const formats = times(20, (i) => format(`t${i}:uint32_t timestamp;`));
    const subscriptions = times(5001, (id) => subscribe(id, `t${id % 20}`, Math.floor(id / 20)));
    await expect(read(header(), formats, subscriptions, data(0, u32(1)))).rejects.toThrow(/more than 5,000 topics/);
  });

  it('leave out the messages past them, with a warning', async () => {
    const line = logged('6', 1, 'x');
    const log = await read(header(), Buffer.alloc(100_005 * line.length, line));
    expect(log.messages).toHaveLength(100_000);
    expect(log.warnings).toEqual([expect.stringContaining('more messages than can be kept')]);
  });
});
