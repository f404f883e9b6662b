import { describe, expect, it } from 'vitest';
import { findTopic, readTimesS } from '../columns.ts';
import { f32, fieldsOf, i16, i32, padded, read, times, u16, u32, u64, u8, valuesOf, zeros } from '../testing/bytes.ts';
import { fmt, FMTU, fmtu, GYRO, gyroRow, message } from '../testing/dataflash.ts';

const timesOf = (log, name) => [...readTimesS(log, findTopic(log, name))];

describe('DataFlash definitions', () => {
  it('may come anywhere, with that of FMT itself late and a label short', async () => {
    const ofFmt = fmt(128, 86, 'FMT', 'BBnNZ', 'Type,Length,Name,Format');
    const log = await read(GYRO, gyroRow(1), ofFmt, fmt(2, 9, 'LATE', 'QB', 'TimeUS,V'), message(2, u64(5), u8(7)));
    expect(valuesOf(log, 'LATE', 'V')).toEqual([7]);
    expect(log).toMatchObject({ format: 'dataflash', vocabulary: 'ardupilot', warnings: [] });
  });

  it('are not carried over from another file', async () => {
    await read(GYRO, gyroRow(1));
    const log = await read(fmt(2, 1, 'A', 'B', 'V'), gyroRow(1), message(2, u8(1)));
    expect(findTopic(log, 'GYRO')).toBeUndefined();
  });

  it('may be repeated, under the same type or another', async () => {
    const log = await read(
      GYRO,
      gyroRow(1),
      GYRO,
      gyroRow(2),
      fmt(2, 12, 'GYRO', 'Qf', 'TimeUS,X'),
      message(2, u64(1), f32(3)),
    );
    expect(valuesOf(log, 'GYRO', 'X')).toEqual([1, 2, 3]);
    expect(log.warnings).toEqual([]);
  });

  it('that change keep the earlier rows, start a new layout and warn', async () => {
    const log = await read(GYRO, gyroRow(1), fmt(1, 10, 'GYRO', 'Qh', 'TimeUS,Y'), message(1, u64(2e6), i16(-5)));
    expect([valuesOf(log, 'GYRO', 'X', 0), valuesOf(log, 'GYRO', 'Y', 1)]).toEqual([[1], [-5]]);
    expect(log.warnings).toEqual([expect.stringMatching(/GYRO changes its fields.* instance 1/)]);
  });

  it.each([
    ['an unknown letter', 'Q?'],
    ['more fields than its length holds', 'QZ'],
  ])('with %s are skipped by their length', async (_, letters) => {
    const log = await read(GYRO, fmt(2, 11, 'NEW', letters, 'TimeUS,V'), message(2, zeros(11)), gyroRow(4));
    expect(valuesOf(log, 'GYRO', 'X')).toEqual([4]);
    expect(log.warnings).toEqual([expect.stringContaining('NEW is defined in a way')]);
  });

  it('name the columns whose labels are missing or repeated', async () => {
    const log = await read(fmt(2, 11, 'A', 'QBBB', 'TimeUS,V,V'), message(2, zeros(11)));
    expect(fieldsOf(log, 'A')).toEqual(['TimeUS', 'V', 'V_3', 'Column_4']);
  });
});

describe('DataFlash values', () => {
  it('are scaled once, by their letter, and have a unit only where FMTU agrees', async () => {
    const log = await read(
      FMTU,
      fmt(2, 24, 'A', 'QcLhCfh', 'TimeUS,Roll,Lat,Mag,Wrong,Speed,Raw'),
      fmtu(2, 'sdDGmno', 'FBGC00?'),
      message(2, u64(1), i16(-1234), i32(473_977_419), i16(430), u16(250), f32(2), i16(9)),
    );
    const { fields } = findTopic(log, 'A');
    expect(fields.map(({ name }) => valuesOf(log, 'A', name)[0])).toEqual([1, -12.34, 47.3977419, 430, 2.5, 2, 9]);
    expect(fields.map(({ unit }) => unit)).toEqual(['µs', 'deg', 'deg', 'mgauss', undefined, 'm/s', undefined]);
    expect(fields[1]).toMatchObject({ type: 'int16', divisor: 100 });
  });

  it('include arrays and half floats', async () => {
    const halves = [0x3c00, 0xc100, 0x0001, 0x7c00, 0x7e00];
    const rows = halves.map((half) => message(2, u64(1), i16(...times(32, (i) => -i)), u16(half)));
    const log = await read(fmt(2, 74, 'A', 'Qag', 'TimeUS,x,H'), rows);
    expect(valuesOf(log, 'A', 'x[31]')[0]).toBe(-31);
    expect(valuesOf(log, 'A', 'H')).toEqual([1, -2.5, 2 ** -24, Infinity, NaN]);
  });
});

describe('DataFlash instances', () => {
  const rows = [0, 1, 0].map((instance, i) => message(2, u64(i), u8(instance), f32(i)));
  const readBoth = (log) => [0, 1].map((instance) => valuesOf(log, 'A', 'X', instance));

  it('are split on the column that FMTU marks, even if FMTU comes after them', async () => {
    const log = await read(FMTU, fmt(2, 13, 'A', 'QBf', 'TimeUS,Id,X'), rows, fmtu(2, 's#-', 'F--'));
    expect(readBoth(log)).toEqual([[0, 2], [1]]);
  });

  it('are split on a usual label where there is no FMTU', async () => {
    expect(readBoth(await read(fmt(2, 13, 'A', 'QBf', 'TimeUS,I,X'), rows))).toEqual([[0, 2], [1]]);
  });

  it('are not split where FMTU marks none', async () => {
    const log = await read(FMTU, fmt(2, 13, 'A', 'QBf', 'TimeUS,I,X'), fmtu(2, 's--', 'F--'), rows);
    expect(valuesOf(log, 'A', 'X')).toEqual([0, 1, 2]);
  });
});

describe('DataFlash time', () => {
  it('is TimeMS in old logs, T for their GPS, and inherited where there is none', async () => {
    const log = await read(
      [
        fmt(1, 4, 'IMU', 'I', 'TimeMS'),
        fmt(2, 11, 'GPS', 'BIHI', 'Status,TimeMS,Week,T'),
        fmt(3, 1, 'MODE', 'M', 'Mode'),
      ],
      [message(3, u8(0)), message(1, u32(5000)), message(2, u8(3), u32(4e8), u16(1777), u32(5100)), message(3, u8(5))],
    );
    expect(['IMU', 'GPS', 'MODE'].map((name) => timesOf(log, name))).toEqual([[5], [5.1], [5, 5.1]]);
  });

  it('comes from TIME in a log of PX4’s sdlog2', async () => {
    const log = await read(
      fmt(1, 8, 'TIME', 'Q', 'StartTime'),
      fmt(2, 4, 'IMU', 'f', 'GyroX'),
      message(1, u64(7e6)),
      message(2, f32(1)),
    );
    expect(log.vocabulary).toBe('sdlog2');
    expect(timesOf(log, 'IMU')).toEqual([7]);
  });
});

describe('DataFlash parameters and messages', () => {
  it('count only a new value of a parameter as a change', async () => {
    const parameter = (timeUs, value) => message(2, u64(timeUs), padded('GAIN', 16), f32(value));
    const log = await read(
      fmt(2, 28, 'PARM', 'QNf', 'TimeUS,Name,Value'),
      parameter(1e6, 0.1),
      parameter(2e6, 0.1),
      parameter(3e6, 0.2),
    );
    expect(log.parameters).toEqual([
      { name: 'GAIN', value: 0.1, timeS: null },
      { name: 'GAIN', value: 0.2, timeS: 3 },
    ]);
  });

  it('put MSG, EV and ERR in words', async () => {
    const log = await read(
      [fmt(2, 64, 'MSG', 'Z', 'Message'), fmt(3, 1, 'EV', 'B', 'Id'), fmt(4, 2, 'ERR', 'BB', 'Subsys,ECode'), GYRO],
      [message(2, padded('ArduPlane V4.5.7 (abc)', 64)), gyroRow(0), message(3, u8(10)), message(3, u8(250))],
      [u8(12, 1), u8(5, 0), u8(24, 0), u8(99, 3)].map((codes) => message(4, codes)),
    );
    expect(log.metadata).toEqual({ firmware: 'ArduPlane V4.5.7 (abc)' });
    expect(log.messages.map(({ timeS, level, text }) => `${timeS} ${level} ${text}`)).toEqual([
      'null info ArduPlane V4.5.7 (abc)',
      '1 info Armed (EV 10)',
      '1 info Event 250',
      '1 error Crash check: crash detected (ERR 12-1)',
      '1 info Radio failsafe: cleared (ERR 5-0)',
      '1 error EKF: core 0 became primary (ERR 24-0)',
      '1 error Subsystem 99: code 3 (ERR 99-3)',
    ]);
  });
});
