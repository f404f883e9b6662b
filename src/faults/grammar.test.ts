import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UsageError } from '../base/errors.ts';
import { CHANNELS, FAULT_KINDS } from './fault.ts';
import { checkFault, FAULT_FORM, formatFault, parseFault } from './grammar.ts';
import { suggestedValue } from './kinds.ts';

test.each([
  ['mag.x:off', { channel: 'mag.x', kind: 'off' }],
  ['accel.z:bias=-2.5@45', { channel: 'accel.z', kind: 'bias', value: -2.5, startS: 45 }],
  ['mag:stuck@30..60.5', { channel: 'mag', kind: 'stuck', startS: 30, endS: 60.5 }],
  ['gnss:delay=.2@..0', { channel: 'gnss', kind: 'delay', value: 0.2, endS: 0 }],
  [' Gyro.Y : drift = 1E-3 @ 0.. ', { channel: 'gyro.y', kind: 'drift', value: 0.001, startS: 0 }],
])('reads %s', (text, fault) => {
  expect(parseFault(text)).toStrictEqual(fault);
});

test.each([
  ['mag.x', 'no channel and kind'],
  ['compass:off', 'gyro, accel or mag'],
  ['gnss.x:off', 'gyro, accel or mag'],
  ['mag:broken', 'off, stuck, zero'],
  ['mag:off=1', 'takes no value'],
  ['accel.z:bias', 'the offset in m/s², as in accel.z:bias=2'],
  ['accel.z:bias=2g', 'needs a number'],
  ['accel.z:bias=', 'needs a number'],
  ['gyro:noise=-1', 'above 0'],
  ['gyro:intermittent=30', 'at most 1'],
  ['mag:off@', 'must follow @'],
  ['mag:off@30-60', 'must be numbers'],
  ['mag:off@60..30', 'after the start'],
])('refuses %s, and shows the form', (text, reason) => {
  expect(() => parseFault(text)).toThrow(UsageError);
  expect(() => parseFault(text)).toThrow(reason);
  expect(() => parseFault(text)).toThrow(FAULT_FORM);
});

test('a fault from a file is checked the same way', () => {
  expect(() => checkFault({ channel: 'baro', kind: 'clip', value: 0 })).toThrow('"baro:clip=0"');
});

test('any fault survives being written and read', () => {
  const timeS = (min, max) =>
    fc.option(
      fc.double({ min, max, noNaN: true }).map((value) => value + 0),
      { nil: undefined },
    );
  fc.assert(
    fc.property(
      fc.constantFrom(...CHANNELS),
      fc.constantFrom(...FAULT_KINDS),
      timeS(-10, 100),
      timeS(101, 1e22),
      (channel, kind, startS, endS) => {
        const fault = { channel, kind, value: suggestedValue(channel, kind), startS, endS };
        expect(parseFault(formatFault(fault))).toEqual(fault);
      },
    ),
  );
});
