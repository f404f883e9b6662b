import { describe, expect, it } from 'vitest';
import { findTopic, readText, readTimesS } from '../columns.ts';
import { read, times, valuesOf, zeros } from '../testing/bytes.ts';

const ATT = 'FMT, 1, 13, ATT, IcL, TimeMS,Roll,Lat\n';
const readLines = (...lines) => read(lines.map((line) => `${line}\n`).join(''));

describe('a DataFlash text log', () => {
  it.each([
    ['spaces after commas', `${ATT}ATT, 1500, -12.34, 47.3977419\n`],
    ['no spaces', `${ATT}ATT, 1500, -12.34, 47.3977419\n`.replaceAll(' ', '')],
    ['extra returns and blank lines', `${ATT}\nATT, 1500, -12.34, 47.3977419\n`.replaceAll('\n', '\r\r\n')],
    ['a byte-order mark', `\uFEFF${ATT}ATT, 1500, -12.34, 47.3977419\n`],
    ['decimal commas', `${ATT}ATT, 1500, -12,34, 47,3977419\n`],
  ])('with %s is not scaled again', async (_, text) => {
    const log = await read(text);
    expect([valuesOf(log, 'ATT', 'Roll'), valuesOf(log, 'ATT', 'Lat')]).toEqual([[-12.34], [47.3977419]]);
    expect([...readTimesS(log, findTopic(log, 'ATT'))]).toEqual([1.5]);
    expect(log).toMatchObject({ format: 'dataflash-text', warnings: [] });
  });

  it('keeps its banner, the names of modes, commas in a message, and a row whose message is lost', async () => {
    const log = await readLines(
      ...[
        '9',
        'ArduCopter V3.1',
        'FMT, 3, 6, MODE, Mh, Mode,ThrCrs',
        'FMT, 4, 67, MSG, Z, Message',
        'FMT, 10, 3, STRT, , ',
      ],
      ...['MODE, ALT_HOLD, 352', 'MSG, Vitesse élevée, 12 m/s', 'MSG', 'STRT'],
    );
    expect(log.metadata.firmware).toBe('ArduCopter V3.1');
    expect(readText(log, findTopic(log, 'MODE'), 'Mode')).toEqual(['ALT_HOLD']);
    expect(readText(log, findTopic(log, 'MSG'), 'Message')).toEqual(['Vitesse élevée, 12 m/s', '']);
    expect(findTopic(log, 'STRT').rows).toBe(1);
    expect(log.warnings).toEqual([]);
  });

  it('reads the spellings of what is not a number, and warns of any other word', async () => {
    const log = await read(
      ATT,
      ['NaN', '-Infinity', '∞', '', '0', 'oops'].map((word) => `ATT, 1, ${word}, 0\n`),
    );
    expect(valuesOf(log, 'ATT', 'Roll')).toEqual([NaN, -Infinity, Infinity, NaN, 0, NaN]);
    expect(log.warnings).toEqual([expect.stringContaining('values of ATT are not numbers')]);
  });

  it('splits instances and reads arrays', async () => {
    const log = await readLines(
      ...['FMT, 9, 44, FMTU, QBNN, TimeUS,FmtType,UnitIds,MultIds', 'FMT, 2, 76, A, QBa, TimeUS,Id,x'],
      ...[`A, 1, 1, [${times(32, (i) => i).join(' ')}]`, `A, 2, 1, [${times(32, (i) => -i).join(', ')}]`],
      'FMTU, 3, 2, s#-, F--',
    );
    expect(valuesOf(log, 'A', 'x[31]', 1)).toEqual([31, -31]);
  });

  it.each([
    ['a hole', ['ATT, 2000, 2, 0', zeros(900), '0, 0\n'], /hole at 1 s \(byte 54\): 920 bytes/],
    ['a short line', ['ATT, 2000, 2\n'], /damaged at 1 s \(byte 54\): 13 bytes/],
    ['two lines run together', ['ATT, 2000, 2, 4ATT, 2100, 2, 0\n'], /damaged at 1 s/],
  ])('goes on after %s', async (_, damage, warning) => {
    const log = await read(ATT, 'ATT, 1000, 1, 0\n', damage, 'ATT, 3000, 3, 0\n');
    expect(valuesOf(log, 'ATT', 'Roll')).toEqual([1, 3]);
    expect(log.warnings).toEqual([expect.stringMatching(warning)]);
  });

  it.each(['ATT, 20', 'ATT, 2000, 2, 47.3'])('says that it is cut off after "%s"', async (line) => {
    expect((await read(ATT, 'ATT, 1000, 1, 0\n', line)).warnings).toEqual([expect.stringContaining('cut off')]);
  });

  it('is refused for a line past the limit', async () => {
    await expect(read(ATT, 'x'.repeat(4e6))).rejects.toThrow(/line is longer than the limit of 1 MB/);
  });
});
