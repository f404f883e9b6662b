import { describe, expect, it } from 'vitest';
import { findTopic, readTimesS } from '../columns.ts';
import { collectLog } from '../memory-log.ts';
import { readLog } from '../read-log.ts';
import { fieldsOf, fileOf, i32, join, noise, overwritten, read, times, u8, valuesOf, zeros } from '../testing/bytes.ts';
import { attitude, heartbeat, packet } from './testing/packets.ts';

const timesOf = (log, name, instance = 0) =>
  [...readTimesS(log, findTopic(log, name, instance))].map((timeS) => Number(timeS.toFixed(3)));
const hud = (atS, options = {}) => packet(atS, 'VFR_HUD', { alt: atS }, options);
const steady = (count) => times(count, (i) => attitude(1 + i / 10, undefined, { roll: i }));

describe('a telemetry log', () => {
  it.each([{ version: 1 }, { version: 2 }, { signed: true }])(
    'has the names, order and values of pymavlink: %o',
    async (options) => {
      const full = { time_usec: 5e6, xacc: -12, zmag: 300, temperature: -2500 };
      const log = await read(
        heartbeat(4, {}, options),
        attitude(5),
        packet(5, 'RAW_IMU', full, options),
        packet(6, 'RAW_IMU', { time_usec: 6e6, xacc: 3 }, options),
      );
      expect([log.format, log.warnings]).toEqual(['tlog', []]);
      expect(fieldsOf(log, 'HEARTBEAT').slice(0, 4)).toEqual(['type', 'autopilot', 'base_mode', 'custom_mode']);
      expect(['xacc', 'zmag', 'temperature'].map((field) => valuesOf(log, 'RAW_IMU', field))).toEqual([
        [-12, 3],
        [300, 0],
        [-2500, 0],
      ]);
    },
  );

  it('keeps each battery apart', async () => {
    const battery = (id, millivolts) => packet(2, 'BATTERY_STATUS', { id, 'voltages[0]': millivolts });
    const log = await read(heartbeat(1), attitude(1), battery(0, 12_000), battery(1, 24_000), battery(0, 11_000));
    expect([0, 1].map((id) => valuesOf(log, 'BATTERY_STATUS', 'voltages[0]', id))).toEqual([
      [12_000, 11_000],
      [24_000],
    ]);
  });

  it('lists parameters as each firmware encodes them, with their changes', async () => {
    const value = (atS, param_value) =>
      packet(atS, 'PARAM_VALUE', { param_id: 'SIXTEEN_LETTERS_', param_value, param_type: 6, param_count: 2 });
    const ardupilot = await read(heartbeat(1), attitude(1), value(2, -7), value(3, -7), value(4, 9));
    const px4 = await read(heartbeat(1, { autopilot: 12 }), attitude(1), value(2, i32(-7)), value(4, i32(9)));
    for (const log of [ardupilot, px4]) {
      expect(log.parameters).toEqual([
        { name: 'SIXTEEN_LETTERS_', value: -7, timeS: null },
        { name: 'SIXTEEN_LETTERS_', value: 9, timeS: 4 },
      ]);
      expect(log.warnings).toEqual([expect.stringMatching(/1 of the vehicle's 2 parameters/)]);
    }
  });

  it('joins a long text that was cut inside a character, and names other senders', async () => {
    const long = Buffer.from(`${'a'.repeat(49)}°C`);
    const say = (atS, values, options) => packet(atS, 'STATUSTEXT', { severity: 2, ...values }, options);
    const log = await read(
      heartbeat(1),
      attitude(1),
      say(2, { text: long.subarray(0, 50), id: 7 }),
      say(3, { text: long.subarray(50), id: 7, chunk_seq: 1 }),
      say(4, { text: 'Hot', severity: 4 }, { component: 154 }),
    );
    expect(log.messages).toEqual([
      { timeS: 2, level: 'error', text: long.toString() },
      { timeS: 4, level: 'warning', text: '[system 1, component 154] Hot' },
    ]);
  });

  it('is not taken for the DataFlash log whose download it carries', async () => {
    const text = packet(2, 'STATUSTEXT', { text: '\nFMT, 128, 89, FMT, BBnNZ' });
    expect((await read(heartbeat(1), text, steady(5))).format).toBe('tlog');
  });
});

describe('the times of a telemetry log', () => {
  it('are on the boot clock, however the delay of the link varies', async () => {
    const log = await read(
      heartbeat(9.5),
      attitude(10, 100),
      hud(10.5),
      attitude(11, 101),
      hud(15.9),
      attitude(16, 102),
      hud(17),
    );
    expect(timesOf(log, 'HEARTBEAT')).toEqual([99.5]);
    expect(timesOf(log, 'ATTITUDE')).toEqual([100, 101, 102]);
    expect(timesOf(log, 'VFR_HUD')).toEqual([100.5, 101.98, 103]);
  });

  it("are a message's own, unless that is on another clock or stands still", async () => {
    const gps = (atS, time_usec) => packet(atS, 'GPS_RAW_INT', { time_usec });
    const log = await read(
      heartbeat(9),
      attitude(10),
      gps(10.5, 10.2e6),
      gps(12, 10.2e6),
      gps(13, 1.7e15),
      gps(14, 0),
      attitude(15),
    );
    expect(timesOf(log, 'GPS_RAW_INT')).toEqual([10.2, 12, 13, 14]);
  });

  it.each([
    ['falls back', 500, 30],
    ['has already passed its old reading', 5, 30],
  ])('go on rising after a reboot, where the clock %s', async (_, lastS, firstS) => {
    const log = await read(heartbeat(lastS), attitude(lastS), attitude(lastS + 100, firstS), hud(lastS + 101));
    expect(timesOf(log, 'ATTITUDE')).toEqual([lastS, lastS + 100]);
    expect(timesOf(log, 'VFR_HUD')).toEqual([lastS + 101]);
    expect(log.warnings).toEqual([expect.stringContaining(`plus ${lastS + 100 - firstS} s`)]);
  });

  it("see no reboot in a late copy from a second link, or in a jump of the ground station's clock", async () => {
    const log = await read(heartbeat(99), attitude(100), attitude(100.1, 95), attitude(101), attitude(1e6, 102));
    expect([timesOf(log, 'ATTITUDE'), log.warnings]).toEqual([[100, 95, 101, 102], []]);
  });

  it('count from the first packet if the vehicle never tells its own', async () => {
    const log = await read(heartbeat(50), hud(52));
    expect([timesOf(log, 'VFR_HUD'), log.warnings]).toEqual([[2], [expect.stringMatching(/first packet/)]]);
  });

  it('hold over more rows than wait in memory at once', async () => {
    const log = await read(
      heartbeat(1),
      attitude(1),
      times(8000, (i) => packet(2 + i, 'FILE_TRANSFER_PROTOCOL')),
      attitude(9000),
    );
    expect(timesOf(log, 'FILE_TRANSFER_PROTOCOL')).toEqual(times(8000, (i) => 2 + i));
  });
});

describe('a link with several systems', () => {
  const [station, other] = [{ system: 255, component: 190 }, { system: 2 }];
  const bytes = join(
    times(3, (i) => heartbeat(i, { type: 6, autopilot: 8, base_mode: 0x80 }, station)),
    times(3, (i) => [heartbeat(10 + i), attitude(10 + i, 500 + i, { roll: 1 })]).flat(),
    heartbeat(13, { base_mode: 0x80 }, other),
    attitude(13, 70, { roll: 2 }, other),
  );
  const readSystem = (mavlinkSystem) =>
    collectLog((sink) => readLog([fileOf(bytes)], sink, { mapping: { version: 1, mavlinkSystem } }));

  it('is the flight of the vehicle that was armed, with the others on its clock', async () => {
    const log = await read(bytes);
    expect([valuesOf(log, 'ATTITUDE', 'roll'), valuesOf(log, 'ATTITUDE', 'roll', 1001)]).toEqual([[2], [1, 1, 1]]);
    expect(timesOf(log, 'ATTITUDE', 1001)).toEqual([67, 68, 69]);
    expect(timesOf(log, 'HEARTBEAT', 255_190)).toEqual([57, 58, 59]);
    expect(log.warnings).toEqual([expect.stringMatching(/2 vehicles.*system 2.*"mavlinkSystem": 1/)]);
  });

  it('is that of the vehicle that a mapping names', async () => {
    expect(valuesOf(await readSystem(1), 'ATTITUDE', 'roll')).toEqual([1, 1, 1]);
    await expect(readSystem(9)).rejects.toThrow(/no system 9/);
  });

  it('is refused if only the ground station spoke', async () => {
    await expect(read(heartbeat(1, { type: 6, autopilot: 8 }, station))).rejects.toThrow(/No vehicle/);
  });

  it('is refused past the limit of topics', async () => {
    const crowd = times(5001, (i) => hud(1, { system: 2 + (i >> 8), component: i & 0xff }));
    await expect(read(heartbeat(1), crowd)).rejects.toThrow(/more than 5,000 topics/);
  });
});

describe('a damaged telemetry log', () => {
  const records = steady(100);
  const whole = join(records);
  const startOf = (row) => join(records.slice(0, row)).length;
  const except = (first, last) => times(100, (i) => i).filter((i) => i < first || i > last);

  it.each([
    [
      'a changed value',
      overwritten(whole, startOf(50) + 20, u8(0x55)),
      except(50, 50),
      /1 packet with a wrong checksum/,
    ],
    ['a changed length', overwritten(whole, startOf(50) + 9, u8(200)), except(50, 50), /damaged at 5.9 s/],
    ['noise', overwritten(whole, startOf(50) + 20, noise(startOf(55) - startOf(50) - 20)), except(50, 54), /damaged/],
    [
      'a hole',
      overwritten(whole, startOf(50), zeros(startOf(60) - startOf(50))),
      except(50, 59),
      /hole.*ground station again/,
    ],
    ['a lost start', whole.subarray(11), except(0, 0), /damaged at byte 0/],
    ['a cut end', whole.subarray(0, -3), except(99, 99), /cut off/],
    [
      'an unknown message',
      join(records.slice(0, 9), hud(2, { id: 70_000 }), records.slice(9)),
      except(100, 100),
      /id 70000/,
    ],
  ])('loses only the packets that %s touches, and says so', async (_, bytes, rolls, warning) => {
    const log = await read(bytes);
    expect(valuesOf(log, 'ATTITUDE', 'roll')).toEqual(rolls);
    expect(log.warnings).toEqual([expect.stringMatching(warning)]);
  });
});
