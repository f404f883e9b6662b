import { lstatSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { noProgress } from '../../base/progress.ts';
import { collectLog } from '../../formats/memory-log.ts';
import { scratch } from '../../testing/folders.ts';
import { writeAtomically } from './atomic-file.ts';
import { textCell } from './csv-cells.ts';
import { writeSignalsCsv } from './signals-csv.ts';
import { writeTopicCsv } from './topic-csv.ts';

const time = { field: 't', ticksPerSecond: 1e6 };
const log = await collectLog(async (sink) => {
  sink(0, [
    BigUint64Array.of(1_000_000n, 2_000_000n),
    Float32Array.of(0.1, NaN),
    Int16Array.of(-150, 7),
    ['=1+1', 'a,"b"'],
  ]);
  sink(1, [BigUint64Array.of(1_500_000n, 2_000_000n, 3_000_000n), BigUint64Array.of(5n, 6n, 2n ** 63n + 1n)]);
  const t = { name: 't', type: 'uint64' };
  const fields = [
    t,
    { name: '@x', type: 'float32' },
    { name: 'Roll', type: 'int16', divisor: 100, unit: 'deg' },
    { name: 'Text', type: 'text' },
  ];
  return {
    format: 'ulog',
    vocabulary: 'px4',
    metadata: {},
    parameters: [],
    messages: [],
    topics: [
      { name: 'A', instance: 0, rows: 2, fields, time },
      { name: 'B', instance: 1, rows: 3, fields: [t, { name: 'n', type: 'uint64' }], time },
    ],
  };
});

function written(produce) {
  let text = '';
  produce((data) => (text += data));
  return text.trimEnd().split('\n');
}

describe('an exported CSV', () => {
  it('has a topic’s values scaled and exact, and its text inert', () => {
    expect(written((write) => writeTopicCsv(log, log.topics[0], write, noProgress))).toEqual([
      "time_s,t,'@x,Roll,Text",
      "1,1000000,0.1,-1.5,'=1+1",
      '2,2000000,,0.07,"a,""b"""',
    ]);
    expect(written((write) => writeTopicCsv(log, log.topics[1], write, noProgress)).at(-1)).toBe(
      '3,3000000,9223372036854775809',
    );
  });

  it('merges chosen fields by time within a range, and invents no value', () => {
    const names = [
      { topic: 'A', instance: 0, field: 'Roll' },
      { topic: 'B', instance: 1, field: 'n' },
    ];
    expect(written((write) => writeSignalsCsv(log, names, { startS: 1, endS: 2 }, write, noProgress))).toEqual([
      'time_s,A/Roll (deg),B.1/n',
      '1,-1.5,',
      '1.5,,5',
      '2,0.07,6',
    ]);
  });

  it.each(['=cmd', '+1', '-1+2', '@SUM(A1)', ' =1', '\t=1', '\r=1'])('keeps %j from becoming a formula', (text) => {
    expect(textCell(text)).toMatch(/^"?'/);
  });
});

describe('a file that is exported', () => {
  it('stays the old one until the new one is whole, and after a failure', () => {
    const at = scratch();
    writeFileSync(at('out'), 'old');
    const failing = (write) => {
      write('half');
      expect(readFileSync(at('out'), 'utf8')).toBe('old');
      throw Object.assign(new Error(), { code: 'ENOSPC' });
    };
    expect(() => writeAtomically(at('out'), failing)).toThrow(/its disk is full/);
    expect([readdirSync(at()), readFileSync(at('out'), 'utf8')]).toEqual([['out'], 'old']);
  });

  it('is written through a link', () => {
    const at = scratch();
    writeFileSync(at('real'), 'old');
    symlinkSync(at('real'), at('link'));
    writeAtomically(at('link'), (write) => write('new'));
    expect([lstatSync(at('link')).isSymbolicLink(), readFileSync(at('real'), 'utf8')]).toEqual([true, 'new']);
  });

  it('names a folder that is missing', () => {
    expect(() => writeAtomically(scratch()('no', 'out'), () => {})).toThrow(/its folder does not exist/);
  });
});
