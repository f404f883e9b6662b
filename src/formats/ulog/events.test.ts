import { describe, expect, it } from 'vitest';
import { f32, read, u32, u64, u8 } from '../testing/bytes.ts';
import { data, format, header, keyed, logged, record, subscribe } from '../testing/ulog.ts';

/** As xz: event 5 is "Return for {1} at {2:.1m_v} \<{3}\>", of an enum, a float and a bit field. Event 6 is internal. */
const DEFINITIONS = Buffer.from(
  '/Td6WFoAAAFpIt42AgAhARYAAAB0L+Wj4AHBAQBdAD2IiGcz/DOJ9+tQPaZj3mMTCwtwyjbJkX1SrJLYL5LGaaDd0rTbpCTHWlvOBWKPuCYdCf' +
    'QFdl02qxEUEL4fhWzzCMPAWs+jjzDeLkTe+xuAiEA9ZFgo2OE+gkC2tFI/19gZDq8m1pZ851hTslLkjD/XmH8ckirH4xJTdnHFdGA5QKL+tW4i' +
    'kw5eJ7AnIGHPZ0M8dgjjhA6ezblCbv0JFevV2IjndtjS4sGQxNL73hjxLYiV+vpl3fSncD6qj4XpKL1qAvvN5MYPSxXyS7/NstQ/ci5A/SNEzz' +
    '09CXOFdtJQJxPaRnkkHIKJQmkK21VZcMHJFv97SmhC8etmyPb2SwAA2VTYUQABmALCAwAAR4uilj4wDYsCAAAAAAFZWg==',
  'base64',
);

const part = (continued, bytes) => record('M', u8(continued), keyed(`uint8_t[${bytes.length}] metadata_events`, bytes));
const event = (timeUs, id) => data(0, u64(timeUs), u32(2 ** 24 + id), u8(2), f32(30.26), u8(5), u8(0x46));
const readWith = (definitions) =>
  read(
    header(),
    format('event:uint64_t timestamp;uint32_t id;uint8_t[6] arguments;uint8_t log_levels;'),
    part(0, definitions.subarray(0, 100)),
    part(1, definitions.subarray(100)),
    subscribe(0, 'event'),
    [logged('4', 2e6, '[navigator] Returning\t'), event(2.001e6, 5), event(3e6, 6), logged('6', 4e6, 'Alone\t')],
  );

describe('PX4 events', () => {
  it('are put in the log’s own words, in place of the strings that repeat them', async () => {
    const log = await readWith(DEFINITIONS);
    expect(log.messages).toEqual([
      { timeS: 2.001, level: 'warning', text: 'Return for low battery at 30.3 m <x, z>' },
      { timeS: 4, level: 'info', text: 'Alone' },
    ]);
    expect(log.metadata).toEqual({});
  });

  it('leave the strings, and a warning, when their wording is cut short', async () => {
    const log = await readWith(DEFINITIONS.subarray(0, 200));
    expect(log.messages.map(({ text }) => text)).toEqual(['[navigator] Returning', 'Alone']);
    expect(log.warnings).toEqual([expect.stringContaining('wording')]);
  });
});
